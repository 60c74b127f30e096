#include "core/system/notation/discrete/z_ratio.hpp"

#include "leadlag/chain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace leadlag::notation::discrete {
namespace {

/// Far above any order that can be used, so that a long filter is told its true order. It bounds the work of a step.
constexpr std::size_t mostTaps = 1024;

void requireTapCount(std::size_t count) {
    if (count > mostTaps) {
        throw Error(fmt::format("The order is above {}, and the highest possible is {}", mostTaps, maxOrder));
    }
}

ZRatio withinBounds(ZRatio ratio) {
    if (!wide::isfinite(ratio.gain)) {
        throw Error("This is not a finite number. Look for a division by zero or an overflow");
    }
    if (std::abs(ratio.delay) > static_cast<std::int64_t>(maxDelaySamples)) {
        throw Error(fmt::format("A delay can be at most {} periods", maxDelaySamples));
    }
    for (const std::vector<WideTaps>* side : {&ratio.num, &ratio.den}) {
        std::size_t degree = 0;
        for (const WideTaps& factor : *side) {
            degree += factor.size() - 1;
        }
        requireTapCount(degree);
    }
    return ratio.isZero() ? ZRatio{} : ratio;
}

WideTaps multipliedOut(const std::vector<WideTaps>& factors, Wide gain) {
    WideTaps whole{gain};
    for (const WideTaps& factor : factors) {
        WideTaps product(whole.size() + factor.size() - 1);
        for (std::size_t i = 0; i < whole.size(); ++i) {
            for (std::size_t j = 0; j < factor.size(); ++j) {
                product[i + j] += whole[i] * factor[j];
            }
        }
        whole = std::move(product);
    }
    return whole;
}

/// The factors of `all` that are left when each of `some` has taken one that equals it.
std::vector<WideTaps> without(std::vector<WideTaps> all, const std::vector<WideTaps>& some) {
    for (const WideTaps& factor : some) {
        if (const auto found = std::ranges::find(all, factor); found != all.end()) {
            all.erase(found);
        }
    }
    return all;
}

std::vector<WideTaps> together(std::vector<WideTaps> some, const std::vector<WideTaps>& more) {
    some.insert(some.end(), more.begin(), more.end());
    return some;
}

TapList factorOrOne(const std::vector<WideTaps>& factors, std::size_t index) {
    if (index >= factors.size()) {
        return {1};
    }
    TapList taps(factors[index].size());
    std::ranges::transform(factors[index], taps.begin(), [](Wide tap) { return narrow(tap); });
    return taps;
}

} // namespace

ZRatio ZRatio::ofTaps(WideTaps taps) {
    while (!taps.empty() && taps.back() == 0) {
        taps.pop_back();
    }
    const auto first = std::ranges::find_if(taps, [](Wide tap) { return tap != 0; });
    const std::int64_t delay = first - taps.begin();
    taps.erase(taps.begin(), first);
    if (taps.size() <= 1) {
        return withinBounds({taps.empty() ? Wide{0} : taps[0], delay});
    }
    return withinBounds({1, delay, {taps}});
}

ZRatio ZRatio::ofFallingPowers(const WideTaps& coefficients) {
    return ofTaps(coefficients) * ZRatio{1, 1 - static_cast<std::int64_t>(coefficients.size())};
}

ZRatio operator*(ZRatio a, const ZRatio& b) {
    return withinBounds(
        {a.gain * b.gain, a.delay + b.delay, together(std::move(a.num), b.num), together(std::move(a.den), b.den)});
}

ZRatio operator+(const ZRatio& a, const ZRatio& b) {
    if (a.isZero() || b.isZero()) {
        return a.isZero() ? b : a;
    }
    const std::int64_t delay = std::min(a.delay, b.delay);
    WideTaps sum;
    const auto add = [&](const ZRatio& term, const ZRatio& other) {
        const WideTaps taps = multipliedOut(together(term.num, without(other.den, term.den)), term.gain);
        const auto later = static_cast<std::size_t>(term.delay - delay);
        requireTapCount(later + taps.size());
        sum.resize(std::max(sum.size(), later + taps.size()));
        for (std::size_t k = 0; k < taps.size(); ++k) {
            sum[later + k] += taps[k];
        }
    };
    add(a, b);
    add(b, a);
    return ZRatio::ofTaps(sum) * ZRatio{1, delay, {}, together(a.den, without(b.den, a.den))};
}

ZRatio reciprocalOf(const ZRatio& ratio) {
    if (ratio.isZero()) {
        throw Error("This divides by zero");
    }
    return withinBounds({1 / ratio.gain, -ratio.delay, ratio.den, ratio.num});
}

ZRatio powerOf(const ZRatio& base, Wide exponent) {
    if (base.isNumber()) {
        return withinBounds({wide::pow(base.gain, exponent)});
    }
    if (exponent != wide::floor(exponent) || wide::abs(exponent) > Wide{static_cast<double>(maxDelaySamples)}) {
        throw Error(fmt::format("A power of z is a whole number, of at most {}", maxDelaySamples));
    }
    ZRatio square = exponent < 0 ? reciprocalOf(base) : base;
    ZRatio power{1};
    for (auto left = std::abs(wide::llround(exponent)); left > 0; left /= 2) {
        power = left % 2 == 1 ? power * square : power;
        square = left > 1 ? square * square : square;
    }
    return power;
}

DiscreteFilter filterOf(const ZRatio& ratio) {
    if (ratio.delay < 0) {
        throw Error(fmt::format("The output would come {} before the input, which no filter can do. In powers of z, "
                                "the numerator's order must not be higher than the denominator's.",
                                ratio.delay == -1 ? "one period" : fmt::format("{} periods", -ratio.delay)));
    }
    DiscreteFilter filter{.delay = static_cast<std::size_t>(ratio.delay)};
    const double gain = narrow(ratio.gain);
    const bool gainIsTap = ratio.num.empty() || gain == 0 || !std::isfinite(gain); // append() refuses the last two
    filter.gain = gainIsTap ? 1 : gain;
    for (std::size_t i = 0; i < std::max({ratio.num.size(), ratio.den.size(), std::size_t{1}}); ++i) {
        filter.append(i == 0 && gainIsTap ? TapList{gain} : factorOrOne(ratio.num, i), factorOrOne(ratio.den, i));
    }
    return filter;
}

} // namespace leadlag::notation::discrete
