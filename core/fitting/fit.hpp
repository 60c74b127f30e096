#pragma once

#include "core/fitting/step_log.hpp"
#include "core/jobs/cancellation.hpp"
#include "core/scenario/fit_settings.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// A reason to doubt a fit, or something that it had to assume.
struct Finding {
    enum class Kind {
        // Warnings, with the gravest first.
        noResponse,
        closedLoop,
        saturates,
        drift,
        gainVaries,
        endsTooSoon,
        fewCounts,
        uncertainGain,
        predictsBadly,
        pattern,
        // Notes.
        neverSettles,
        tooFewRows,
        noInput,
        notAtRest,
        rowsLeftOut
    };

    Kind kind;
    std::string text;       ///< what was seen, in sentences, which may mark settings
    std::string nextTest{}; ///< what to do about it; every warning has one

    [[nodiscard]] bool isWarning() const { return kind <= Kind::pattern; }
    /// Its key in JSON, such as "gain-varies".
    [[nodiscard]] std::string_view name() const;
};

/// How closely a model follows a log, in the output's units.
struct FitQuality {
    double rms = 0;                        ///< of the residual in the stretch
    double noise = 0;                      ///< what a perfect model would leave
    std::optional<double> predictionRms{}; ///< of the residual outside the stretch, if there are rows there
    /// An input and an output at which the model is at rest: where the test began.
    double restingInput = 0;
    double restingOutput = 0;
};

struct Fit {
    FitModel model;
    FitQuality quality;
    std::vector<Range> intervals;  ///< 95 %, for each of infoOf(model.kind).parameters
    std::vector<Finding> findings; ///< in the order of their kinds

    [[nodiscard]] bool hasWarning() const { return !findings.empty() && findings.front().isWarning(); }
};

struct Fits {
    std::vector<Fit> all;  ///< in the order of ModelKind
    ModelKind recommended; ///< the simplest that the data support

    [[nodiscard]] const Fit& of(ModelKind kind) const { return all[static_cast<std::size_t>(kind)]; }
};

/// Fits every kind of model by least squares on its simulated output: see docs/mathematics.md. Throws Error, with the
/// test to run instead, if there is nothing to fit: too few rows, or an input or an output that never changes.
[[nodiscard]] Fits fitModels(const StepLog& log, const FitOptions& options = {}, Cancellation cancellation = {});

/// A model laid over a log. Each list but the last has a value for every row.
struct ModelRun {
    std::vector<double> input; ///< as the log has it, or as it is assumed
    std::vector<double> output;
    std::vector<double> residual; ///< the log's output less the model's
    FitQuality quality;
    std::vector<std::size_t> rowsLeftOut; ///< spikes, and a false first sample
};

/// For any parameters, such as those of a fit that were then moved by hand. Only the output's offset is fitted again,
/// and the starting state if that is not rest. Throws Error as fitModels() and checkModel() do.
[[nodiscard]] ModelRun runModel(const StepLog& log, const FitOptions& options, const FitModel& model,
                                Cancellation cancellation = {});

/// The model with each parameter at either end of its interval, in every combination: at most 32.
[[nodiscard]] std::vector<FitModel> cornersOf(const Fit& fit);

} // namespace leadlag
