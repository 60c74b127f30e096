#include "core/system/discrete_filter.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"
#include "core/text/strings.hpp"
#include "core/text/sum_text.hpp"
#include "leadlag/chain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

TapList convolved(const TapList& one, const TapList& other) {
    TapList product(one.size() + other.size() - 1);
    for (std::size_t i = 0; i < one.size(); ++i) {
        for (std::size_t j = 0; j < other.size(); ++j) {
            product[i + j] += one[i] * other[j];
        }
    }
    return product;
}

std::string sampleName(char signal, std::size_t age) {
    return age == 0 ? fmt::format("{}[n]", signal) : fmt::format("{}[n−{}]", signal, age);
}

std::string equationOfSection(const DiscreteSection& section, double gain, std::size_t delay, int digits) {
    std::vector<Term> terms;
    for (std::size_t k = 0; k < section.b.size(); ++k) {
        terms.push_back({gain * section.b[k] / section.a[0], sampleName('x', k + delay)});
    }
    for (std::size_t k = 1; k < section.a.size(); ++k) {
        terms.push_back({-section.a[k] / section.a[0], sampleName('y', k)});
    }
    const auto number = [digits](double value) { return shortText(value, digits); };
    return "y[n] = " + sumText(terms, number, {.minus = "−", .times = "\u00a0"});
}

std::string tapsText(const TapList& taps) {
    std::vector<std::string> texts(taps.size());
    std::ranges::transform(taps, texts.begin(), exactText);
    return "[" + joined(texts, ", ") + "]";
}

std::string polynomialInZText(const TapList& taps) {
    std::vector<Term> terms;
    for (std::size_t k = 0; k < taps.size(); ++k) {
        terms.push_back({taps[k], k == 0 ? "" : fmt::format("z^-{}", k)});
    }
    return "(" + sumText(terms, exactText, {.times = "*"}) + ")";
}

} // namespace

void DiscreteFilter::append(TapList b, TapList a) {
    const auto isZero = [](double tap) { return tap == 0; };
    const auto isFinite = [](double tap) { return std::isfinite(tap); };
    if (!std::ranges::all_of(b, isFinite) || !std::ranges::all_of(a, isFinite)) {
        throw Error("A coefficient is not a finite number. Look for a division by zero or an overflow.");
    }
    if (std::ranges::all_of(b, isZero)) {
        throw Error("Every coefficient of the input is zero, so there is no output. If they were rounded to zero, "
                    "copy them with more digits.");
    }
    if (a.empty() || a[0] == 0) {
        throw Error("a[0] is zero or missing, so the equation does not give the newest output. It is usually 1.");
    }
    const auto first = std::ranges::find_if_not(b, isZero);
    delay += static_cast<std::size_t>(first - b.begin());
    b.erase(b.begin(), first);
    for (TapList* taps : {&b, &a}) {
        while (taps->back() == 0) {
            taps->pop_back();
        }
    }
    sections.push_back({std::move(b), std::move(a)});
}

std::size_t DiscreteFilter::zeroCount() const {
    std::size_t count = 0;
    for (const DiscreteSection& section : sections) {
        count += section.b.size() - 1;
    }
    return count;
}

std::size_t DiscreteFilter::poleCount() const {
    std::size_t count = 0;
    for (const DiscreteSection& section : sections) {
        count += section.a.size() - 1;
    }
    return count;
}

std::complex<double> DiscreteFilter::responseAt(double angle) const {
    const WideComplex back = wide::polar(Wide{1}, -Wide{angle});
    const auto valueOf = [&](const TapList& taps) {
        WideComplex sum{};
        for (std::size_t k = taps.size(); k-- > 0;) {
            sum = sum * back + WideComplex{Wide{taps[k]}};
        }
        return sum;
    };
    WideComplex response{Wide{gain}};
    for (const DiscreteSection& section : sections) {
        response = response * valueOf(section.b) / valueOf(section.a);
    }
    return narrow(response) * std::polar(1.0, -angle * static_cast<double>(delay));
}

void DiscreteFilter::run(std::vector<double>& samples) const {
    std::vector<double> x(samples.size());
    for (std::size_t n = delay; n < samples.size(); ++n) {
        x[n] = gain * samples[n - delay];
    }
    for (const DiscreteSection& section : sections) {
        for (std::size_t n = 0; n < x.size(); ++n) {
            double sum = 0;
            for (std::size_t k = 0; k < section.b.size() && k <= n; ++k) {
                sum += section.b[k] * x[n - k];
            }
            for (std::size_t k = 1; k < section.a.size() && k <= n; ++k) {
                sum -= section.a[k] * samples[n - k];
            }
            samples[n] = sum / section.a[0];
        }
        x.swap(samples);
    }
    samples = std::move(x);
}

DiscreteFilter withOtherSign(DiscreteFilter filter) {
    for (DiscreteSection& section : filter.sections) {
        std::for_each(section.a.begin() + 1, section.a.end(), [](double& tap) { tap = 0.0 - tap; });
    }
    return filter;
}

std::vector<std::string> differenceEquationsOf(const DiscreteFilter& filter, int digits) {
    std::vector<DiscreteSection> sections = filter.sections;
    if (std::max(filter.poleCount(), filter.zeroCount()) <= 2) {
        sections = {DiscreteSection{}};
        for (const DiscreteSection& section : filter.sections) {
            sections[0] = {convolved(sections[0].b, section.b), convolved(sections[0].a, section.a)};
        }
    }
    std::vector<std::string> equations;
    for (const DiscreteSection& section : sections) {
        const bool first = equations.empty();
        equations.push_back(equationOfSection(section, first ? filter.gain : 1, first ? filter.delay : 0, digits));
    }
    return equations;
}

std::string coefficientsText(const DiscreteFilter& filter) {
    if (filter.sections.size() == 1 && filter.gain == 1 && filter.delay <= maxOrder) {
        TapList b = filter.sections[0].b;
        b.insert(b.begin(), filter.delay, 0.0);
        return fmt::format("b = {}; a = {}", tapsText(b), tapsText(filter.sections[0].a));
    }
    std::string text = fmt::format("{} * z^-{}", exactText(filter.gain), filter.delay);
    for (const DiscreteSection& section : filter.sections) {
        text += fmt::format(" * {} / {}", polynomialInZText(section.b), polynomialInZText(section.a));
    }
    return text;
}

} // namespace leadlag
