#include "core/export/form_tables.hpp"
#include "core/export/warnings.hpp"
#include "core/numerics/wide.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

using Chains = std::vector<std::optional<Chain>>;

std::string samplesAgo(char signal, std::size_t periods) {
    constexpr std::array digits{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    std::string text = signal + std::string(periods == 0 ? "ᵢ" : "ᵢ₋");
    for (const char digit : periods == 0 ? "" : std::to_string(periods)) {
        text += digits.at(static_cast<std::size_t>(digit - '0'));
    }
    return text;
}

/// "b[0]xᵢ + b[1]xᵢ₋₁ + b[2]xᵢ₋₂ − a[1]yᵢ₋₁ − a[2]yᵢ₋₂", with dots for the middle of a longer one.
std::string filterSum(std::size_t last, bool withSamples) {
    const auto b = [&](std::size_t i) { return fmt::format("b[{}]{}", i, withSamples ? samplesAgo('x', i) : ""); };
    const auto a = [&](std::size_t i) { return fmt::format("a[{}]{}", i, withSamples ? samplesAgo('y', i) : ""); };
    return last == 2 ? fmt::format("{} + {} + {} − {} − {}", b(0), b(1), b(2), a(1), a(2))
                     : fmt::format("{} + … + {} − {} − … − {}", b(0), b(last), a(1), a(last));
}

std::string weightOf(std::string_view signal, std::size_t periods) {
    if (periods < 2) {
        return fmt::format("the {} {}", periods == 0 ? "newest" : "previous", signal);
    }
    return fmt::format("the {} {} samples ago", signal, periods == 2 ? "two" : std::to_string(periods));
}

std::size_t longest(const Chains& chains, std::size_t least, std::size_t (*lengthOf)(const Chain&)) {
    for (const std::optional<Chain>& chain : chains) {
        least = chain ? std::max(least, lengthOf(*chain)) : least;
    }
    return least;
}

void addDeadTime(CoefficientTable& table, const Model& model, const Chains& chains) {
    if (model.delay() == 0) {
        return;
    }
    table.equation += "\nx is first held back by the delay, in periods.";
    addRow(table, {"delay_samples", "delay", "The dead time's whole periods, which are a plain buffer"}, chains,
           [](const Chain& chain) { return static_cast<double>(chain.delay); });
    for (const std::optional<Chain>& chain : chains) {
        if (chain && table.note.find(chain->note) == std::string::npos) {
            addNote(table, chain->note);
        }
    }
}

double checkOfFilter(const Chain& chain) {
    std::vector<double> terms = chain.b;
    for (std::size_t i = 1; i < chain.a.size(); ++i) {
        terms.push_back(-chain.a[i]);
    }
    return checkSum(terms);
}

} // namespace

CoefficientTable filterFormTable(const Model& model, const Sampling& sampling, const ShownMethods& shown) {
    CoefficientTable table;
    const Chains chains = addMethodColumns(table, model, sampling, shown);
    const std::size_t last = longest(chains, 3, [](const Chain& chain) { return chain.b.size(); }) - 1;
    table.equation = "yᵢ = " + filterSum(last, true);
    addDeadTime(table, model, chains);
    for (std::size_t i = 0; i <= last; ++i) {
        const std::string key = fmt::format("b[{}]", i);
        addRow(table, {key, key, "Weight of " + weightOf("input", i)}, chains,
               [i](const Chain& chain) { return i < chain.b.size() ? chain.b[i] : 0; });
    }
    for (std::size_t i = 1; i <= last; ++i) {
        const std::string key = fmt::format("a[{}]", i);
        addRow(table,
               {key, key, "Minus the weight of " + weightOf("output", i) + ", as scipy and MATLAB take it; a[0] is 1"},
               chains, [i](const Chain& chain) { return i < chain.a.size() ? chain.a[i] : 0; });
    }
    if (hasUnitGain(model, shown)) {
        addRow(table, checkRow(filterSum(last, false)), chains, checkOfFilter);
    }
    for (std::size_t i = 0; i < chains.size(); ++i) {
        if (const std::optional<Chain>& chain = chains[i]; chain && table.columns[i].chosen) {
            addNote(table, singleFilterWarning(model, *chain, sampling.dt));
        }
    }
    return table;
}

CoefficientTable sectionsTable(const Model& model, const Sampling& sampling, const ShownMethods& shown) {
    CoefficientTable table;
    const Chains chains = addMethodColumns(table, model, sampling, shown);
    const std::size_t count = longest(chains, 0, [](const Chain& chain) { return chain.sections.size(); });
    table.equation = fmt::format(
        "{}\nyᵢ = {}", count == 1 ? "One section:" : fmt::format("{} sections, each feeding the next:", count),
        filterSum(2, true));
    addDeadTime(table, model, chains);
    for (std::size_t k = 0; k < count; ++k) {
        for (std::size_t i = 0; i < 5; ++i) {
            const bool ofInput = i < 3;
            const std::size_t periods = ofInput ? i : i - 2;
            const std::string name = fmt::format("{}[{}]", ofInput ? 'b' : 'a', periods);
            const std::string meaning =
                fmt::format("Section {}: {} of {}", k + 1, ofInput ? "weight" : "minus the weight",
                            weightOf(ofInput ? "input" : "output", periods));
            addRow(table, {fmt::format("section{}.{}", k + 1, name), fmt::format("{}: {}", k + 1, name), meaning},
                   chains, [=](const Chain& chain) {
                       if (k >= chain.sections.size()) {
                           return notANumber;
                       }
                       return ofInput ? chain.sections[k].b()[periods] : chain.sections[k].a()[periods];
                   });
        }
    }
    return table;
}

} // namespace leadlag
