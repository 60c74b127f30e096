#include "app/scenario_flags.hpp"
#include "core/io/file_io.hpp"
#include "core/project/project.hpp"
#include "core/scenario/following.hpp"
#include "core/text/strings.hpp"
#include "ui/plot/picture.hpp"
#include "ui/window/main_window.hpp"

#include <QApplication>
#include <QFileInfo>
#include <QIcon>

#include <algorithm>
#include <csignal>
#include <iostream>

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

void writePicture(Scenario scenario, const Arguments& arguments) {
    for (const std::string& note : readRecording(scenario, arguments)) {
        std::cerr << "leadlag-explorer: note: " << note << '\n';
    }
    const bool report = arguments.text("plot") == "report";
    const std::string path = withSuffix(arguments.text("out"), report ? "pdf" : "png");
    if (report) {
        if (path != "-" && !lowered(path).ends_with(".pdf")) {
            throw Error("The report is a PDF. End its name in .pdf.");
        }
        saveReport(reportOf(scenario), path);
    } else {
        const View& view = viewNamed(arguments.text("plot", "response"));
        const PictureRequest picture{
            &view,
            {.scenario = scenario, .window = pictureWindow(arguments, view.firstAxis(scenario))},
            {},
            pictureSize(arguments)};
        if (asksForSeries(path)) {
            saveSeries(picture, path);
        } else {
            savePicture(picture, figureOf(picture), path);
        }
    }
}

void startLesson(Stage& stage, const std::string& which) {
    if (which.empty() || !std::ranges::all_of(which, isDigit)) {
        stage.startLesson(loadLesson(which));
    } else if (const std::size_t number = qText(which).toUInt(); number >= 1 && number <= builtInLessons().size()) {
        stage.startBuiltInLesson(number - 1);
    } else {
        throw Error("There is no lesson " + which + ". They run from 1 to " + std::to_string(builtInLessons().size()) +
                    ".");
    }
}

void requireDisplay() {
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        throw Error("There is no display to open a window on. To write a plot without one: leadlag-explorer --plot "
                    "response --out response.png");
    }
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
    const Scenario base = scenarioBeforeFlags(arguments);
    Scenario scenario = withFlags(base, arguments);
    if (arguments.has("out")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qputenv("QT_QPA_PLATFORMTHEME", ""); // a desktop's theme would look for its display
    } else if (arguments.has("size") || arguments.has("zoom") || arguments.text("plot") == "report") {
        throw Error("--size, --zoom and the report need --out FILE.");
    } else {
        requireDisplay();
    }

    int ownCount = 1; // Qt would read --title as its own
    const QApplication application(ownCount, argv);
    QApplication::setOrganizationName("leadlag");
    QApplication::setApplicationName("explorer");
    QApplication::setDesktopFileName("leadlag-explorer");
    if (arguments.has("out")) {
        writePicture(scenario, arguments);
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
                     arguments.has("project") ? QFileInfo(qText(arguments.text("project"))).absoluteFilePath() : "",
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
    std::signal(SIGXFSZ, SIG_IGN); // a file size limit then fails the write, which is reported
    return leadlag::reportingErrors("leadlag-explorer", [&] { return leadlag::explore(argc, argv); });
}
