#include "app/arguments.hpp"

#include "core/discretisation/methods.hpp"
#include "core/export/target.hpp"
#include "core/fitting/model_kinds.hpp"
#include "core/scenario/figure_rules.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/control_characters.hpp"
#include "core/text/setting_marks.hpp"
#include "core/text/strings.hpp"
#include "core/text/tokens.hpp"
#include "core/views/view.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <iostream>
#include <vector>

namespace leadlag {
namespace {

/// Declares flags on one command, under a heading of its help.
class FlagGroup {
public:
    FlagGroup(CLI::App& command, Arguments& arguments, const char* heading)
        : command_(command), arguments_(arguments), heading_(heading) {}

    FlagGroup& add(const std::string& name, const char* value, const std::string& help) {
        store("--" + name, name, help)->type_name(value)->group(heading_);
        return *this;
    }

    FlagGroup& addSwitch(const std::string& name, const std::string& help) {
        const auto set = [&flags = arguments_.flags, name] { flags[name] = ""; };
        command_.add_flag_callback("--" + name, set, help)->disable_flag_override()->group(heading_);
        return *this;
    }

    /// One that may be given several times. Its text has the values on a line each.
    FlagGroup& addRepeated(const std::string& name, const char* value, const std::string& help) {
        store("--" + name, name, help)
            ->type_name(value)
            ->group(heading_)
            ->join()
            ->each(
                [&repeated = arguments_.repeated, name](const std::string& text) { repeated[name].push_back(text); });
        return *this;
    }

    CLI::Option* store(const std::string& declared, const std::string& name, const std::string& help) {
        return command_.add_option_function<std::string>(
            declared, [&flags = arguments_.flags, name](const std::string& text) { flags[name] = text; }, help);
    }

private:
    CLI::App& command_;
    Arguments& arguments_;
    const char* heading_;
};

void addModelFlags(CLI::App& command, Arguments& arguments) {
    FlagGroup(command, arguments, "Model")
        .add("ode", "a1,b1,a2,b2",
             "The system a1 y'' + b1 y' + y = a2 x'' + b2 x' + x; or any differential equation as text")
        .add("num", "LIST", "The numerator, in falling powers of s")
        .add("den", "LIST", "The denominator, in falling powers of s")
        .add("tf", "TEXT", "A transfer function, such as \"(2s+1)/(s^2+3s+1)\"")
        .add("pid", "NAME=VALUE,...",
             "A PID, such as kp=4,ti=90,td=7; it also takes ki, kd, filter, and the set-point weights b and c")
        .addRepeated(
            "system", "FORM:NAME=VALUE,...",
            "A named system, such as notch:f0=50,q=5 or butterworth:band=low-pass,order=4,f0=50; repeat it for a chain")
        .add("delay", "SECONDS", "Dead time, added to the system's own")
        .addRepeated("set", "NAME=VALUE", "The value of a constant that --tf or --plant names")
        .add("dt", "SECONDS", "The sample period")
        .add("rate", "HZ", "The sample rate, instead of --dt")
        .add("method", "NAME",
             "auto, " + listNames(methods()) + " (default: quadratic, unless its filter is wrong; linear for --pid)")
        .add("blend", "0..1", "Between linear (0) and quadratic (1); chooses the method blend")
        .add("prewarp-hz", "HZ", "Where tustin is to be exact")
        .add("project", "FILE", "A saved project, which other flags override");
    FlagGroup(command, arguments, "A discrete filter as the system (--tf and --plant take text in z too)")
        .add("b", "LIST", "Its weights of x[n], x[n-1], ..., as scipy and MATLAB have them")
        .add("a", "LIST", "Its weights of y[n], y[n-1], ..., on the left side of the equation")
        .add("from-dt", "SECONDS", "The period that it ran at; also the default of --dt")
        .add("from-rate", "HZ", "The rate that it ran at, instead of --from-dt")
        .add("from-method", "NAME", "The method that made it, as for --method, or prewarp (default: auto, a guess)")
        .add("from-prewarp-hz", "HZ", "It was made by tustin, prewarped at this frequency");
}

void addLimitFlags(CLI::App& command, Arguments& arguments) {
    FlagGroup(command, arguments, "Limits")
        .add("limits", "LOW,HIGH", "Keep the output within these, without windup; a side may be empty")
        .add("anti-windup", "on|off", "Off only clamps the output (default: on)");
}

void addOperatingPointFlags(CLI::App& command, Arguments& arguments) {
    FlagGroup(command, arguments, "Operating point")
        .add("operating-point", "U,Y",
             "Start settled at drive U and output Y; x, y, u and the limits are then the machine's own numbers")
        .add("output-name", "TEXT", "What the output is called, such as temperature")
        .add("output-unit", "TEXT", "Its unit, such as °C")
        .add("drive-name", "TEXT", "What the drive is called, such as heater")
        .add("drive-unit", "TEXT", "Its unit, such as %");
}

void addLoopFlags(CLI::App& command, Arguments& arguments) {
    FlagGroup(command, arguments, "Loop")
        .add("plant", "TEXT", "What the system controls, written as for --tf")
        .add("latency", "SECONDS", "From a sample to the drive that it causes (default: 0)")
        .add("input-is", "set-point|load|change",
             "A load is added to the plant's input, and a change to the operating point's output (default: set-point)");
    addOperatingPointFlags(command, arguments);
    addLimitFlags(command, arguments);
}

void addStartFlags(CLI::App& command, Arguments& arguments) {
    FlagGroup(command, arguments, "Start")
        .add("start", "rest|steady", "How to start (default: rest)")
        .add("y0", "VALUE", "The first output")
        .add("y1", "VALUE", "The second output, with --y0")
        .add("dy0", "VALUE", "The first slope, with --y0");
}

void addInputFlags(CLI::App& command, Arguments& arguments) {
    FlagGroup(command, arguments, "Input")
        .add(
            "input", "SIGNAL",
            "step:X[,SECONDS], ramp:K, poly:k0,k1,..., sine:X,HZ[,DEGREES], exp:X,RATE, square:X,HZ, or a formula in t")
        .add("load", "SIZE[,SECONDS]",
             "In a loop, a step in the load as well, in the drive's units (default time: halfway)")
        .add("recording", "FILE", "A table of samples, instead of --input")
        .add("duration", "SECONDS", "How long to run (default: the system's time scale)")
        .add("quantum", "STEP", "Round the samples to multiples of this")
        .add("noise", "SIGMA", "Add Gaussian noise to the samples")
        .add("seed", "N", "The seed of that noise (default: 1)");
}

void addTableFlags(CLI::App& command, Arguments& arguments) {
    FlagGroup(command, arguments, "Table (each is worked out unless given)")
        .add("sheet", "NAME|N", "The sheet of a workbook (.xlsx)")
        .add("variable", "NAME", "The vector or matrix in a MATLAB file (.mat), such as y or out.signals.values")
        .add("column", "NAME|N", "The signal's column; N counts from 1")
        .add("time-column", "NAME|N|none", "The time's column")
        .add("time-unit", "UNIT", "s, ms, us, 100ns, ns, ps, min, h or d")
        .add("separator", "NAME", "comma, semicolon, tab, space, bar or none")
        .add("decimal", "point|comma", "The decimal mark")
        .add("date-order", "dmy|mdy|ymd", "How to read a date such as 01/02/03")
        .add("first-line", "N", "The first line of data")
        .add("run", "N", "Which to read of a file's several runs, from 1")
        .addSwitch("skip-missing", "Leave out the rows that hold no sample, instead of refusing them");
}

FlagGroup addModelAndTestFlags(CLI::App& command, Arguments& arguments, const char* heading) {
    return FlagGroup(command, arguments, heading)
        .add("model", "NAME", "auto, " + listNames(modelKinds()) + " (default: the simplest that the data support)")
        .add("stretch", "FROM,TO", "Fit only these times, in seconds from the first row; a side may be empty")
        .add("input-column", "NAME|N|none",
             "The column that drove the plant; --column is its output (default: a guess)")
        .add("input-before", "VALUE", "The input before the first row, if the step came before it")
        .add("step-size", "VALUE", "The size of the step, for a log with no input column (default: 1)")
        .addSwitch("smooth-input", "The input runs straight from row to row, instead of being held");
}

void addFitFlags(CLI::App& command, Arguments& arguments) {
    FlagGroup(command, arguments, "")
        .store("FILE", "file", "A log: a table, workbook or MATLAB file, or - for standard input")
        ->required();
    FlagGroup(command, arguments, "Options").add("format", "table|json", "(default: table)");
    addModelAndTestFlags(command, arguments, "Model and test")
        .add("dt", "SECONDS", "The time between rows, for a log with no time column")
        .add("rate", "HZ", "The rate of the rows, instead of --dt");
    addTableFlags(command, arguments);
}

void addBudgetFlags(CLI::App& command, Arguments& arguments) {
    FlagGroup(command, arguments, "Error budget")
        .add("tolerance", "FRACTION", "The relative error allowed, such as 1e-3 or 1% (default: 1e-3)")
        .add("band", "[LOW,]HIGH", "Where it counts, in Hz (default: up to the system's own frequency)");
}

void addPictureFlags(CLI::App& command, Arguments& arguments) {
    FlagGroup(command, arguments, "Picture (with --out; these override the project's figure settings)")
        .add("preset", "LIST", listNames(figurePresets()))
        .add("size", "WxH", "In pixels, or as 3.5x2.5in, 89x60mm or 12x8cm (default: 900x600)")
        .add("dpi", "DOTS", "The resolution (default: 300, or 96 for a size in pixels)")
        .add("font", "FAMILY", "An installed font, or serif or sans-serif")
        .add("font-size", "POINTS", "The size of the type, which lines and markers follow")
        .add("zoom", "FROM,TO|fit", "The range of the horizontal axis")
        .add("panel", "N[,M]", "Only these panels, counted from 1")
        .addRepeated("x-label", "TEXT", "The horizontal axis's label; repeat it for the next panel")
        .addRepeated("y-label", "TEXT", "The vertical axis's label; repeat it for the next panel")
        .addRepeated("series-name", "OLD=NEW", "Another name for a series")
        .addSwitch("bare", "No caption, table or notes")
        .add("hide", "LIST", "Leave out some of: " + listNames(figureParts))
        .add("show", "LIST", "Keep those, even where room is short");
}

/// Null unless the program, or one of its commands, has a flag of this name.
const CLI::Option* flagNamed(const CLI::App& program, const std::string& name) {
    const CLI::Option* flag = name.starts_with("--") ? program.get_option_no_throw(name) : nullptr;
    for (const CLI::App* command : program.get_subcommands({})) {
        flag = flag != nullptr ? flag : flagNamed(*command, name);
    }
    return flag;
}

/// The words as CLI11 wants them, last first. It would give a flag that has no value of its own the next flag as one.
std::vector<std::string> wordsToParse(const CLI::App& program, int argc, const char* const* argv) {
    const auto takesValue = [&](const std::string& name) {
        const CLI::Option* flag = flagNamed(program, name);
        return flag != nullptr && flag->get_items_expected_min() > 0;
    };
    std::vector<std::string> words;
    bool flagsEnded = false;
    for (int i = 1; i < argc; ++i) {
        const std::string word = argv[i];
        const std::string name = word.substr(0, word.find('='));
        flagsEnded = flagsEnded || word == "--";
        if (!flagsEnded && i > 1 && takesValue(argv[i - 1]) && flagNamed(program, name) != nullptr) {
            throw Error(words.back() + " needs a value, but is followed by " + name + ".");
        }
        if (!flagsEnded && word == name + "=" && takesValue(name)) {
            words.insert(words.end(), {name, ""});
        } else {
            words.push_back(word);
        }
    }
    return {words.rbegin(), words.rend()};
}

void parseInto(Arguments& arguments, CLI::App& program, int argc, const char* const* argv) {
    program.set_version_flag("--version", program.get_name() + " " LEADLAG_VERSION);
    try {
        program.parse(wordsToParse(program, argc, argv));
    } catch (const CLI::Success& request) {
        program.exit(request);
        arguments.answered = true;
    } catch (const CLI::ParseError& error) {
        throw Error(singleLine(error.what()) + ". See " + program.get_name() + " --help.");
    }
}

} // namespace

Arguments parseToolArguments(int argc, const char* const* argv) {
    Arguments arguments;
    CLI::App program("Turns a linear system and a period into its exact recurrence.", "leadlag");
    program.require_subcommand(0, 1);
    const auto bareCommand = [&](const char* name, const char* help) -> CLI::App& {
        CLI::App& added = *program.add_subcommand(name, help);
        added.callback([&arguments, name] { arguments.command = name; });
        FlagGroup(added, arguments, "Options").add("out", "FILE", "Write here instead of to standard output");
        return added;
    };
    const auto command = [&](const char* name, const char* help) -> CLI::App& {
        CLI::App& added = bareCommand(name, help);
        addModelFlags(added, arguments);
        return added;
    };

    FlagGroup(command("coeffs", "Print the coefficients in every form"), arguments, "Options")
        .add("format", "table|json|csv", "(default: table)");

    CLI::App& simulate = command("simulate", "Run the recurrence beside the exact response; prints t,x,y,exact,error");
    addInputFlags(simulate, arguments);
    addStartFlags(simulate, arguments);
    addLoopFlags(simulate, arguments);
    addTableFlags(simulate, arguments);

    CLI::App& filter = command("filter", "Filter one column of a table; prints t,x,y");
    FlagGroup(filter, arguments, "")
        .store("FILE", "file", "A table, workbook, MATLAB file or WAV file, or - for standard input")
        ->required();
    FlagGroup(filter, arguments, "Options")
        .addSwitch("live", "Print each row as it arrives, from a serial port or a pipe");
    addStartFlags(filter, arguments);
    addLimitFlags(filter, arguments);
    addTableFlags(filter, arguments);

    FlagGroup(command("export", "Write the filter as code or as a document"), arguments, "Options")
        .add("to", "TARGET", listNames(targets()))
        .add("precision", "float|double", "For c, cpp, rust and java (default: double)")
        .add("form", "FORM", "For code: increment (the default), direct, plain (the fewest lines) or pid")
        .add("name", "NAME", "The start of each identifier (default: leadlag)")
        .add("title", "TEXT", "A title for the heading")
        .add("limits", "LOW,HIGH", "Keep the output within these, without windup; a side may be empty")
        .add("anti-windup", "on|off", "Off only clamps the output (default: on)")
        .addSwitch("runtime", "Code that takes new parameters and a new period while it runs")
        .add("tune-as", "FORM", "The same, with the parameters of this form, such as notch, lead-lag or pid")
        .addSwitch("self-test", "Add a function that checks the code on its target")
        .addSwitch("hold-last-good", "Replace an input that is NaN or infinite by the last good one");
    addOperatingPointFlags(*program.get_subcommand("export"), arguments);

    CLI::App& period = command("period", "State the longest period that each method can afford");
    FlagGroup(period, arguments, "Options").add("format", "table|json|csv", "(default: table)");
    addBudgetFlags(period, arguments);

    CLI::App& margins = command("margins", "State whether a loop is stable, and its margins");
    FlagGroup(margins, arguments, "Options").add("format", "table|json", "(default: table)");
    addLoopFlags(margins, arguments);

    CLI::App& tune = command("tune", "Find a controller for a plant, as it will run at this period");
    FlagGroup(tune, arguments, "Options")
        .add("kind", "pi|pid|lead|lag", "The kind of controller")
        .add("peak-sensitivity", "M",
             "Reject a load as well as this robustness allows: 1.2 is gentle, 1.6 usual, 2 aggressive")
        .add("crossover-hz", "HZ", "Where the loop's gain is to be 1 (default: the fastest that is sound)")
        .add("phase-margin", "DEGREES", "(default: 60, if the plant allows it)")
        .add("format", "table|json", "(default: table)");
    addLoopFlags(tune, arguments);

    addFitFlags(bareCommand("fit", "Fit a model with dead time to a logged step test"), arguments);

    parseInto(arguments, program, argc, argv);
    return arguments;
}

Arguments parseExplorerArguments(int argc, const char* const* argv) {
    Arguments arguments;
    CLI::App program("Explores the exact recurrence of a linear system.", "leadlag-explorer");
    FlagGroup(program, arguments, "Options")
        .add("plot", "VIEW", listNames(views()) + ", working, fit; or report, with --out")
        .add("out", "FILE", "Write the view as .png, .svg, .pdf, .tex (pgfplots) or .csv, and open no window")
        .add("frequency-unit", "Hz|rad/s", "For axes of frequency (default: Hz)")
        .add("z-grid", "none|damping", "Lines of equal damping and frequency in the z-plane (default: none)")
        .add("loop-plot", "open|closed|nyquist|plant", "What the frequency view shows of a loop (default: open)")
        .add("margin-cost", "DEGREES", "The phase margin that a loop's period may cost (default: 5)")
        .add("compare", "LIST", "Methods to overlay, separated by commas")
        .add("title", "TEXT", "A title for the project and its pictures")
        .add("lesson", "N|FILE", "Open a lesson; or with --out NAME.pdf alone, write its handout")
        .store("PROJECT", "file", "A project or a lesson to open");
    addPictureFlags(program, arguments);
    addModelFlags(program, arguments);
    addInputFlags(program, arguments);
    addStartFlags(program, arguments);
    addLoopFlags(program, arguments);
    constexpr auto fitHeading = "Fit (as for leadlag fit)";
    FlagGroup(program, arguments, fitHeading).add("fit", "FILE", "A logged step test to fit a model to");
    addModelAndTestFlags(program, arguments, fitHeading);
    addTableFlags(program, arguments);
    addBudgetFlags(program, arguments);
    parseInto(arguments, program, argc, argv);
    return arguments;
}

void printMessage(std::string_view sender, std::string_view message) {
    std::cerr << sender << ": " << withControlsShown(withSettingsAsFlags(message), "\n") << '\n';
}

int reportingErrors(std::string_view program, const std::function<int()>& body) noexcept {
    try {
        return body();
    } catch (const TextError& error) {
        printMessage(program, error.what() + ('\n' + error.pointer()));
    } catch (const Error& error) {
        printMessage(program, error.what());
    } catch (const std::exception& failure) {
        printMessage(std::string(program) + " failed", failure.what());
        return 1;
    }
    return exitBadInput;
}

} // namespace leadlag
