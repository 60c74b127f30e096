#include "app/discrete_flags.hpp"
#include "app/explorer_fit.hpp"
#include "app/method_flags.hpp"
#include "app/output_flags.hpp"
#include "app/picture_flags.hpp"
#include "app/scenario_flags.hpp"
#include "app/system_flags.hpp"
#include "core/defaults/following.hpp"
#include "core/io/file_io.hpp"
#include "core/io/interrupts.hpp"
#include "core/project/project.hpp"
#include "core/text/strings.hpp"
#include "core/views/view.hpp"
#include "ui/model/paths.hpp"
#include "ui/model/text.hpp"
#include "ui/print/handout.hpp"
#include "ui/window/display.hpp"
#include "ui/window/main_window.hpp"

#include <QApplication>
#include <QIcon>

#include <algorithm>

namespace leadlag {
namespace {

void printNote(const std::string& note) {
    printMessage("leadlag-explorer: note", note);
}

void printWarning(const std::string& warning) {
    printMessage("leadlag-explorer: warning", warning);
}

void printNotes(const std::vector<std::string>& notes) {
    std::ranges::for_each(notes, printNote);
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

void startLesson(MainWindow& window, const std::string& which) {
    if (const std::optional<std::size_t> index = builtInLessonNamed(which)) {
        window.stage().startBuiltInLesson(*index);
    } else {
        window.startLesson(qPath(which));
    }
}

Lesson lessonNamed(const std::string& which) {
    const std::optional<std::size_t> index = builtInLessonNamed(which);
    return index ? builtInLessons()[*index] : loadLesson(which, printNote);
}

bool asksForLessonAsPdf(const Arguments& arguments) {
    return arguments.has("lesson") && lowered(arguments.text("out")).ends_with(".pdf");
}

/// Every other flag describes one plot.
bool asksForHandout(const Arguments& arguments) {
    return asksForLessonAsPdf(arguments) && arguments.flags.size() == 2;
}

/// In one plot a lesson stands for its first step, unless there is a project to draw.
std::optional<LessonStep> stepToDraw(const Arguments& arguments) {
    if (!arguments.has("lesson") || !arguments.has("out") || asksForHandout(arguments)) {
        return std::nullopt;
    }
    const Lesson lesson = lessonNamed(arguments.text("lesson"));
    if (asksForLessonAsPdf(arguments)) {
        printNotes({"This is one plot. For the lesson's handout, give --lesson and --out alone."});
    }
    if (arguments.has("project")) {
        printNotes({"The picture shows the project, not the lesson."});
        return std::nullopt;
    }
    return lesson.steps.front();
}

OpenedProject projectBeforeFlags(const Arguments& arguments) {
    if (arguments.has("project")) {
        OpenedProject project = ProjectActions::read(qPath(arguments.text("project")));
        if (!project.doubt.empty()) {
            printNote(project.doubt);
        }
        return project;
    }
    Scenario base = openingScenario();
    if (givesSystem(arguments) || arguments.has("input") || arguments.has("recording")) {
        startNewSystem(base);
    }
    base.automatic.period = !arguments.has("out"); // a script that gives no period gets one second
    base.automatic.stepTime = !arguments.has("out");
    // A script's picture shows what it asks for: a step of 100, unless it uses the machine's own numbers.
    const bool inOwnNumbers = arguments.has("pid") || arguments.has("operating-point");
    base.automatic.amplitude = !arguments.has("out") || inOwnNumbers;
    base.automatic.load = base.automatic.amplitude && !arguments.has("input");
    return {base};
}

/// Under its own name, or with the suffix that a picture or a report would be given.
void refuseOutOverInput(const Arguments& arguments, const Scenario& scenario) {
    for (const std::string& suffix : {std::string("png"), std::string("pdf"), scenario.figure.format}) {
        refuseWritingOverInput(withSuffix(arguments.text("out"), suffix), arguments, scenario);
    }
}

void settleMethodAloud(Scenario& scenario, const Arguments& arguments) {
    if (const std::string note = settleMethod(scenario, arguments); !note.empty()) {
        printNote(note);
    }
    if (const std::string warning = methodWarning(scenario); !warning.empty()) {
        printWarning(warning);
    }
}

int explore(int argc, char** argv) {
    Arguments arguments = parseExplorerArguments(argc, argv);
    if (arguments.answered) {
        return 0;
    }
    if (arguments.has("file")) {
        const std::string path = arguments.text("file");
        const std::string kind = isLessonFile(path) ? "lesson" : "project";
        if (!arguments.flags.emplace(kind, path).second) {
            throw Error("Two " + kind + "s are given. Give one.");
        }
        arguments.flags.erase("file");
    }
    const std::optional<LessonStep> step = stepToDraw(arguments);
    const OpenedProject base = step ? OpenedProject{step->scenario} : projectBeforeFlags(arguments);
    Scenario scenario = withFlags(base.scenario, arguments);
    applyFitFlags(scenario, arguments);
    if (arguments.has("fit")) {
        arguments.flags.emplace("plot", "fit");
    }
    arguments.has("out") ? refuseOutOverInput(arguments, scenario) : refusePictureFlags(arguments);

    int ownCount = 1; // Qt would read --title as its own
    const std::unique_ptr<QApplication> application =
        arguments.has("out") ? startWithoutDisplay(ownCount, argv) : connectToDisplay(ownCount, argv, exitBadInput);
    QApplication::setOrganizationName("leadlag");
    QApplication::setApplicationName("explorer");
    QApplication::setDesktopFileName("leadlag-explorer");
    if (asksForHandout(arguments)) {
        const Lesson lesson = lessonNamed(arguments.text("lesson"));
        for (const LessonStep& each : lesson.steps) {
            refuseOutOverInput(arguments, each.scenario);
        }
        printNotes(saveHandout(handoutOf(lesson), arguments.text("out")));
        return 0;
    }
    if (arguments.has("out") && arguments.text("plot", step ? step->view : scenario.figure.view) == "fit") {
        fitForPicture(scenario, printNote, printWarning);
        printNotes(writePicture(scenario, arguments, step ? &*step : nullptr));
        return 0;
    }
    if (arguments.has("out")) {
        reportOnInherited(scenario, printNote, printWarning);
        printNotes(notesOnSystems(scenario));
        printNotes(readRecording(scenario, arguments, printWarning));
        if (!step || asksForAutomaticMethod(arguments)) { // a lesson may show a poor method on purpose
            settleMethodAloud(scenario, arguments);
        }
        printNotes(writePicture(scenario, arguments, step ? &*step : nullptr));
        return 0;
    }
    if (arguments.has("recording")) {
        readRecording(scenario, arguments, printWarning);
    }
    if (!arguments.has("project") || asksForAutomaticMethod(arguments)) {
        followMethod(scenario);
    }
    QApplication::setWindowIcon(QIcon(":/leadlag.png"));
    MainWindow window;
    if (arguments.flags.size() ==
        static_cast<std::size_t>(arguments.has("plot")) + static_cast<std::size_t>(arguments.has("lesson"))) {
        window.resume();
    } else {
        window.begin({scenario, base.file, base.doubt}, arguments.has("project") && scenario != base.scenario);
    }
    if (arguments.has("plot")) {
        const std::string view = arguments.text("plot");
        window.stage().setView(view == workingPageName ? workingPageName : viewNamed(view).name);
    }
    if (arguments.has("lesson")) {
        startLesson(window, arguments.text("lesson"));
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
