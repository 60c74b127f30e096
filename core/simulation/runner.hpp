#pragma once

#include "core/simulation/engines.hpp"

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace leadlag {

[[nodiscard]] constexpr bool takesUnevenSteps(Method method) {
    return method == Method::quadratic || method == Method::linear || method == Method::twoStage;
}

/// Runs any method from any start, one sample at a time. It chooses the engine, and takes it through the start.
class Runner {
public:
    /// First values are taken from the response to `signal`. It must be valid from −firstStep on if the start
    /// looksBack(). Throws Error if the method or the start does not apply to the model, or to uneven steps.
    Runner(const Model& model, const Sampling& sampling, const Start& start,
           const std::shared_ptr<const Signal>& signal, double firstStep, bool evenSteps);

    /// Keeps the output within the limits, as exported code does. Call it once, before the first sample.
    /// Throws Error for uneven steps, and for two-stage from first values.
    /// `pid` is the system again, if it has the PID's own algorithm.
    void limitTo(const Limits& limits, const std::optional<Pid>& pid = {});

    /// `step` is the time since the sample before.
    double next(double x, double step) {
        if (taken_ < startingSamples_) {
            return nextOfStart(x);
        }
        return std::visit([=](auto& engine) { return engine.step(x, step); }, engine_);
    }

    /// y' at the latest sample, if the method carries it.
    [[nodiscard]] std::optional<double> slope() const {
        const auto* twoStage = std::get_if<TwoStageEngine>(&engine_);
        return twoStage != nullptr ? twoStage->slope() : std::nullopt;
    }

    /// Anything done other than as asked; otherwise empty.
    [[nodiscard]] const std::string& note() const { return note_; }

private:
    using Engine = std::variant<ChainEngine, TwoStageEngine, UnevenEngine, LimitedEngine, PidEngine>;

    /// `note` gets anything that the engine will do other than as asked.
    static Engine engineFor(const Model& model, const Sampling& sampling, bool evenSteps, std::string& note);
    void prepareFirstValues(const FirstValuesRequest& request);
    double nextOfStart(double x);

    Model model_;
    Sampling sampling_;
    bool evenSteps_;
    Start::Kind kind_;
    double firstStep_;
    std::size_t startingSamples_ = 1;
    std::size_t taken_ = 0;
    std::string note_; // before the engine, whose choice writes it
    Engine engine_;
};

/// How many of a table's first rows runnerOnRows() wants.
[[nodiscard]] std::size_t rowsForStart(const Model& model);

/// A runner whose first values come from the spline through those rows, or as many as there are (at least one).
/// `times` start at 0.
[[nodiscard]] Runner runnerOnRows(const Model& model, const Sampling& sampling, const Start& start,
                                  const std::vector<double>& values, const std::vector<double>& times, bool evenSteps);

} // namespace leadlag
