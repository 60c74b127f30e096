#include "core/defaults/notch_edit.hpp"

#include "core/defaults/following.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/entry_edits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

SystemEntry notchFor(const SpectralPeak& peak, double duration) {
    constexpr double usualQ = 10;
    constexpr double timeConstantsInRecording = 100; // a notch's is Q / (π f₀)
    constexpr double notchOverPeakWidth = 5;
    double q = std::min(usualQ, pi * peak.hertz * duration / timeConstantsInRecording);
    if (peak.widthHz > 0) {
        q = std::min(q, peak.hertz / (notchOverPeakWidth * peak.widthHz));
    }
    return entryFromValues("notch", {peak.hertz, roundToDigits(std::max(q, 1.0), 2), 1});
}

} // namespace

bool passesUnchanged(const Model& model) {
    return model.order() == 0 && model.delay() == 0 && model.num() == model.den();
}

bool hasNotchAt(const Model& model, const SpectralPeak& peak, double binHz) {
    constexpr double mostDamping = 0.05;
    return std::ranges::any_of(model.zeros(), [&](std::complex<double> zero) {
        return std::abs(zero.real()) < mostDamping * zero.imag() && liesAt(peak, std::abs(zero) / twoPi, binHz);
    });
}

std::size_t roomForNotches(const Model& model) {
    return static_cast<std::size_t>(maxOrder - model.order()) / 2;
}

void addNotches(Experiment& experiment, const std::vector<SpectralPeak>& peaks) {
    if (peaks.size() > roomForNotches(experiment.model())) {
        throw Error(fmt::format("A notch adds 2 to the system's order of {}, and the limit is {}. Remove a stage or "
                                "lower an order first.",
                                experiment.model().order(), maxOrder));
    }
    const SystemEntry& entry = experiment.entry;
    std::vector<SystemEntry> stages = entry.stages;
    if (stages.empty() && !(passesUnchanged(entry.model) && entry.constants.empty())) {
        stages.push_back(entry);
        stages.back().remembered.clear();
        stages.back().inherited.reset(); // it belongs to the whole
    }
    for (const SpectralPeak& peak : peaks) {
        stages.push_back(notchFor(peak, durationOf(experiment)));
    }
    // Choosing the form has the present one remembered, as it would be if the user had chosen.
    SystemEntry notched = stages.size() == 1 ? stages.front() : entryFromStages(stages);
    notched.remembered = chooseForm(entry, notched.form).remembered;
    notched.inherited = entry.inherited;
    experiment.entry = std::move(notched);
    startNewSystem(experiment);
}

} // namespace leadlag
