#include "core/discretisation/dead_time.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/scaled_model.hpp"
#include "core/simulation/exact_curve.hpp"
#include "core/teaching/working/working_writer.hpp"

#include <algorithm>

namespace leadlag {
namespace {

std::string subscripted(const std::string& symbol, std::size_t index) {
    return symbol + "_{" + std::to_string(index) + "}";
}

std::string sampleBefore(const std::string& signal, std::size_t periods) {
    return signal + (periods == 0 ? "_i" : "_{i-" + std::to_string(periods) + "}");
}

std::vector<double> roundedTerms(const PrecisePolynomial& p) {
    std::vector<double> terms(p.size());
    std::ranges::transform(p, terms.begin(), toDouble);
    return terms;
}

/// An input from whose delayed copies a method takes every input to be built.
struct BuildingBlock {
    const char* heading;
    const char* introduction;
    std::vector<Wide> derivatives; ///< at its start, with time in periods; none for an impulse
    const char* weight;            ///< the formula of the k-th
};

BuildingBlock buildingBlockOf(Method method) {
    switch (method) {
    case Method::impulse:
        return {"Exact for impulses",
                "A sample of 1 stands for an impulse of area Δt. R is the response to one",
                {},
                R"(\sum_l a_l R_{k-l})"};
    case Method::zoh:
        return {"Exact for a held input",
                "Such an input is a sum of steps. R is the response to a unit step",
                {1},
                R"(\sum_l a_l (R_{k-l} - R_{k-l-1}))"};
    case Method::twoStage:
        return {"Exact for the parabola through the last three samples",
                "At each sample a new parabola takes over. It differs from the last by a multiple of t(t + 1)/2, with "
                "t in periods. R is the response to that",
                {0, 0.5_w, 1},
                R"(\sum_l a_l (R_{k-l+1} - 3 R_{k-l} + 3 R_{k-l-1} - R_{k-l-2}))"};
    default:
        return {"Exact for straight lines between the samples",
                "Such an input is a sum of ramps. R is the response to one that rises by 1 each period",
                {0, 1},
                R"(\sum_l a_l (R_{k-l+1} - 2 R_{k-l} + R_{k-l-1}))"};
    }
}

/// From rest. The response to an impulse is that of s·H(s) to a step.
ExactCurve responseTo(const BuildingBlock& block, const Model& model, double dt) {
    std::vector<Quadratic> num = model.numFactors();
    LocalInput input{.terms = 3, .derivatives = {dt}};
    if (block.derivatives.empty()) {
        num.push_back({0, 1, 0});
    }
    for (std::size_t k = 0; k < block.derivatives.size(); ++k) {
        input.derivatives.at(k) = block.derivatives[k] / wide::pow(Wide{dt}, static_cast<int>(k));
    }
    return {block.derivatives.empty() ? Model::fromFactors(num, model.denFactors(), model.delay()) : model,
            std::make_shared<SmoothSignal>(input),
            {.kind = Start::Kind::rest},
            dt};
}

class ChainWorking : WorkingWriter {
public:
    ChainWorking(const WorkingWriter& writer, const Model& model, const Sampling& sampling)
        : WorkingWriter(writer), model_(model), sampling_(sampling), chosen_(discretiseChain(model, sampling)),
          dead_(splitDeadTime(model.delay(), sampling.dt)), scaled_(scaleToPeriod(model, sampling.dt, dead_.fraction)) {
    }

    void write() {
        writeSystem();
        heading("The method: " + std::string(infoOf(sampling_.method).label));
        switch (sampling_.method) {
        case Method::tustin:
        case Method::forward:
        case Method::backward:
        case Method::central:
            writeSubstitution();
            break;
        default:
            prose("It keeps the system's poles exactly. They give a, and the method's own rule then gives b.");
            writePoles();
            writeWeights();
        }
        writeRecurrence();
    }

private:
    void list(const std::string& symbol, const std::vector<double>& values) {
        for (std::size_t k = 0; k < values.size(); ++k) {
            value(subscripted(symbol, k), values[k]);
        }
    }

    [[nodiscard]] std::string polynomial(const std::vector<double>& falling, const std::string& variable) const {
        std::vector<Term> terms;
        for (const double coefficient : falling) {
            const std::size_t power = falling.size() - 1 - terms.size();
            const std::string raised = variable + (power > 1 ? "^{" + std::to_string(power) + "}" : "");
            terms.push_back({coefficient, power == 0 ? "" : raised});
        }
        return latexSum(terms, digits);
    }

    void writeSystem() {
        systemHeading();
        maths(std::string(inLoop ? "C" : "H") + R"((s) = \frac{N(s)}{D(s)})" + (model_.delay() > 0 ? " e^{-L s}" : "") +
              R"( \qquad \Delta t = )" + number(sampling_.dt) + R"(\,\mathrm{s})");
        maths("N(s) = " + polynomial(model_.num(), "s"));
        maths("D(s) = " + polynomial(model_.den(), "s"));
        value("n", model_.order());
        nameSignals();
        if (model_.delay() > 0) {
            prose("The dead time is d whole periods, which are a plain buffer, and a fraction θ of one.");
            value(R"(d + \theta = \frac{L}{\Delta t} = \frac{)" + number(model_.delay()) + "}{" + number(sampling_.dt) +
                      "}",
                  model_.delay() / sampling_.dt);
            value(R"(\theta)", dead_.fraction);
        }
    }

    void writePoles() {
        heading("The poles, and the coefficients a");
        prose("From here on time is counted in periods, so each pole is a root of D times the period.");
        maths(R"(\sigma = s \Delta t)");
        std::size_t count = 0;
        for (const ScaledPole& pole : scaled_.poles) {
            std::string indices = std::to_string(++count);
            std::string place = number(toDouble(pole.centre));
            if (pole.isPair()) {
                indices += "," + std::to_string(++count);
                place += R"( \pm )" + number(std::sqrt(pole.spreadSquared.high)) + R"(\,j)";
            }
            maths(std::string(R"(\sigma_{)").append(indices).append("} = ").append(place));
        }
        prose("With no input the recurrence must follow the system exactly, and that determines a.");
        maths(R"(\sum_k a_k z^{-k} = \prod_k (1 - e^{\sigma_k} z^{-1}))");
        std::vector<double> a = discretiseChain(model_, withMethod(sampling_, Method::zoh)).a;
        a.resize(scaled_.order + 1);
        list("a", a);
    }

    void writeWeights() {
        switch (sampling_.method) {
        case Method::quadratic:
            writePolynomial("b");
            break;
        case Method::blend:
            writePolynomial("p");
            writeFromSamples(Method::linear, "q");
            heading("The blend");
            maths("b_k = " + latexSum({{sampling_.blend, "p_k"}, {1 - sampling_.blend, "q_k"}}, digits));
            list("b", chosen_.b);
            break;
        case Method::matched:
            writeMatchedZeros();
            break;
        default:
            writeFromSamples(sampling_.method, "b");
        }
    }

    void writePolynomial(const std::string& taps) {
        const std::vector<double> inW = roundedTerms(polynomialNumerator(scaled_).ofW);
        heading("Exact for every polynomial up to degree m");
        value("m", static_cast<double>(inW.size() - 1));
        prose("The m + 1 weights of the input must make the filter's response agree with the system's up to that "
              "power. M is the numerator, once the denominator is divided by its leading coefficient.");
        const std::vector<double> num = roundedTerms(scaled_.num);
        maths(R"(M(\sigma) = )" + polynomial({num.rbegin(), num.rend()}, R"(\sigma)"));
        maths(std::string(R"(\sum_l g_l \sigma^l = M(\sigma) e^{(m - n)") + (model_.delay() > 0 ? R"( - \theta)" : "") +
              R"() \sigma} \prod_k \frac{e^{\sigma} - e^{\sigma_k}}{\sigma - \sigma_k})");
        list("g", roundedTerms(seriesToMatch(scaled_)));
        prose("Write the same series in the forward difference w, again up to the power m.");
        maths(R"(\sum_l B_l w^l = \sum_l g_l (\ln(1 + w))^l \qquad w = z - 1)");
        list("B", inW);
        prose("Multiplied out, these are the weights.");
        maths(R"(\sum_k )" + taps + R"(_k z^{m - k} = \sum_l B_l (z - 1)^l)");
        list(taps, discretiseChain(model_, withMethod(sampling_, Method::quadratic)).b);
    }

    void writeFromSamples(Method method, const std::string& taps) {
        const BuildingBlock block = buildingBlockOf(method);
        heading(block.heading);
        prose(std::string(block.introduction) + (dead_.fraction > 0 ? ", delayed by θ periods" : "") +
              ", at each sample. Before the first it is zero.");
        const std::size_t terms = scaled_.order + (method == Method::twoStage ? 2 : 1) + (dead_.fraction > 0 ? 1 : 0);
        const bool looksAhead = block.derivatives.size() > 1;
        ExactCurve curve = responseTo(block, model_.withDelay(dead_.fraction * sampling_.dt), sampling_.dt);
        for (std::size_t i = 0; i < terms + (looksAhead ? 1 : 0); ++i) {
            value(subscripted("R", i), curve.at(static_cast<Wide>(i) * sampling_.dt));
        }
        maths(taps + "_k = " + block.weight);
        std::vector<double> b = discretiseChain(model_, withMethod(sampling_, method)).b;
        b.resize(terms);
        list(taps, b);
        prose("This sum loses digits at short periods, so the numbers come from an equivalent route that does not.");
    }

    void writeMatchedZeros() {
        heading("The zeros, mapped as the poles are");
        prose("Each zero ρ is a root of N times the period.");
        std::size_t count = 0;
        for (const std::complex<double> zero : model_.zeros()) {
            maths(subscripted(R"(\rho)", ++count) + " = " +
                  complexNumber({zero.real() * sampling_.dt, zero.imag() * sampling_.dt}));
        }
        const std::size_t atInfinity = scaled_.order - count;
        std::string factors;
        if (atInfinity > 0) {
            prose("One zero at infinity stays there, as a delay of one period. Any others go to −1.");
            factors = atInfinity > 1 ? " z^{-1} (1 + z^{-1})" : " z^{-1}";
            factors += atInfinity > 2 ? "^{" + std::to_string(atInfinity - 1) + "}" : "";
        }
        factors += count > 0 ? R"( \prod_l (1 - e^{\rho_l} z^{-1}))" : "";
        maths(R"(\sum_k b_k z^{-k} = K)" + factors);
        prose("K keeps the steady gain or, where there is none, the asymptote at low frequencies.");
        value("K", chosen_.b.at(atInfinity > 0 ? 1 : 0));
        list("b", chosen_.b);
    }

    void writeSubstitution() {
        writeReplacement(*this, sampling_);
        prose("Put that into N and D, clear the fractions, and divide both by the first term of the denominator.");
        maths(R"(\frac{N(s)}{D(s)} \to \frac{\sum_l b_l z^{-l}}{\sum_l a_l z^{-l}})");
        list("a", chosen_.a);
        list("b", chosen_.b);
    }

    void writeRecurrence() {
        heading("The recurrence");
        std::vector<Term> terms;
        for (std::size_t k = 1; k < chosen_.a.size(); ++k) {
            terms.push_back({-chosen_.a[k], sampleBefore("y", k)});
        }
        for (std::size_t k = 0; k < chosen_.b.size(); ++k) {
            terms.push_back({chosen_.b[k], sampleBefore("x", chosen_.delay + k)});
        }
        recurrence(terms, model_, sampling_);
        if (!chosen_.note.empty()) {
            prose(chosen_.note);
        }
        if (chosen_.sections.size() > 1) {
            prose("Written as one sum it magnifies rounding errors, which is why it has so many digits. It is "
                  "factored, and runs as " +
                  std::to_string(chosen_.sections.size()) + " sections.");
        }
    }

    const Model& model_;
    Sampling sampling_;
    Chain chosen_;
    DeadTime dead_;
    ScaledModel scaled_;
};

} // namespace

void writeChainWorking(const WorkingWriter& writer, const Model& model, const Sampling& sampling) {
    ChainWorking(writer, model, sampling).write();
}

} // namespace leadlag
