#include "core/views/system/recording_spectra.hpp"

#include "core/analysis/frequency.hpp"
#include "core/simulation/sample_stream.hpp"
#include "core/system/character.hpp"

#include <utility>

namespace leadlag {
namespace {

/// More would hold a drag back. An uneven step needs coefficients of its own.
constexpr std::size_t mostEvenSamplesInAHurry = 50'000;
constexpr std::size_t mostUnevenSamplesInAHurry = 2'000;

/// `sampleAt` is asked for each sample in turn.
template <typename SampleAt>
Spectrum spectrumOn(const Timeline& timeline, SampleAt sampleAt, Cancellation cancellation) {
    std::vector<double> values(timeline.count());
    for (std::size_t i = 0; i < values.size(); ++i) {
        cancellation.check();
        values[i] = sampleAt(i);
    }
    if (timeline.even() || values.size() < 2) {
        EvenStretches whole{timeline.dt()};
        whole.stretches.push_back(std::move(values));
        return welchSpectrum(whole, cancellation);
    }
    std::vector<double> times(values.size());
    for (std::size_t i = 0; i < times.size(); ++i) {
        times[i] = timeline.seconds(i);
    }
    return welchSpectrum(resampleEvenly(values, times, cancellation), cancellation);
}

RecordingSpectra::Measured withPeaks(Spectrum spectrum) {
    std::vector<SpectralPeak> peaks = peaksOf(spectrum);
    return {std::move(spectrum), std::move(peaks)};
}

Spectrum spectrumOfAllRows(Experiment experiment, Cancellation cancellation) {
    const Recording& recording = *experiment.input.recording;
    experiment.sampling.dt = recording.period();
    return spectrumOn(
        Timeline(experiment), [&](std::size_t row) { return recording.value(row); }, cancellation);
}

RecordingSpectra::Output simulatedOutput(Experiment experiment, Cancellation cancellation) {
    // From rest, a recording's offset is a step. It rings a notch at the very frequency that is to be removed.
    const bool startsSettled = experiment.automatic.start && stabilityOf(experiment.model()) == Stability::stable;
    if (startsSettled) {
        experiment.start = {.kind = Start::Kind::steady};
    }
    const SampleStream stream(experiment, cancellation);
    Runner runner = stream.runner(experiment.sampling.method);
    const auto next = [&](std::size_t i) { return runner.next(stream.input(i), stream.timeline().stepTo(i)); };
    return {spectrumOn(stream.timeline(), next, cancellation), startsSettled};
}

RecordingSpectra::Output estimatedOutput(const Experiment& experiment, Spectrum spectrum) {
    const DiscreteResponse response(experiment.model(), experiment.sampling);
    for (std::size_t bin = 1; bin < spectrum.density.size(); ++bin) {
        spectrum.density[bin] *= std::norm(response.at(twoPi * spectrum.hertzAt(bin)));
    }
    return {.spectrum = std::move(spectrum), .estimated = true};
}

} // namespace

void RecordingSpectra::update(const Experiment& experiment, bool hurried, Cancellation cancellation) {
    const Timeline timeline(experiment);
    if (const Sampled sampled{experiment.input, experiment.sampling.dt, experiment.duration}; inputOf_ != sampled) {
        // Either may be cancelled, and what is kept must then still be what it is said to be.
        const Recording& recording = *experiment.input.recording;
        const auto sampleAt = [&](std::size_t i) {
            return experiment.input.degradation.apply(recording.value(i * timeline.stride()), i);
        };
        Measured input = withPeaks(spectrumOn(timeline, sampleAt, cancellation));
        const bool hasAllRows = inputOf_ && !allRows_.spectrum.density.empty() &&
                                inputOf_->duration == sampled.duration &&
                                inputOf_->input.recording == sampled.input.recording;
        if (timeline.stride() == 1) {
            allRows_ = {};
        } else if (!hasAllRows) {
            allRows_ = withPeaks(spectrumOfAllRows(experiment, cancellation));
        }
        input_ = std::move(input);
        inputOf_ = sampled;
    }
    if (outputOf_ != experiment || (output_.estimated && !hurried)) {
        const bool isLong = timeline.count() > (timeline.even() ? mostEvenSamplesInAHurry : mostUnevenSamplesInAHurry);
        output_ = hurried && isLong ? estimatedOutput(experiment, input_.spectrum)
                                    : simulatedOutput(experiment, cancellation);
        outputOf_ = experiment;
    }
}

} // namespace leadlag
