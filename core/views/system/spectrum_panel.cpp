#include "core/views/system/spectrum_panel.hpp"

#include "core/defaults/notch_edit.hpp"
#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/frequency_axis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t mostLabelledPeaks = 5;

double powerDecibels(double power) {
    return 10 * std::log10(power);
}

class SpectrumPanel {
public:
    SpectrumPanel(const ViewRequest& request, const RecordingSpectra& spectra, const Axis& frequency, Figure& figure)
        : request_(request), model_(request.scenario.model()), spectra_(spectra), input_(spectra.input().spectrum),
          axis_(request.scenario), shown_(request.window.value_or(frequency.fit)),
          labelled_(spectra.input().peaks.data(), std::min(spectra.input().peaks.size(), mostLabelledPeaks)),
          filtered_(!passesUnchanged(model_) || request.scenario.limited()), panel_{frequency,
                                                                                    axes::spectrum.axis({-1, 1}), 4},
          figure_(figure) {}

    Panel build() && {
        panel_.caption = whyNoSpectrum();
        if (panel_.caption.empty()) {
            addCurves();
            addPeaks();
            suggestNotches();
            noteChanges();
            noteAliases();
            noteMethod();
        }
        return std::move(panel_);
    }

private:
    [[nodiscard]] static bool isFinite(const Spectrum& spectrum) {
        return spectrum.density.empty() || std::all_of(spectrum.density.begin() + 1, spectrum.density.end(),
                                                       [](double density) { return std::isfinite(density); });
    }

    [[nodiscard]] std::string whyNoSpectrum() const {
        if (input_.density.empty()) {
            return fmt::format("A spectrum needs at least {} samples{}", fewestSpectrumSamples,
                               input_.gaps > 0 ? " between gaps" : "");
        }
        if (!isFinite(input_)) {
            return "The values are too large for a spectrum";
        }
        return std::ranges::max(input_.density) <= input_.rounding
                   ? "The samples lie on a straight line, so they have no spectrum"
                   : "";
    }

    [[nodiscard]] double onAxis(double hertz) const { return axis_.fromRadians(twoPi * hertz); }

    [[nodiscard]] std::string frequencyText(const SpectralPeak& peak) const {
        const int digits = std::max(static_cast<int>(std::log10(static_cast<double>(peak.bin))) + 3, 4);
        const bool inHertz = request_.scenario.frequencyUnit == FrequencyUnit::hertz;
        return inHertz ? shortText(peak.hertz, digits + 1) + " Hz" : shortText(onAxis(peak.hertz), digits) + " rad/s";
    }

    /// Where bins crowd, the lowest and the highest of each pixel column, so that no peak is lost.
    [[nodiscard]] Series curveOf(Series curve, const Spectrum& spectrum) const {
        const std::vector<double>& density = spectrum.density;
        const auto binAt = [&](double x) {
            return static_cast<std::size_t>(
                std::clamp(x / onAxis(spectrum.binHz), 1.0, static_cast<double>(density.size())));
        };
        const auto add = [&](const double* at) {
            curve.add(onAxis(spectrum.hertzAt(static_cast<std::size_t>(at - density.data()))),
                      powerDecibels(std::max(*at, input_.rounding)));
        };
        const bool whole = request_.everySample && !request_.window;
        const std::size_t end = whole ? density.size() : std::min(binAt(shown_.high) + 2, density.size());
        const double perColumn =
            std::log(shown_.high / shown_.low) / static_cast<double>(std::max<std::size_t>(request_.columns, 1));
        for (std::size_t bin = whole ? 1 : binAt(shown_.low); bin < end;) {
            const double inColumn = request_.everySample ? 1 : std::max(perColumn * static_cast<double>(bin), 1.0);
            const std::size_t next = std::min(bin + static_cast<std::size_t>(inColumn), end);
            const auto [lowest, highest] = std::minmax_element(density.data() + bin, density.data() + next);
            add(std::min(lowest, highest));
            if (lowest != highest) {
                add(std::max(lowest, highest));
            }
            bin = next;
        }
        return curve;
    }

    void addCurves() {
        constexpr double belowInput = 25; // dB: enough to see that a band has gone
        constexpr double widest = 120;
        constexpr double roomForLabels = 0.2;
        if (const Spectrum& rows = spectra_.allRows().spectrum; !rows.density.empty()) {
            panel_.series.push_back(curveOf({names::allRowsSpectrum, Ink::ghost}, rows));
        }
        // Alone it is what there is to see. Beside the output it is the background.
        panel_.series.push_back(curveOf({names::inputSpectrum, filtered_ ? Ink::input : Ink::reference}, input_));
        Range ofInput;
        includeValues(ofInput, panel_.series.back().y);
        if (filtered_ && isFinite(spectra_.output().spectrum)) {
            panel_.series.push_back(
                curveOf({names::outputSpectrum, inkOf(request_.scenario.sampling.method)}, spectra_.output().spectrum));
        } else if (filtered_) {
            figure_.note("The output overflows, so it has no spectrum.", true);
        }
        Range all;
        for (const Series& series : panel_.series) {
            includeValues(all, series.y);
        }
        if (!all.empty()) {
            all.low = ofInput.empty() ? all.low : std::max({all.low, ofInput.low - belowInput, ofInput.high - widest});
            panel_.y.fit = withMargin({all.low, all.high + roomForLabels * all.size()}, 0.03);
        }
    }

    [[nodiscard]] bool isNotched(const SpectralPeak& peak) const { return hasNotchAt(model_, peak, input_.binHz); }

    [[nodiscard]] double changeAt(const SpectralPeak& peak) const {
        return powerDecibels(powerRatioAt(peak, input_, spectra_.output().spectrum));
    }

    /// The peak and its strongest harmonics: those that have no notch yet, and as many as there is room for.
    [[nodiscard]] std::vector<SpectralPeak> withHarmonics(const SpectralPeak& peak) const {
        std::vector<SpectralPeak> family = harmonicsOf(peak, spectra_.input().peaks, input_.binHz);
        family.insert(family.begin(), peak);
        std::erase_if(family, [this](const SpectralPeak& each) { return isNotched(each); });
        family.resize(std::min(family.size(), roomForNotches(model_)));
        std::ranges::sort(family, {}, &SpectralPeak::hertz);
        return family;
    }

    [[nodiscard]] Remedy notchesAt(const std::vector<SpectralPeak>& peaks, const SpectralPeak& fundamental) const {
        const bool hasFundamental = peaks.front().bin == fundamental.bin;
        const std::size_t harmonics = peaks.size() - (hasFundamental ? 1 : 0);
        const std::string counted = fmt::format("{} harmonic{}", harmonics, harmonics == 1 ? "" : "s");
        std::string label = frequencyText(peaks.front());
        if (peaks.size() > 1) {
            label = hasFundamental ? label + " and " + counted : counted + " of " + frequencyText(fundamental);
        }
        return {"Notch " + label, [peaks](Scenario& s) { addNotches(s, peaks); }};
    }

    void addPeaks() {
        for (const SpectralPeak& peak : spectra_.input().peaks) {
            PointOffer offer{onAxis(peak.hertz), powerDecibels(input_.density[peak.bin]), {}};
            if (!shown_.contains(offer.x) || panel_.labels.size() == mostLabelledPeaks) {
                continue; // so a zoom brings out weaker ones
            }
            panel_.labels.push_back({offer.x, offer.y, frequencyText(peak)});
            if (!isNotched(peak)) {
                offer.edits.push_back(notchesAt({peak}, peak));
            }
            if (const std::vector<SpectralPeak> family = withHarmonics(peak); family.size() > 1) {
                offer.edits.push_back(notchesAt(family, peak));
            }
            if (!offer.edits.empty()) {
                panel_.offers.push_back(std::move(offer));
            }
        }
    }

    /// The strongest may be the signal that is wanted, so there is more than one. Harmonics go with their fundamental.
    /// Once the user has chosen one, only its harmonics are left to suggest.
    void suggestNotches() {
        constexpr std::size_t mostSuggestions = 2;
        constexpr double goneAlready = -20; // dB
        const auto remains = [this](const SpectralPeak& peak) { return changeAt(peak) > goneAlready; };
        const bool chosen =
            std::ranges::any_of(labelled_, [this](const SpectralPeak& peak) { return isNotched(peak); });
        for (const SpectralPeak& peak : labelled_) {
            const auto isItsFundamental = [&](const SpectralPeak& other) {
                return !harmonicsOf(other, {peak}, input_.binHz).empty();
            };
            std::vector<SpectralPeak> family = withHarmonics(peak);
            std::erase_if(family, std::not_fn(remains));
            if (!family.empty() && (!chosen || isNotched(peak)) && std::ranges::none_of(labelled_, isItsFundamental) &&
                figure_.suggestions.size() < mostSuggestions) {
                figure_.suggestions.push_back(notchesAt(family, peak));
            }
        }
    }

    void noteChanges() {
        if (labelled_.empty()) {
            figure_.note("No peak stands out of the spectrum.");
            return;
        }
        const bool compared = filtered_ && isFinite(spectra_.output().spectrum);
        std::vector<SpectralPeak> peaks(labelled_.begin(), labelled_.end());
        std::ranges::sort(peaks, {}, &SpectralPeak::hertz);
        std::vector<std::string> parts;
        for (const SpectralPeak& peak : peaks) {
            const double change = std::round(changeAt(peak));
            const std::string changed = std::isinf(change) ? "gone"
                                        : change == 0
                                            ? "unchanged"
                                            : fmt::format("{} {} dB", change < 0 ? "down" : "up", std::abs(change));
            parts.push_back(compared ? frequencyText(peak) + " " + changed
                                     : shortText(peak.amplitude, 2) + " at " + frequencyText(peak));
        }
        figure_.note(compared
                         ? "Output: " + joined(parts, "; ") + "."
                         : "The peaks have amplitudes of " + joined(parts, "; ") + ". Click one to put a notch there.");
    }

    void noteAliases() {
        const double rate = 2 * input_.hertzAt(input_.density.size() - 1);
        for (const SpectralPeak& peak : labelled_) {
            const auto foldsOntoIt = [&](const SpectralPeak& inRows) {
                return liesAt(peak, std::abs(std::remainder(inRows.hertz, rate)), 2 * input_.binHz);
            };
            const std::vector<SpectralPeak>& ofRows = spectra_.allRows().peaks;
            if (const auto source = std::ranges::find_if(ofRows, foldsOntoIt);
                source != ofRows.end() && source->hertz > rate / 2) {
                figure_.note(
                    fmt::format("The peak at {} is an alias: the rows have it at {}, which is above the Nyquist "
                                "frequency of this Δt.",
                                frequencyText(peak), frequencyText(*source)),
                    true);
                return; // the strongest makes the point
            }
        }
    }

    void noteMethod() {
        std::string text = fmt::format("Welch's method, {} × {} samples; 0 dB is 1 unit²/Hz.", input_.segments,
                                       input_.segmentLength());
        if (!request_.scenario.input.recording->even()) {
            text += " The uneven samples are interpolated";
            text += input_.gaps == 0   ? "."
                    : input_.gaps == 1 ? ", but not across the gap."
                                       : fmt::format(", but not across the {} gaps.", input_.gaps);
        }
        if (filtered_ && spectra_.output().estimated) {
            text += " Until you let go, the output is estimated from the gain.";
        } else if (filtered_ && spectra_.output().startsSettled) {
            text += " The filter starts settled.";
        }
        figure_.note(text);
    }

    const ViewRequest& request_;
    const Model& model_;
    const RecordingSpectra& spectra_;
    const Spectrum& input_;
    FrequencyAxis axis_;
    Range shown_;
    std::span<const SpectralPeak> labelled_; // when there is no zoom
    bool filtered_;
    Panel panel_;
    Figure& figure_;
};

} // namespace

const RecordingSpectra* spectraFor(const ViewRequest& request, ViewContext& context) {
    const Input& input = request.scenario.input;
    if (!input.isRecording() || !input.recording) {
        return nullptr;
    }
    if (!context.spectra) {
        context.spectra = std::make_shared<RecordingSpectra>();
    }
    context.spectra->update(request.scenario, request.hurried, context.cancellation);
    return context.spectra.get();
}

Range bandOf(const RecordingSpectra& spectra) {
    Range band;
    for (const Spectrum* spectrum : {&spectra.input().spectrum, &spectra.allRows().spectrum}) {
        if (!spectrum->density.empty()) {
            band.include(twoPi * spectrum->binHz);
            band.include(twoPi * spectrum->hertzAt(spectrum->density.size() - 1));
        }
    }
    return band;
}

Panel spectrumPanel(const ViewRequest& request, const RecordingSpectra& spectra, const Axis& frequency,
                    Figure& figure) {
    return SpectrumPanel(request, spectra, frequency, figure).build();
}

} // namespace leadlag
