#include "core/export/description.hpp"

#include "core/discretisation/methods.hpp"
#include "core/export/export_command.hpp"
#include "core/export/limits_text.hpp"
#include "core/export/pid_export.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/transfer_function.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace leadlag {
namespace {

/// Breaks at spaces, though never between a sign and its term, and indents what follows.
std::string wrapped(std::string_view text, std::string_view prefix, std::size_t indent) {
    constexpr std::size_t width = 96;
    std::string lines;
    std::size_t margin = 0;
    while (margin + text.size() > width) {
        std::size_t at = text.rfind(' ', width - margin);
        if (at == std::string_view::npos || at < 2) {
            break;
        }
        at -= text[at - 2] == ' ' && (text[at - 1] == '+' || text[at - 1] == '-') ? 2 : 0;
        lines.append(prefix).append(margin, ' ').append(text.substr(0, at)) += '\n';
        text.remove_prefix(at + 1);
        margin = indent;
    }
    return lines.append(prefix).append(margin, ' ').append(text) += '\n';
}

/// Some compilers and editors take nothing else.
std::string inAscii(std::string text) {
    for (const auto& [from, to] : {std::pair{"−", "-"}, {"Δt", "dt"}, {"°", " degrees"}, {"µ", "u"}}) {
        text = replaced(text, from, to);
    }
    return text;
}

std::string delayed(char signal, std::size_t delay) {
    return delay == 0 ? fmt::format("{}[i]", signal) : fmt::format("{}[i-{}]", signal, delay);
}

std::string deadTimeSetting(const ExportRequest& request) {
    const Chain chain = discretiseChain(request.model, request.sampling);
    const std::string text = fmt::format("{} s, with a buffer of {} {}", exactText(request.model.delay()), chain.delay,
                                         chain.delay == 1 ? "sample" : "samples");
    return chain.note.empty() ? text : text + ". " + chain.note;
}

/// The operating point, with the names and units. Empty if there is none of that.
std::string restingText(const ExportRequest& request) {
    if (request.operatingPoint == OperatingPoint{} && request.output == SignalName{} && request.drive == SignalName{}) {
        return "";
    }
    const auto level = [](const std::string& role, const SignalName& signal, double value) {
        return singleLine(role + (signal.name.empty() ? "" : " (" + signal.name + ")") + " is " +
                          signal.withUnit(exactText(value)));
    };
    return level("the measurement", request.output, request.operatingPoint.output) + " when " +
           level("the drive", request.drive, request.operatingPoint.drive) + ".";
}

/// What the heading of code says about the system.
std::vector<std::vector<std::string>> headingStatements(const ExportJob& job) {
    if (job.form == CodeForm::pid) {
        std::vector<std::vector<std::string>> statements = pidStatementsOf(job);
        if (const std::string resting = restingText(job); !resting.empty()) {
            statements.push_back({"At rest", resting});
        }
        return statements;
    }
    if (job.form == CodeForm::plain) { // whose code is its own recurrence
        return settingsOf(job, {.withDifferentialEquation = false, .withMethodSummary = false});
    }
    // Multiplied out, a named filter of high order tells a reader nothing.
    return statementsOf(job, {.withDifferentialEquation = job.systemName.empty() || job.model.order() <= 2});
}

std::string safeInBlockComment(std::string_view text) {
    std::string safe;
    for (const char c : singleLine(text)) {
        const std::string pair{safe.empty() ? ' ' : safe.back(), c};
        if (pair == "*/" || pair == "/*" || pair == "??") { // ?? starts a trigraph
            safe += ' ';
        }
        safe += c;
    }
    return safe;
}

} // namespace

std::vector<Taps> equationsOf(const ExportRequest& request) {
    const Chain chain = discretiseChain(request.model, request.sampling);
    if (chain.sections.size() == 1 || request.model.asSection()) {
        return {{chain.b, chain.a, chain.delay}};
    }
    std::vector<Taps> equations;
    for (const Recurrence& r : chain.sections) {
        equations.push_back(
            {{r.b()[0], r.b()[1], r.b()[2]}, {1, r.a()[1], r.a()[2]}, equations.empty() ? chain.delay : 0});
    }
    return equations;
}

std::string methodText(const Sampling& sampling, MethodWording wording) {
    const MethodInfo& info = infoOf(sampling.method);
    std::string text(info.name);
    if (sampling.method == Method::blend) {
        text += " " + exactText(sampling.blend);
    } else if (sampling.method == Method::tustin && sampling.prewarpHz) {
        text += ", prewarped at " + exactText(*sampling.prewarpHz) + " Hz";
    }
    if (wording == MethodWording::name || lowered(info.label) == info.name) {
        return text;
    }
    return std::string(info.label) + (wording == MethodWording::labelAndFlag ? ", or --method " : ", or ") + text;
}

std::vector<Term> termsOf(const Taps& taps, std::string (*sample)(char, std::size_t)) {
    std::vector<Term> terms;
    for (std::size_t i = 0; i < taps.b.size(); ++i) {
        terms.push_back({taps.b[i], sample('x', i + taps.delay)});
    }
    for (std::size_t i = 1; i < taps.a.size(); ++i) {
        terms.push_back({-taps.a[i], sample('y', i)});
    }
    return terms;
}

std::string differenceEquationText(const Taps& taps) {
    return "y[i] = " + sumText(termsOf(taps, delayed), exactText, {.times = "*"});
}

std::vector<std::vector<std::string>> settingsOf(const ExportRequest& request, const SettingsStyle& style) {
    const Sampling& sampling = request.sampling;
    std::vector<std::vector<std::string>> settings;
    if (style.withFilterName && !request.systemName.empty()) {
        settings.push_back({"Filter", inAscii(request.systemName)});
    }
    if (style.withDifferentialEquation) {
        settings.push_back({"System", exactEquationText(request.model)});
    }
    settings.push_back({"Transfer function", transferFunctionText(request.model)});
    settings.push_back({"Period", fmt::format("dt = {} s ({:.12g} Hz)", exactText(sampling.dt), 1 / sampling.dt)});
    const std::string summary = style.withMethodSummary ? fmt::format(" ({})", infoOf(sampling.method).summary) : "";
    settings.push_back({"Method", methodText(sampling, style.method) + summary});
    if (request.model.delay() > 0) {
        settings.push_back({"Dead time", deadTimeSetting(request)});
    }
    if (request.limits) {
        settings.push_back({"Limits", limitsText(*request.limits)});
    }
    if (const std::string resting = restingText(request); !resting.empty()) {
        settings.push_back({"At rest", resting});
    }
    return settings;
}

std::vector<std::vector<std::string>> statementsOf(const ExportRequest& request, const SettingsStyle& style) {
    std::vector<std::vector<std::string>> statements = settingsOf(request, style);
    const std::vector<Taps> equations = equationsOf(request);
    for (std::size_t i = 0; i < equations.size(); ++i) {
        statements.push_back({equations.size() == 1 ? "Recurrence" : fmt::format("Section {}", i + 1),
                              differenceEquationText(equations[i])});
    }
    return statements;
}

std::string headingLines(const ExportJob& job, std::string_view prefix, const HeadingExtras& extras) {
    static constexpr std::size_t labelWidth = 19;
    const std::string blank = std::string(prefix.substr(0, prefix.size() - 1)) + '\n';
    const auto line = [prefix](const std::string& words) { return std::string(prefix) + words + '\n'; };
    const auto labelled = [](const std::string& label, const std::string& value) {
        return fmt::format("{:{}}", label + ":", labelWidth) + value;
    };

    // Typed text stays off the first two lines, where Python would look for an encoding.
    std::string text =
        line(fmt::format("A {} made with {}. It is yours to use under any terms.",
                         job.form == CodeForm::pid ? "PID controller" : "discrete filter", programAndVersion));
    text += blank;
    if (!job.warning.empty()) {
        text += wrapped("WARNING: " + inAscii(job.warning), prefix, 0) + blank;
    }
    const bool brief = job.form == CodeForm::plain || job.form == CodeForm::pid;
    if (brief ? !job.title.empty() : !job.caption().empty()) {
        text += line(labelled("Title", '"' + singleLine(job.caption()) + '"'));
    }
    for (const auto& statement : headingStatements(job)) {
        text += wrapped(labelled(statement[0], statement[1]), prefix, labelWidth);
    }
    if (!extras.cost.empty()) {
        text += wrapped(labelled("Each step", extras.cost), prefix, labelWidth);
    }
    text += line(labelled("To make it again", commandFor(job))); // on one line, so that it can be copied
    if (!extras.advice.empty()) {
        text += blank + wrapped(extras.advice, prefix, 0);
    }
    return text;
}

std::string headingComment(const ExportJob& job, const HeadingExtras& extras) {
    ExportJob safe = job;
    safe.name = identifierOf(job);
    for (std::string* typed : {&safe.title, &safe.output.name, &safe.output.unit, &safe.drive.name, &safe.drive.unit}) {
        *typed = safeInBlockComment(*typed);
    }
    return "/*\n" + headingLines(safe, " * ", extras) + " */\n";
}

const std::string& identifierOf(const ExportJob& job) {
    const std::string& name = job.name;
    constexpr std::size_t longestName = 48; // C99 tells 63 characters apart, and the suffixes take the rest
    if (name.empty() || name.size() > longestName || !isLetter(name[0]) ||
        !std::ranges::all_of(name, [](char c) { return isLetter(c) || isDigit(c) || c == '_'; })) {
        throw Error("The name " + inQuotes(name) +
                    " cannot be used in code. Use up to 48 ASCII letters, digits and _, starting with a letter.");
    }
    return name;
}

std::string floatingLiteral(double value, bool single) {
    return unsuffixedLiteral(value, single) + (single ? "f" : "");
}

std::string unsuffixedLiteral(double value, bool single) {
    if (!(std::abs(value) <= (single ? std::numeric_limits<float>::max() : std::numeric_limits<double>::max()))) {
        throw Error(fmt::format("A coefficient, {}, is too large for {}. Lower the gain{}.", shortText(value),
                                single ? "float32" : "double", single ? ", or use double" : ""));
    }
    const std::string text = single ? fmt::format("{}", static_cast<float>(value)) : exactText(value);
    return text + (text.find_first_of(".e") == std::string::npos ? ".0" : "");
}

} // namespace leadlag
