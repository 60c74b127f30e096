#include "app/scenario_flags.hpp"
#include "core/io/file_io.hpp"
#include "core/io/interrupts.hpp"
#include "core/project/project.hpp"
#include "core/scenario/following.hpp"
#include "core/text/strings.hpp"
#include "ui/model/paths.hpp"
#include "ui/plot/picture.hpp"
#include "ui/window/display.hpp"
#include "ui/window/main_window.hpp"

#include <QApplication>
#include <QIcon>

#include <algorithm>
#include <filesystem>

namespace leadlag {
namespace {

QSize pictureSize(const Arguments& arguments) {
    const QStringList parts = qText(arguments.text("size", "900x600")).toLower().replace("×", "x").split('x');
    const QSize size(parts.value(0).toInt(), parts.value(1).toInt());
    if (parts.size() != 2 || size.isEmpty()) {
        throw Error("--size " + inQuotes(arguments.text("size")) +
                    " is not a size. Write WIDTHxHEIGHT in pixels, such as 900x600.");
    }
    return size;
}

std::optional<Range> pictureWindow(const Arguments& arguments, const Axis& axis) {
    if (!arguments.has("zoom")) {
        return std::nullopt;
    }
    const std::vector<double> ends = numbersOf(arguments, "zoom", 2, 2, "FROM,TO");
    const Range window{ends[0], ends[1]};
    if (!canShow(window, axis.logarithmic)) {
        throw Error("--zoom needs FROM below TO, neither extreme, and both positive on a logarithmic axis.");
    }
    return window;
}

/// `step` is the lesson's step that the picture shows, or null.
void writePicture(Scenario scenario, const Arguments& arguments, const LessonStep* step) {
    const QSize size = pictureSize(arguments);
    for (const std::string& note : readRecording(scenario, arguments)) {
        printMessage("leadlag-explorer: note", note);
    }
    const std::string plot = arguments.text("plot", step != nullptr ? step->view : "response");
    const std::string path = withSuffix(arguments.text("out"), plot == "report" ? "pdf" : "png");
    if (plot == "report") {
        if (path != "-" && !lowered(path).ends_with(".pdf")) {
            throw Error("The report is a PDF. End its name in .pdf.");
        }
        saveReport(reportOf(scenario), path);
        return;
    }
    if (step != nullptr && plot == workingPageName) {
        throw Error("The lesson begins with the working, which is no plot. Name a view with --plot.");
    }
    PictureRequest picture{&viewNamed(plot)};
    picture.request.scenario = scenario;
    picture.request.window = pictureWindow(arguments, picture.view->firstAxis(scenario));
    picture.request.focus = step != nullptr && plot == step->view ? step->focus : std::nullopt;
    picture.size = size;
    if (asksForSeries(path)) {
        saveSeries(picture, path);
    } else {
        savePicture(picture, figureOf(picture), path);
    }
}

/// Its index among the built-in ones; missing if `which` names a file.
std::optional<std::size_t> builtInLessonNamed(const std::string& which) {
    if (which.empty() || !std::ranges::all_of(which, isDigit)) {
        return std::nullopt;
    }
    const std::size_t number = qText(which).toUInt();
    if (number < 1 || number > builtInLessons().size()) {
        throw Error("There is no lesson " + which + ". They run from 1 to " + std::to_string(builtInLessons().size()) +
                    ".");
    }
    return number - 1;
}

void startLesson(Stage& stage, const std::string& which) {
    if (const std::optional<std::size_t> index = builtInLessonNamed(which)) {
        stage.startBuiltInLesson(*index);
    } else {
        stage.startLesson(loadLesson(which));
    }
}

/// With --out a lesson stands for its first step.
std::optional<LessonStep> stepToDraw(const Arguments& arguments) {
    if (!arguments.has("lesson") || !arguments.has("out")) {
        return std::nullopt;
    }
    if (arguments.has("project")) {
        throw Error("A picture shows a lesson or a project, not both. Give one of them.");
    }
    const std::optional<std::size_t> index = builtInLessonNamed(arguments.text("lesson"));
    return index ? builtInLessons()[*index].steps.front() : loadLesson(arguments.text("lesson")).steps.front();
}

Scenario scenarioBeforeFlags(const Arguments& arguments) {
    if (arguments.has("project")) {
        return loadProject(arguments.text("project"));
    }
    Scenario base = openingScenario();
    if (givesSystem(arguments) || arguments.has("input") || arguments.has("recording")) {
        startNewSystem(base);
    }
    base.automatic.period = !arguments.has("out"); // a script that gives no period gets one second
    return base;
}

int explore(int argc, char** argv) {
    Arguments arguments = parseExplorerArguments(argc, argv);
    if (arguments.answered) {
        return 0;
    }
    if (arguments.has("file") && !arguments.flags.emplace("project", arguments.text("file")).second) {
        throw Error("Two projects are given. Give one.");
    }
    const std::optional<LessonStep> step = stepToDraw(arguments);
    const Scenario base = step ? step->scenario : scenarioBeforeFlags(arguments);
    Scenario scenario = withFlags(base, arguments);
    if (arguments.has("out")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qputenv("QT_QPA_PLATFORMTHEME", ""); // a desktop's theme would look for its display
    } else if (arguments.has("size") || arguments.has("zoom") || arguments.text("plot") == "report") {
        throw Error("--size, --zoom and the report need --out FILE.");
    }

    int ownCount = 1; // Qt would read --title as its own
    const std::unique_ptr<QApplication> application = connectToDisplay(ownCount, argv, exitBadInput);
    QApplication::setOrganizationName("leadlag");
    QApplication::setApplicationName("explorer");
    QApplication::setDesktopFileName("leadlag-explorer");
    if (arguments.has("out")) {
        writePicture(scenario, arguments, step ? &*step : nullptr);
        return 0;
    }
    if (arguments.has("recording")) {
        readRecording(scenario, arguments);
    }
    QApplication::setWindowIcon(QIcon(":/leadlag.png"));
    MainWindow window;
    if (arguments.flags.size() ==
        static_cast<std::size_t>(arguments.has("plot")) + static_cast<std::size_t>(arguments.has("lesson"))) {
        window.resume();
    } else {
        window.begin(scenario,
                     arguments.has("project") ? qPath(std::filesystem::absolute(arguments.text("project")).string())
                                              : "",
                     arguments.has("project") && scenario != base);
    }
    if (arguments.has("plot")) {
        window.stage().setView(viewNamed(arguments.text("plot")).name);
    }
    if (arguments.has("lesson")) {
        startLesson(window.stage(), arguments.text("lesson"));
    }
    window.show();
    return QApplication::exec();
}

} // namespace
} // namespace leadlag

int main(int argc, char** argv) {
    leadlag::handleInterrupts();
    return leadlag::reportingErrors("leadlag-explorer", [&] { return leadlag::explore(argc, argv); });
}
