#include "core/export/export_command.hpp"

#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/system_spec.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// Double quotes where they are enough, since those work on Windows too.
std::string shellWord(const std::string& text) {
    const auto isPlain = [](char c) {
        return isLetter(c) || isDigit(c) || std::string_view("_-+.,:=").find(c) != std::string_view::npos;
    };
    if (std::ranges::all_of(text, isPlain)) {
        return text;
    }
    return text.find_first_of("\"$`\\!") == std::string::npos ? '"' + text + '"'
                                                              : '\'' + replaced(text, "'", R"('"'"')") + '\'';
}

class CommandWriter {
public:
    /// Nothing is added for an empty value.
    void add(const std::string& flag, const std::string& value) {
        if (!value.empty()) {
            text_ += " --" + flag + (value[0] == '-' ? "=" : " ") + shellWord(value);
        }
    }
    void addSwitch(const std::string& flag, bool on) { text_ += on ? " --" + flag : ""; }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string text_ = "leadlag export";
};

void addSystem(CommandWriter& command, const ExportJob& job) {
    const std::vector<std::string>& specs = job.systemSpecs;
    if (job.pid && specs.size() == 1) {
        // An entry's filter of 0 follows Td, as one that --pid leaves out does.
        command.add("pid", replaced(specs[0].substr(specs[0].find(':') + 1), ",filter=0,", ","));
        return;
    }
    // The forms of the equation matter only to code that takes their parameters.
    if (specs.empty() || (job.systemName.empty() && !job.runtime) ||
        (specs.size() == 1 && specs[0].starts_with(textSpecOpening))) {
        command.add("tf", transferFunctionText(job.model));
        return;
    }
    for (const std::string& spec : specs) {
        command.add("system", spec);
    }
}

void addSampling(CommandWriter& command, const ExportJob& job) {
    const Sampling& sampling = job.sampling;
    command.add("dt", exactText(sampling.dt));
    const bool listedOtherwiseIfNamed =
        job.listsTwoStageItself() && targetNamed(job.target).kind == Target::Kind::document;
    command.add("method", listedOtherwiseIfNamed ? "auto" : std::string(infoOf(sampling.method).name));
    command.add("blend", sampling.method == Method::blend ? exactText(sampling.blend) : "");
    command.add("prewarp-hz",
                sampling.method == Method::tustin && sampling.prewarpHz ? exactText(*sampling.prewarpHz) : "");
}

void addMachine(CommandWriter& command, const ExportJob& job) {
    if (const OperatingPoint& point = job.operatingPoint; point != OperatingPoint{}) {
        command.add("operating-point", exactText(point.drive) + ',' + exactText(point.output));
    }
    command.add("output-name", job.output.name);
    command.add("output-unit", job.output.unit);
    command.add("drive-name", job.drive.name);
    command.add("drive-unit", job.drive.unit);
}

} // namespace

std::string commandFor(const ExportJob& job) {
    CommandWriter command;
    addSystem(command, job);
    addSampling(command, job);
    addMachine(command, job);
    command.add("to", std::string(job.target));
    command.add("precision", job.single ? "float" : "");
    command.add("form", job.form == CodeForm::increment ? "" : std::string(nameOf(job.form)));
    if (job.limits) {
        const auto side = [](double limit) { return std::isfinite(limit) ? exactText(limit) : ""; };
        command.add("limits", side(job.limits->low) + ',' + side(job.limits->high));
        command.add("anti-windup", job.limits->antiWindup ? "" : "off");
    }
    if (job.runtime) {
        const bool formIsGiven =
            job.pid ? job.runtime->form == errorPidForm
                    : job.systemSpecs.size() == 1 && job.systemSpecs[0].starts_with(job.runtime->form + ':');
        command.addSwitch("runtime", true);
        command.add("tune-as", formIsGiven || job.runtime->values.empty() ? "" : job.runtime->form);
    }
    command.addSwitch("self-test", job.selfTest);
    command.addSwitch("hold-last-good", job.holdLastGood);
    command.add("name", job.name == defaultExportName ? "" : singleLine(job.name));
    command.add("title", singleLine(job.title));
    return command.text();
}

} // namespace leadlag
