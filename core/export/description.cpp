#include "core/export/description.hpp"

#include "core/discretisation/methods.hpp"
#include "core/discretisation/two_stage.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/transfer_function.hpp"
#include "core/text/strings.hpp"
#include "core/text/sum_text.hpp"
#include "leadlag/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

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

std::string delayed(char signal, std::size_t delay) {
    return delay == 0 ? fmt::format("{}[i]", signal) : fmt::format("{}[i-{}]", signal, delay);
}

} // namespace

Taps tapsOf(const System& system, const Sampling& sampling) {
    const Recurrence r = discretise(system, sampling);
    if (sampling.method == Method::twoStage && system.order() == 2) {
        const TwoStageTaps taps = twoStageTaps(system, sampling.dt);
        return {{taps.b.begin(), taps.b.end()}, {taps.a.begin(), taps.a.end()}};
    }
    return {{r.b()[0], r.b()[1], r.b()[2]}, {1, r.a()[1], r.a()[2]}};
}

std::string methodText(const Sampling& sampling) {
    std::string text(infoOf(sampling.method).name);
    if (sampling.method == Method::blend) {
        text += " " + exactText(sampling.blend);
    } else if (sampling.method == Method::tustin && sampling.prewarpHz) {
        text += ", prewarped at " + exactText(*sampling.prewarpHz) + " Hz";
    }
    return text;
}

std::string differenceEquationText(const Taps& taps) {
    std::vector<Term> terms;
    for (std::size_t i = 0; i < taps.b.size(); ++i) {
        terms.push_back({taps.b[i], delayed('x', i)});
    }
    for (std::size_t i = 1; i < taps.a.size(); ++i) {
        terms.push_back({-taps.a[i], delayed('y', i)});
    }
    return "y[i] = " + sumText(terms, exactText, {.times = "*"});
}

std::vector<std::vector<std::string>> statementsOf(const ExportJob& job) {
    const double dt = job.sampling.dt;
    return {{"System", exactEquationText(job.system)},
            {"Transfer function", transferFunctionText(job.system)},
            {"Period", fmt::format("dt = {} s ({:.12g} Hz)", exactText(dt), 1 / dt)},
            {"Method", fmt::format("{} ({})", methodText(job.sampling), infoOf(job.sampling.method).summary)},
            {"Recurrence", differenceEquationText(tapsOf(job.system, job.sampling))}};
}

std::string headingLines(const ExportJob& job, std::string_view prefix, std::string_view extra) {
    constexpr std::size_t labelWidth = 19;
    const std::string blank = std::string(prefix.substr(0, prefix.size() - 1)) + '\n';
    // Typed text stays off the first two lines, where Python would look for an encoding.
    std::string text =
        std::string(prefix) + "A discrete filter made with LeadLag. It is yours to use under any terms.\n" + blank;
    if (!job.caption().empty()) {
        text += fmt::format("{}{:{}}\"{}\"\n", prefix, "Title:", labelWidth, singleLine(job.caption()));
    }
    for (const auto& statement : statementsOf(job)) {
        text += wrapped(fmt::format("{:{}}{}", statement[0] + ":", labelWidth, statement[1]), prefix, labelWidth);
    }
    if (!job.warning.empty()) {
        text += blank + wrapped("WARNING: " + replaced(job.warning, "−", "-"), prefix, 0);
    }
    return extra.empty() ? text : text + blank + wrapped(extra, prefix, 0);
}

std::string headingComment(const ExportJob& job, std::string_view extra) {
    ExportJob safe = job;
    safe.title.clear();
    for (const char c : singleLine(job.caption())) {
        const std::string pair{safe.title.empty() ? ' ' : safe.title.back(), c};
        safe.title.append(pair == "*/" || pair == "/*" || pair == "??" ? " " : "") += c; // ?? starts a trigraph
    }
    return "/*\n" + headingLines(safe, " * ", extra) + " */\n";
}

const std::string& identifierOf(const ExportJob& job) {
    const std::string& name = job.name;
    if (name.empty() || name.size() > 48 || !isLetter(name[0]) ||
        !std::ranges::all_of(name, [](char c) { return isLetter(c) || isDigit(c) || c == '_'; })) {
        throw Error("The name " + inQuotes(name) +
                    " cannot be used in code. Use up to 48 ASCII letters, digits and _, starting with a letter.");
    }
    return name;
}

std::string guardedHeader(const ExportJob& job, std::string_view kind, std::string_view extra, std::string_view body) {
    // The name keeps its case, so that "lag" and "Lag" can be included together.
    return fmt::format("{0}#ifndef LEADLAG_{1}_{2}\n#define LEADLAG_{1}_{2}\n\n{3}\n#endif\n",
                       headingComment(job, extra), identifierOf(job), kind, body);
}

std::string floatingLiteral(double value, bool single) {
    if (!(std::abs(value) <= (single ? std::numeric_limits<float>::max() : std::numeric_limits<double>::max()))) {
        throw Error(fmt::format("A coefficient, {}, is too large for {}. Lower the gain{}.", shortText(value),
                                single ? "float32" : "double", single ? ", or use double" : ""));
    }
    const std::string text = single ? fmt::format("{}", static_cast<float>(value)) : exactText(value);
    return text + (text.find_first_of(".e") == std::string::npos ? ".0" : "") + (single ? "f" : "");
}

std::string numberList(const std::vector<double>& values) {
    std::vector<std::string> texts;
    texts.reserve(values.size());
    for (const double value : values) {
        texts.push_back(floatingLiteral(value, false));
    }
    return "[" + joined(texts, ", ") + "]";
}

} // namespace leadlag
