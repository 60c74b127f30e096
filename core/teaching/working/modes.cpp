#include "core/teaching/working/modes.hpp"

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

/// What cancels to within this much of its terms is zero: a resonance, or a pole that a zero hides.
constexpr Wide cancelledWithin = 1e-12_w;

using TaylorSeries = std::vector<WideComplex>;

struct RepeatedPole {
    WideComplex at;
    std::size_t count;
};

std::vector<RepeatedPole> distinctPolesOf(const Model& model) {
    std::vector<RepeatedPole> poles;
    for (const WideComplex pole : model.poles()) {
        const auto same = std::ranges::find_if(poles, [&](const RepeatedPole& p) {
            return wide::abs(p.at - pole) <= splitOfDoubleRoot * wide::abs(pole);
        });
        if (same == poles.end()) {
            poles.push_back({pole, 1});
        } else {
            ++same->count;
            same->at += (pole - same->at) / static_cast<Wide>(same->count);
        }
    }
    std::ranges::stable_sort(poles, {}, [](const RepeatedPole& p) { return wide::abs(p.at); });
    return poles;
}

/// Multiplies a series about `at` by p(s).
void multiplyAbout(TaylorSeries& series, WideComplex at, const Quadratic& p) {
    const auto sum = [](WideComplex a, WideComplex b, WideComplex c) {
        const Wide size = wide::abs(a) + wide::abs(b) + wide::abs(c);
        return wide::abs(a + b + c) <= cancelledWithin * size ? WideComplex{} : a + b + c;
    };
    const std::array shifted{sum(Wide{p.s2} * at * at, Wide{p.s1} * at, p.s0), sum(2 * Wide{p.s2} * at, p.s1, 0),
                             WideComplex(p.s2)};
    for (std::size_t k = series.size(); k-- > 0;) {
        series[k] *= shifted[0];
        for (std::size_t j = 1; j <= std::min<std::size_t>(k, 2); ++j) {
            series[k] += shifted[j] * series[k - j];
        }
    }
}

/// Divides a series about `at` by (s − pole) as often as the pole repeats.
void divideAbout(TaylorSeries& series, WideComplex at, const RepeatedPole& pole) {
    for (std::size_t repeat = 0; repeat < pole.count; ++repeat) {
        WideComplex lower = 0;
        for (WideComplex& term : series) {
            lower = term = (term - lower) / (at - pole.at);
        }
    }
}

/// The input's transform is Σ k!·coefficients[k]/(s − rate)^(k+1). This is that times (s − rate)ⁿ, about `at`.
TaylorSeries inputNumeratorAbout(WideComplex at, const Mode& input, std::size_t terms) {
    TaylorSeries series(terms);
    Wide factorial = 1;
    for (std::size_t k = 0; k < input.coefficients.size(); ++k) {
        for (std::size_t j = terms; j-- > 0;) {
            series[j] = series[j] * (at - input.rate) + (j > 0 ? series[j - 1] : factorial * input.coefficients[k]);
        }
        factorial *= static_cast<Wide>(k + 1);
    }
    return series;
}

/// What one of the output's poles contributes. `poles` holds the input's too.
Mode modeAt(const RepeatedPole& pole, const std::vector<RepeatedPole>& poles, const Model& model, const Mode& input) {
    TaylorSeries series = inputNumeratorAbout(pole.at, input, pole.count);
    for (const Quadratic& factor : model.numFactors()) {
        multiplyAbout(series, pole.at, factor);
    }
    for (const RepeatedPole& other : poles) {
        if (&other != &pole) {
            divideAbout(series, pole.at, other);
        }
    }
    Mode mode{{series.rbegin(), series.rend()}, pole.at};
    Wide divisor = model.den()[0];
    for (std::size_t k = 0; k < pole.count; ++k) {
        mode.coefficients[k] /= divisor;
        divisor *= static_cast<Wide>(k + 1);
    }
    return mode;
}

} // namespace

ModalResponse modalResponse(const Model& model, const Mode& input) {
    std::vector<RepeatedPole> poles = distinctPolesOf(model);
    auto driven = std::ranges::find_if(poles, [&](const RepeatedPole& p) {
        return wide::abs(p.at - input.rate) <= cancelledWithin * wide::abs(input.rate);
    });
    if (driven == poles.end()) {
        driven = poles.insert(poles.end(), {input.rate, 0});
    }
    const std::size_t ownPowers = driven->count;
    driven->count += input.coefficients.size();

    ModalResponse response;
    for (const RepeatedPole& pole : poles) {
        Mode mode = modeAt(pole, poles, model, {input.coefficients, driven->at});
        if (&pole == &*driven) {
            // At resonance the lowest powers are the system's own.
            response.forced = mode;
            std::fill_n(response.forced.coefficients.begin(), ownPowers, 0);
            mode.coefficients.resize(ownPowers);
        }
        if (!mode.coefficients.empty()) {
            response.free.push_back(mode);
        }
    }
    return response;
}

} // namespace leadlag
