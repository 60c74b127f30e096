#pragma once

#include "core/analysis/spectral_peaks.hpp"
#include "core/scenario/scenario.hpp"

#include <optional>
#include <vector>

namespace leadlag {

/// The spectra of a recording on its way through a system. Each is computed again only when what it depends on
/// changes, so that a zoom costs none of them, and a change of the system only the output's.
class RecordingSpectra {
public:
    struct Measured {
        Spectrum spectrum{};
        std::vector<SpectralPeak> peaks{};
    };

    struct Output {
        Spectrum spectrum{};
        bool startsSettled = false; ///< at the first value, rather than as the experiment starts
        bool estimated = false;     ///< from the input's spectrum and the gain
    };

    /// In a hurry, a long recording is not run through the system. Throws Error for an experiment that cannot run.
    void update(const Experiment& experiment, bool hurried, Cancellation cancellation);

    /// Of the samples that the system is given.
    [[nodiscard]] const Measured& input() const { return input_; }
    /// Of the recording itself. It is empty unless Δt leaves rows out.
    [[nodiscard]] const Measured& allRows() const { return allRows_; }
    [[nodiscard]] const Output& output() const { return output_; }

private:
    /// All that the input's spectrum depends on.
    struct Sampled {
        Input input;
        double dt;
        std::optional<double> duration;

        bool operator==(const Sampled&) const = default;
    };

    std::optional<Sampled> inputOf_;
    std::optional<Experiment> outputOf_;
    Measured input_;
    Measured allRows_;
    Output output_;
};

} // namespace leadlag
