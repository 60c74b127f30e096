#include "core/export/z_transfer_function.hpp"
#include "core/loop/loop_poles.hpp"
#include "core/loop/margins.hpp"
#include "core/numerics/double_double.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/pid.hpp"
#include "core/teaching/working/working_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>

namespace leadlag {
namespace {

/// Coefficients by their powers, the highest first. A long dead time leaves most powers out.
using SparsePolynomial = std::map<std::size_t, DoubleDouble, std::greater<>>;

SparsePolynomial fromFalling(const std::vector<double>& coefficients) {
    SparsePolynomial p;
    for (const double coefficient : coefficients) {
        p.emplace(coefficients.size() - 1 - p.size(), coefficient);
    }
    return p;
}

/// sum += z^shift·p·q
void addProduct(SparsePolynomial& sum, const SparsePolynomial& p, const SparsePolynomial& q, std::size_t shift) {
    for (const auto& [i, ofP] : p) {
        for (const auto& [k, ofQ] : q) {
            sum[i + k + shift] += ofP * ofQ;
        }
    }
}

std::string powerOf(char variable, std::size_t power) {
    return power < 2 ? std::string(power, variable) : fmt::format("{}^{{{}}}", variable, power);
}

/// num / (z^delay·den), in positive powers of z, as a course in digital control writes it.
struct RatioInZ {
    SparsePolynomial num;
    SparsePolynomial den;
    std::size_t delay;

    explicit RatioInZ(Chain chain) : delay(chain.delay) {
        while (chain.a.size() > 1 && chain.a.back() == 0 && chain.b.back() == 0) {
            chain.a.pop_back();
            chain.b.pop_back();
        }
        num = fromFalling(chain.b);
        den = fromFalling(chain.a);
    }
};

class LoopWorking : WorkingWriter {
public:
    LoopWorking(const WorkingWriter& writer, const Experiment& experiment)
        : WorkingWriter(writer), experiment_(experiment), loop_(loopOf(experiment)),
          controller_(discretiseChain(loop_.controller, experiment.sampling)),
          plant_(heldPlant(loop_, experiment.sampling.dt)) {}

    void write() const {
        heading("The controller in z");
        writeRatio('C', controller_);
        if (hasSetPointWeights(experiment_.entry.form)) {
            prose("C is the feedback path. The PID's set-point weights add a path from the set point alone, which "
                  "moves no pole of the loop.");
        }
        writePlant();
        writeCharacteristicPolynomial();
        writeRoots();
    }

private:
    [[nodiscard]] std::string sum(const SparsePolynomial& p, char variable) const {
        std::vector<Term> terms;
        std::vector<double> coefficients;
        for (const auto& [power, coefficient] : p) {
            coefficients.push_back(toDouble(coefficient));
            terms.push_back({coefficients.back(), powerOf(variable, power)});
        }
        if (variable != 'z') {
            return latexSum(terms, digits);
        }
        const int needed = std::max(digits.value_or(copiedDigits), digitsForSteadyGain(coefficients));
        return latexSum(terms, needed < copiedDigits ? std::optional(needed) : std::nullopt);
    }

    /// With the digits that tell it from 1.
    [[nodiscard]] std::string nearOne(double value) const {
        return latexNumber(value, std::max(digits.value_or(copiedDigits), digitsForSteadyGain({1, -value})));
    }

    void writeRatio(char name, const RatioInZ& ratio) const {
        maths(fmt::format(R"({0}(z) = \frac{{N_{0}(z)}}{{{1} D_{0}(z)}})", name, powerOf('z', ratio.delay)));
        maths(fmt::format("N_{}(z) = {}", name, sum(ratio.num, 'z')));
        maths(fmt::format("D_{}(z) = {}", name, sum(ratio.den, 'z')));
    }

    void writePlant() const {
        const Model& plant = loop_.plant;
        heading("The plant's zero-order-hold equivalent");
        prose("The plant P turns the drive u into the output y.");
        const std::string deadTime = plant.delay() > 0 ? " e^{" + latexSum({{-plant.delay(), "s"}}, digits) + "}" : "";
        maths(fmt::format(R"(P(s) = \frac{{{}}}{{{}}}{})", sum(fromFalling(plant.num()), 's'),
                          sum(fromFalling(plant.den()), 's'), deadTime));
        prose("The drive is held for a period, which is a step less the same step one period later. So take the "
              "z-transform Z of the samples of the plant's step response, and subtract it one period later. This is "
              "exact at the samples.");
        const std::string latency = loop_.latency > 0 ? " e^{" + latexSum({{-loop_.latency, "s"}}, digits) + "}" : "";
        maths(R"(P(z) = (1 - z^{-1}) \, Z\left\{ \frac{P(s))" + latency + R"(}{s} \right\})");
        if (plant.delay() + loop_.latency > 0) {
            const char* delays = loop_.latency == 0  ? "The dead time is"
                                 : plant.delay() > 0 ? "The dead time and the latency together are"
                                                     : "The latency is";
            prose(fmt::format("{} {} Δt. Each whole period is a pole at z = 0, and a fraction of one adds another and "
                              "changes the numerator.",
                              delays, shortText((plant.delay() + loop_.latency) / experiment_.sampling.dt, 6)));
        }
        writeRatio('P', plant_);
    }

    void writeCharacteristicPolynomial() const {
        const std::size_t delay = controller_.delay + plant_.delay;
        SparsePolynomial characteristic;
        addProduct(characteristic, controller_.den, plant_.den, delay);
        addProduct(characteristic, controller_.num, plant_.num, 0);
        heading("The closed loop's characteristic polynomial");
        prose(std::string("The closed loop's poles are where 1 + C(z) P(z) = 0. Clear the fractions.") +
              (experiment_.limited() ? " This holds while the drive stays within its limits." : ""));
        maths(fmt::format(R"(\chi(z) = {} D_C(z) D_P(z) + N_C(z) N_P(z))", powerOf('z', delay)));
        maths(R"(\chi(z) = )" + sum(characteristic, 'z'));
    }

    // They come from the sections, since the roots of a rounded polynomial can be far out.
    void writeRoots() const {
        constexpr std::size_t mostListed = 8;
        if (auto roots = sampledLoopPoles(loop_, experiment_.sampling, mostListed); roots && !roots->empty()) {
            prose("Apart from any at 0, its roots are these, the outermost first.");
            std::erase_if(*roots, [](std::complex<double> lessOne) { return lessOne.imag() < 0; });
            std::ranges::sort(*roots, std::greater(),
                              [](std::complex<double> lessOne) { return std::abs(1.0 + lessOne); });
            for (const std::complex<double> lessOne : *roots) {
                const std::string pair = lessOne.imag() > 0 ? R"( \pm )" + number(lessOne.imag()) + R"(\,j)" : "";
                maths(fmt::format(R"(z = {}{} \qquad |z| = {})", nearOne(1 + lessOne.real()), pair,
                                  nearOne(std::abs(1.0 + lessOne))));
            }
        }
        const Verdict verdict = verdictOn(LoopGain::sampled(loop_, experiment_.sampling));
        prose(verdict.stable() ? "Every root is inside the unit circle, so the sampled loop is stable."
              : verdict.stability == Stability::marginal
                  ? "A root is on the unit circle, so the sampled loop is on the edge of stability."
                  : "Not every root is inside the unit circle, so the sampled loop is unstable.");
    }

    const Experiment& experiment_;
    Loop loop_;
    RatioInZ controller_;
    RatioInZ plant_;
};

} // namespace

void writeLoopWorking(const WorkingWriter& writer, const Experiment& experiment) {
    LoopWorking(writer, experiment).write();
}

} // namespace leadlag
