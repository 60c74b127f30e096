#include "core/discretisation/dead_time.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/scaled_model.hpp"
#include "core/simulation/exact_curve.hpp"
#include "core/teaching/working_writer.hpp"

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

class ChainWorking : WorkingWriter {
public:
    ChainWorking(const WorkingWriter& writer, const Model& model, const Sampling& sampling)
        : WorkingWriter(writer), model_(model), sampling_(sampling), chosen_(discretiseChain(model, sampling)),
          dead_(splitDeadTime(model.delay(), sampling.dt)), scaled_(scaleToPeriod(model, sampling.dt, dead_.fraction)) {
    }

    void write() {
        writeSystem();
        writePoles();
        const Method method = sampling_.method;
        if (method != Method::linear && method != Method::zoh) {
            writePolynomial(method == Method::blend ? "p" : "b");
        }
        if (method == Method::linear || method == Method::blend || method == Method::zoh) {
            writeFromSamples(method == Method::zoh ? method : Method::linear, method == Method::blend ? "q" : "b");
        }
        if (method == Method::blend) {
            heading("The blend");
            maths("b_k = " + latexSum({{sampling_.blend, "p_k"}, {1 - sampling_.blend, "q_k"}}, digits));
            list("b", chosen_.b);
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
        heading("The system");
        maths(std::string(R"(H(s) = \frac{N(s)}{D(s)})") + (model_.delay() > 0 ? " e^{-L s}" : "") +
              R"( \qquad \Delta t = )" + number(sampling_.dt) + R"(\,\mathrm{s})");
        maths("N(s) = " + polynomial(model_.num(), "s"));
        maths("D(s) = " + polynomial(model_.den(), "s"));
        value("n", model_.order());
        if (model_.delay() > 0) {
            prose("The dead time is d whole periods, which are a plain buffer, and a fraction of one.");
            value(R"(d + \theta = \frac{L}{\Delta t} = \frac{)" + number(model_.delay()) + "}{" + number(sampling_.dt) +
                      "}",
                  model_.delay() / sampling_.dt);
        }
        value(R"(\theta)", dead_.fraction);
    }

    void writePoles() {
        heading("The poles, and what one period does to them");
        prose("From here on time is counted in periods, so each pole is a root of D times the period.");
        maths(R"(\sigma = s \Delta t)");
        std::size_t count = 0;
        for (const ScaledPole& pole : scaled_.poles) {
            std::string indices = std::to_string(++count);
            std::string place = number(toDouble(pole.centre));
            if (pole.isPair()) {
                indices += "," + std::to_string(++count);
                place += R"( \pm )" + number(std::sqrt(pole.spreadSquared.high)) + R"(\,i)";
            }
            maths(std::string(R"(\sigma_{)").append(indices).append("} = ").append(place));
        }
        prose("Every free motion of the system must obey the recurrence, and that fixes a.");
        maths(R"(\sum_k a_k z^{-k} = \prod_k (1 - e^{\sigma_k} z^{-1}))");
        std::vector<double> a = discretiseChain(model_, withMethod(sampling_, Method::zoh)).a;
        a.resize(scaled_.order + 1);
        list("a", a);
    }

    void writePolynomial(const std::string& taps) {
        const std::vector<double> inW = roundedTerms(polynomialNumerator(scaled_).ofW);
        heading("Exact for every polynomial up to degree m");
        value("m", static_cast<double>(inW.size() - 1));
        prose("The m + 1 weights of the input must make the filter's response agree with the system's up to that "
              "power. P is the numerator, once the denominator is monic.");
        const std::vector<double> num = roundedTerms(scaled_.num);
        maths(R"(P(\sigma) = )" + polynomial({num.rbegin(), num.rend()}, R"(\sigma)"));
        maths(
            R"(\sum_j g_j \sigma^j = P(\sigma) e^{(m - n - \theta) \sigma} \prod_k \frac{e^{\sigma} - e^{\sigma_k}}{\sigma - \sigma_k})");
        list("g", roundedTerms(seriesToMatch(scaled_)));
        prose("The same series in differences, again up to the power m:");
        maths(R"(\sum_j B_j w^j = \sum_j g_j (\ln(1 + w))^j \qquad w = z - 1)");
        list("B", inW);
        prose("Multiplied out, these are the weights.");
        maths(R"(\sum_k )" + taps + R"(_k z^{m - k} = \sum_j B_j (z - 1)^j)");
        list(taps, discretiseChain(model_, withMethod(sampling_, Method::quadratic)).b);
    }

    void writeFromSamples(Method method, const std::string& taps) {
        const bool ramp = method == Method::linear;
        heading(ramp ? "Exact for a broken line" : "Exact for a held input");
        prose(std::string(ramp ? "Such an input is a sum of ramps. R is the response to one that rises by 1 each period"
                               : "Such an input is a sum of steps. R is the response to a unit step") +
              ", sampled after the fraction of dead time. Before the first sample it is zero.");
        const std::size_t terms = scaled_.order + (dead_.fraction > 0 ? 2 : 1);
        const LocalInput input{.terms = 2, .derivatives = {ramp ? 0 : Wide{1}, ramp ? 1 / Wide{sampling_.dt} : 0}};
        ExactCurve curve(model_.withDelay(dead_.fraction * sampling_.dt), std::make_shared<SmoothSignal>(input),
                         {.kind = Start::Kind::rest}, sampling_.dt);
        for (std::size_t i = 0; i < terms + (ramp ? 1 : 0); ++i) {
            value(subscripted("R", i), curve.at(static_cast<Wide>(i) * sampling_.dt));
        }
        maths(taps + R"(_k = \sum_j a_j )" + (ramp ? "(R_{k-j+1} - 2 R_{k-j} + R_{k-j-1})" : "(R_{k-j} - R_{k-j-1})"));
        std::vector<double> b = discretiseChain(model_, withMethod(sampling_, method)).b;
        b.resize(terms);
        list(taps, b);
        prose("This sum loses digits at short periods, so the numbers come from an equivalent route that does not.");
    }

    void writeRecurrence() {
        heading("The recurrence");
        if (sampling_.method == Method::twoStage) {
            prose("The two-stage scheme steps each period with the parabola through the last three samples instead:");
        } else if (!interpolates(sampling_.method) && sampling_.method != Method::zoh) {
            otherMethod(sampling_.method);
        }
        std::vector<Term> terms;
        for (std::size_t k = 1; k < chosen_.a.size(); ++k) {
            terms.push_back({-chosen_.a[k], sampleBefore("y", k)});
        }
        for (std::size_t k = 0; k < chosen_.b.size(); ++k) {
            terms.push_back({chosen_.b[k], sampleBefore("x", chosen_.delay + k)});
        }
        maths("y_i = " + latexSum(terms, digits));
        if (!chosen_.note.empty()) {
            prose(chosen_.note);
        }
        if (chosen_.sections.size() > 1) {
            prose("In one piece this amplifies rounding, so it is factored and runs as " +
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
