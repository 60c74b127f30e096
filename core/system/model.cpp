#include "core/numerics/number_text.hpp"
#include "core/system/model_factors.hpp"
#include "leadlag/chain.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

double checkedDelay(double delay) {
    if (!std::isfinite(delay)) {
        throw Error("The dead time is NaN or infinite. Give a finite number of seconds.");
    }
    if (delay < 0) {
        throw Error("The dead time is " + exactText(delay) +
                    " s. It cannot be negative: the output would come before the input.");
    }
    return delay + 0.0;
}

void requireOrder(std::size_t order, const std::string& side) {
    if (order > maxOrder) {
        throw Error("The " + side + "'s order is " + std::to_string(order) + ", and the highest possible is " +
                    std::to_string(maxOrder) + ". Leave out the fastest poles and zeros.");
    }
}

void requireFinite(double coefficient) {
    validate(System{.num = {.s0 = coefficient}});
}

void trimAndCheck(std::vector<double>& polynomial, const std::string& side) {
    polynomial.erase(polynomial.begin(), std::ranges::find_if(polynomial, [](double value) { return value != 0; }));
    if (polynomial.empty()) {
        polynomial = {0};
    }
    requireOrder(polynomial.size() - 1, side);
    std::ranges::for_each(polynomial, requireFinite);
}

void trimAndCheck(std::vector<Quadratic>& factors, const std::string& side) {
    std::size_t order = 0;
    for (const Quadratic& factor : factors) {
        order += factor.degree();
        std::ranges::for_each(std::initializer_list<double>{factor.s2, factor.s1, factor.s0}, requireFinite);
    }
    requireOrder(order, side);
    std::erase(factors, Quadratic{.s0 = 1});
    if (std::ranges::find(factors, Quadratic{}) != factors.end()) {
        factors = {Quadratic{}};
    }
}

std::vector<double> coefficientsOf(const Quadratic& p) {
    const std::initializer_list<double> all{p.s2, p.s1, p.s0};
    return {all.end() - 1 - p.degree(), all.end()};
}

std::vector<std::complex<double>> rootsOfEach(const std::vector<Quadratic>& factors) {
    std::vector<std::complex<double>> roots;
    for (const Quadratic& factor : factors) {
        const std::vector<std::complex<double>> own = factor.roots();
        roots.insert(roots.end(), own.begin(), own.end());
    }
    return roots;
}

} // namespace

Model::Model(const System& section, double delay)
    : num_(coefficientsOf(section.num)),
      den_(coefficientsOf(section.den)), numFactors_{section.num}, denFactors_{section.den}, sections_{section},
      delay_(checkedDelay(delay)) {}

Model Model::fromPolynomials(std::vector<double> num, std::vector<double> den, double delay) {
    trimAndCheck(den, "denominator");
    trimAndCheck(num, "numerator");
    if (num.size() <= 3 && den.size() <= 3) {
        return {System{quadraticOf(num), quadraticOf(den)}, delay};
    }
    Model model = fromFactors(factorsOf(num), factorsOf(den), delay);
    model.num_ = std::move(num);
    model.den_ = std::move(den);
    return model;
}

Model Model::fromFactors(std::vector<Quadratic> num, std::vector<Quadratic> den, double delay) {
    trimAndCheck(den, "denominator");
    trimAndCheck(num, "numerator");
    Model model({}, delay);
    model.num_ = multipliedOut(num);
    model.den_ = multipliedOut(den);
    if (model.num_.size() <= 3 && model.den_.size() <= 3) {
        return {System{quadraticOf(model.num_), quadraticOf(model.den_)}, delay};
    }
    model.sections_ = sectionsOf(num, den);
    model.numFactors_ = std::move(num);
    model.denFactors_ = std::move(den);
    return model;
}

Model Model::series(const std::vector<Model>& stages) {
    if (stages.size() == 1) {
        return stages[0];
    }
    std::vector<Quadratic> num;
    std::vector<Quadratic> den;
    double delay = 0;
    for (const Model& stage : stages) {
        num.insert(num.end(), stage.numFactors_.begin(), stage.numFactors_.end());
        den.insert(den.end(), stage.denFactors_.begin(), stage.denFactors_.end());
        delay += stage.delay_;
    }
    return fromFactors(std::move(num), std::move(den), delay);
}

Model Model::withDelay(double delay) const {
    Model model = *this;
    model.delay_ = checkedDelay(delay);
    return model;
}

std::vector<std::complex<double>> Model::poles() const {
    return rootsOfEach(denFactors_);
}

std::vector<std::complex<double>> Model::zeros() const {
    return rootsOfEach(numFactors_);
}

std::optional<System> Model::asSection() const {
    return sections_.size() == 1 && delay_ == 0 ? std::optional(sections_[0]) : std::nullopt;
}

void validate(const Model& model) {
    if (model.sections().size() > 1 && model.den()[0] != 0 && model.num().size() > model.den().size()) {
        throw Error("The system is improper: the numerator's order (" + std::to_string(model.num().size() - 1) +
                    ") is higher than the denominator's (" + std::to_string(model.order()) +
                    "). Add a lag to the denominator, or drop the numerator's highest term.");
    }
    for (const System& section : model.sections()) {
        validate(section);
    }
}

} // namespace leadlag
