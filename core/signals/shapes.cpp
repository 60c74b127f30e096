#include "core/signals/shapes.hpp"

#include "core/text/catalogue.hpp"

#include <array>
#include <cmath>

namespace leadlag {
namespace {

using SignalPointer = std::shared_ptr<const Signal>;

/// High for the first half of each cycle.
class SquareSignal final : public Signal {
public:
    SquareSignal(double amplitude, double hertz) : amplitude_(amplitude), halfPeriod_(0.5_w / hertz) {}

    // A sample that misses an edge only by the rounding of Δt and f counts as on it.
    [[nodiscard]] double at(Wide t) const override { return level(indexAt(t + 4 * epsilon * wide::abs(t))); }
    [[nodiscard]] std::int64_t indexAt(Wide t) const override {
        return static_cast<std::int64_t>(wide::floor(t / halfPeriod_));
    }
    [[nodiscard]] Piece piece(std::int64_t index) const override {
        return {.end = static_cast<Wide>(index + 1) * halfPeriod_, .atOrigin = {.derivatives = {level(index)}}};
    }

private:
    [[nodiscard]] double level(std::int64_t index) const { return index % 2 == 0 ? amplitude_ : -amplitude_; }

    double amplitude_;
    Wide halfPeriod_;
};

class LateStep final : public Signal {
public:
    LateStep(double time, double height) : time_(time), height_(height) {}

    // A sample that misses the step only by the rounding of Δt counts as on it.
    [[nodiscard]] double at(Wide t) const override { return indexAt(t + 4 * epsilon * wide::abs(t)) > 0 ? height_ : 0; }
    [[nodiscard]] std::int64_t indexAt(Wide t) const override { return t < time_ ? 0 : 1; }
    [[nodiscard]] Piece piece(std::int64_t index) const override {
        return index > 0 ? Piece{.atOrigin = {.derivatives = {height_}}} : Piece{.end = time_};
    }

private:
    Wide time_;
    double height_;
};

SignalPointer smooth(const LocalInput& atZero) {
    return std::make_shared<SmoothSignal>(atZero);
}

SignalPointer makePolynomial(const std::vector<double>& v, double /*duration*/) {
    LocalInput atZero{.terms = v.size()};
    Wide factorial = 1;
    for (std::size_t k = 0; k < v.size(); ++k) {
        atZero.derivatives.at(k) = factorial * v[k];
        factorial *= static_cast<Wide>(k + 1);
    }
    return smooth(atZero);
}

SignalPointer makeSine(const std::vector<double>& v, double /*duration*/) {
    const Wide phase = v[2] * widePi / 180;
    return smooth({.wave = {v[0] * wide::sin(phase), -v[0] * wide::cos(phase)}, .rate = {0, 2 * widePi * v[1]}});
}

SignalPointer makeSquare(const std::vector<double>& v, double duration) {
    constexpr double mostCycles = 1e7; // the exact curve has to pass through each
    if (v[1] * duration > mostCycles) {
        throw Error("The square wave would run for more than the limit of 10 million cycles. Lower its frequency, or "
                    "shorten the duration.");
    }
    return std::make_shared<SquareSignal>(v[0], v[1]);
}

constexpr Parameter signedParameter(std::string_view name, std::string_view symbol, std::string_view description,
                                    double initial, double span) {
    return {name, symbol, description, initial, -span, span, Parameter::Scale::linear};
}

std::vector<Parameter> higherTerms() {
    constexpr std::array<std::array<std::string_view, 2>, maxPieceTerms - 3> names{{{"k3", "k₃"},
                                                                                    {"k4", "k₄"},
                                                                                    {"k5", "k₅"},
                                                                                    {"k6", "k₆"},
                                                                                    {"k7", "k₇"},
                                                                                    {"k8", "k₈"},
                                                                                    {"k9", "k₉"},
                                                                                    {"k10", "k₁₀"},
                                                                                    {"k11", "k₁₁"},
                                                                                    {"k12", "k₁₂"},
                                                                                    {"k13", "k₁₃"},
                                                                                    {"k14", "k₁₄"},
                                                                                    {"k15", "k₁₅"},
                                                                                    {"k16", "k₁₆"}}};
    std::vector<Parameter> terms;
    terms.reserve(names.size());
    for (const auto& [name, symbol] : names) {
        terms.push_back(signedParameter(name, symbol, "term of that power of t", 0, 0.1));
    }
    return terms;
}

} // namespace

std::vector<Parameter> Shape::parametersFor(std::size_t count) const {
    std::vector<Parameter> all = parameters;
    for (std::size_t i = 0; i < further.size() && all.size() < count; ++i) {
        all.push_back(further[i]);
    }
    return all;
}

std::shared_ptr<const Signal> makeStepAt(double time, double height) {
    return std::make_shared<LateStep>(time, height);
}

std::span<const Shape> shapes() {
    constexpr Parameter amplitude = signedParameter("amplitude", "X", "amplitude", 100, 200);
    constexpr Parameter frequency{
        "frequency", "f", "frequency", 0.03, 1e-3, 1, Parameter::Scale::logarithmic, Parameter::Domain::positive,
        Unit::hertz};
    static const std::vector<Shape> table{
        {"step",
         "Step",
         "x = X",
         {amplitude},
         [](const std::vector<double>& v, double) { return smooth({.derivatives = {v[0]}}); }},
        {"ramp",
         "Ramp",
         "x = k₁t",
         {signedParameter("k1", "k₁", "slope", 1, 5)},
         [](const std::vector<double>& v, double) {
             return smooth({.terms = 2, .derivatives = {0, v[0]}});
         }},
        {"poly",
         "Parabola",
         "x = k₀ + k₁t + k₂t²",
         {signedParameter("k0", "k₀", "constant term", 100, 200), signedParameter("k1", "k₁", "slope", -4, 5),
          signedParameter("k2", "k₂", "square term", 0.05, 0.1)},
         makePolynomial,
         higherTerms()},
        {"sine",
         "Sine",
         "x = X sin(2πft + φ°)",
         {amplitude, frequency, signedParameter("phase", "φ°", "phase in degrees", 0, 180)},
         makeSine},
        {"exp",
         "Exponential",
         "x = X exp(σt)",
         {amplitude, signedParameter("rate", "σ", "growth rate per second", -0.05, 0.2)},
         [](const std::vector<double>& v, double) { return smooth({.wave = v[0], .rate = v[1]}); }},
        {"square", "Square", "x = ±X, starting high", {amplitude, frequency}, makeSquare},
    };
    return table;
}

const Shape& shapeNamed(std::string_view name) {
    return findNamed(shapes(), name, "input shape");
}

} // namespace leadlag
