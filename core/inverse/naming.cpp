#include "core/inverse/naming.hpp"

#include "core/analysis/landmarks.hpp"
#include "core/inverse/filter_family.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"
#include "core/system/pid.hpp"
#include "core/system/prototypes.hpp"
#include "core/system/system_name.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace leadlag {
namespace {

/// What double precision leaves of a round number, after a design and its inverse.
constexpr double misfitOfArithmetic = 1e-9;

std::vector<double> gridAroundRoots(const Model& model, double top) {
    constexpr double beyondCorners = 30;
    Range corners;
    for (const std::complex<double> pole : model.poles()) {
        corners.include(pole == 0.0 ? notANumber : std::abs(pole));
    }
    corners.include(corners.empty() ? top : notANumber);
    std::vector<double> grid =
        logSpaced({std::min(corners.low, top) / beyondCorners, std::min(corners.high * beyondCorners, top)}, 48);
    refineAround(grid, model.poles());
    return grid;
}

/// How far another system's response is from the model's, as a share of its peak.
class Misfit {
public:
    Misfit(const Model& model, double top) : grid_(gridAroundRoots(model, top)) {
        for (const double omega : grid_) {
            wanted_.push_back(continuousResponse(model, omega));
        }
        const auto highest = std::ranges::max_element(wanted_, {}, [](std::complex<double> h) { return std::abs(h); });
        peak_ = static_cast<std::size_t>(highest - wanted_.begin());
    }

    [[nodiscard]] double of(const Model& other) const {
        double worst = 0;
        for (std::size_t i = 0; i < grid_.size(); ++i) {
            const double error = std::abs(continuousResponse(other, grid_[i]) - wanted_[i]) / std::abs(wanted_[peak_]);
            worst = std::isnan(error) ? infinity : std::max(worst, error);
        }
        return worst;
    }

    [[nodiscard]] double gainFor(const Model& other) const {
        return (wanted_[peak_] / continuousResponse(other, grid_[peak_])).real();
    }

private:
    std::vector<double> grid_;
    std::vector<std::complex<double>> wanted_;
    std::size_t peak_ = 0;
};

std::optional<std::size_t> indexOfValue(const SystemEntry& entry, std::string_view name) {
    const std::vector<Parameter>& parameters = formNamed(entry.form).parameters;
    const auto found = std::ranges::find(parameters, name, &Parameter::name);
    return found == parameters.end() || entry.values.empty()
               ? std::nullopt
               : std::optional(static_cast<std::size_t>(found - parameters.begin()));
}

double valueCalled(const SystemEntry& entry, std::string_view name, double otherwise) {
    const std::optional<std::size_t> index = indexOfValue(entry, name);
    return index ? entry.values[*index] : otherwise;
}

/// Nothing if the form refuses the value.
std::optional<SystemEntry> withOneValue(const SystemEntry& entry, std::size_t index, double value) {
    Values values = entry.values;
    values[index] = value;
    try {
        return entryFromValues(entry.form, values);
    } catch (const Error&) {
        return std::nullopt;
    }
}

/// 50 Hz, where 49.99999999 or the 50.003 of four-digit coefficients stands for it.
SystemEntry withRoundValues(SystemEntry entry, const Misfit& misfit, double tolerance) {
    constexpr int mostDigits = 6;
    for (std::size_t i = 0; i < entry.values.size(); ++i) {
        for (int digits = 1; digits <= mostDigits; ++digits) {
            const double round = roundToDigits(entry.values[i], digits);
            const std::optional<SystemEntry> other = round == entry.values[i] ? entry : withOneValue(entry, i, round);
            if (other && (round == entry.values[i] || misfit.of(other->model) <= tolerance)) {
                entry = *other;
                break;
            }
        }
    }
    return entry;
}

std::optional<SystemEntry> asFilter(const Model& model, const Misfit& misfit, double tolerance) {
    for (const SystemEntry& shape : model.delay() == 0 ? filtersWithPolesOf(model) : std::vector<SystemEntry>()) {
        const std::optional<SystemEntry> filter =
            withOneValue(shape, indexOfValue(shape, "gain").value_or(0), misfit.gainFor(shape.model));
        if (const double error = filter ? misfit.of(filter->model) : infinity; filter && error <= tolerance) {
            return withRoundValues(*filter, misfit, std::max({error, tolerance / 3, misfitOfArithmetic}));
        }
    }
    return std::nullopt;
}

/// In a form that holds it exactly.
std::optional<SystemEntry> asLagOrController(const Model& model) {
    if (const std::optional<Pid> pid = pidIn(model); pid && pid->kp != 0 && pid->ki / pid->kp > 0 && pid->filter >= 0) {
        try {
            return entryFromPid(*pid, pid->kd / pid->kp >= 0 ? standardPidForm : parallelPidForm);
        } catch (const Error&) {
            return std::nullopt;
        }
    }
    const bool firstOrder = model.order() == 1;
    if (stabilityOf(model) != Stability::stable || model.order() == 0 || (!firstOrder && !model.zeros().empty())) {
        return std::nullopt;
    }
    const char* form = model.delay() > 0 ? "delayed-lag" : "lead-lag";
    SystemEntry entry = viewAs(model, firstOrder ? form : "time-constants");
    return entry.values.empty() ? std::nullopt : std::optional(std::move(entry));
}

std::string gainPhrase(const SystemEntry& entry) {
    const std::string gain = shortText(valueCalled(entry, "gain", 1));
    return gain == "1" ? "" : ", gain " + gain;
}

std::string identityOfPid(const Pid& pid) {
    std::string text =
        fmt::format("a {} with Kp = {}, Ti = {}", pid.kd == 0 ? "PI" : "PID", shortText(pid.kp), secondsText(pid.ti()));
    return pid.kd == 0 ? text
                       : fmt::format("{}, Td = {} and a derivative filter of {}", text, secondsText(pid.td()),
                                     secondsText(pid.filter));
}

std::string identityOfLag(const SystemEntry& entry) {
    const auto time = [&](std::string_view name) { return secondsText(valueCalled(entry, name, 0), 3); };
    if (entry.form == "time-constants") {
        return fmt::format("a pair of lags, of {} and {}", time("lag1"), time("lag2"));
    }
    if (entry.form == "delayed-lag") {
        return fmt::format("a lag of {} with a dead time of {}", time("lag"), time("delay"));
    }
    return valueCalled(entry, "lead", 0) == 0 ? "a lag of " + time("lag")
                                              : fmt::format("a lead of {} with a lag of {}", time("lead"), time("lag"));
}

std::optional<FilterLandmark> landmarkOfResponse(const Model& model) {
    if (std::optional<double> notch = notchFrequency(model)) {
        for (const std::complex<double> zero : model.zeros()) { // of several that are complete, the first
            notch = zero.real() == 0 && zero.imag() > 0 ? std::min(*notch, zero.imag()) : notch;
        }
        return FilterLandmark{"null", *notch};
    }
    const ResponseAt responseAt = [&](double omega) { return continuousResponse(model, omega); };
    const std::optional<double> passband = passbandGain(model);
    const Landmarks found =
        landmarksOf(traceBode(responseAt, model, gridAroundRoots(model, infinity)), responseAt, passband);
    const double atEnds = std::max(std::abs(responseAt(0)), std::abs(narrow(directGain(model))));
    const bool standsOut = found.peak && found.peak->value > std::numbers::sqrt2 * atEnds;
    if (found.peak && (standsOut || found.halfPower.empty())) {
        return FilterLandmark{"peak", found.peak->omega};
    }
    return found.halfPower.empty() ? std::nullopt : std::optional(FilterLandmark{"corner", found.halfPower[0]});
}

} // namespace

SystemEntry namedEntryOf(const Model& model, double tolerance, double topOmega, bool preferFilter) {
    const Misfit misfit(model, topOmega);
    const std::optional<SystemEntry> filter = asFilter(model, misfit, std::max(tolerance, misfitOfArithmetic));
    if (const std::optional<SystemEntry> exact = filter && preferFilter ? std::nullopt : asLagOrController(model)) {
        return withRoundValues(*exact, misfit, misfitOfArithmetic / 100);
    }
    return filter ? *filter : viewAs(model, textFormName);
}

std::string identityOf(const SystemEntry& entry) {
    const Model& model = entry.model;
    if (const std::optional<Pid> pid = pidOf(entry)) {
        return identityOfPid(*pid);
    }
    if (indexOfValue(entry, "lag") || indexOfValue(entry, "lag1")) {
        return identityOfLag(entry) + gainPhrase(entry);
    }
    if (indexOfValue(entry, "f0")) {
        const std::optional<Range> band = passbandOf(entry);
        const std::string name =
            systemName(entry) +
            (band ? fmt::format(", from {} to {} Hz", shortText(band->low), shortText(band->high)) : "");
        return "a " + (formNamed(entry.form).kind == SystemForm::Kind::basic
                           ? lowered(name.substr(0, 1)) + name.substr(1)
                           : name);
    }
    const std::string delay = model.delay() > 0 ? " with a dead time of " + secondsText(model.delay()) : "";
    if (model.order() == 0) {
        return fmt::format("a gain of {}{}", shortText(model.num()[0] / model.den()[0]), delay);
    }
    if (model.order() == 1 && integrates(model) && model.zeros().empty()) {
        return fmt::format("an integrator of gain {} per second{}", shortText(model.num()[0] / model.den()[0]), delay);
    }
    const std::optional<FilterLandmark> landmark = landmarkOf(entry);
    return fmt::format(
        "{} system of order {}{}{}", stabilityOf(model) == Stability::unstable ? "an unstable" : "a", model.order(),
        delay,
        landmark ? fmt::format(", whose {} is at {} Hz", landmark->kind, shortText(landmark->omega / twoPi)) : "");
}

std::optional<Range> passbandOf(const SystemEntry& entry) {
    if (static_cast<FilterBand>(valueCalled(entry, "band", 0)) != FilterBand::bandPass) {
        return std::nullopt;
    }
    const double halfWidth = 0.5 / valueCalled(entry, "q", 1);
    const double ratio = std::hypot(1.0, halfWidth) + halfWidth;
    return Range{valueCalled(entry, "f0", 1) / ratio, valueCalled(entry, "f0", 1) * ratio};
}

SystemEntry withPassband(const SystemEntry& bandPass, Range hertz) {
    const double centre = std::sqrt(hertz.low * hertz.high);
    Values values = bandPass.values;
    values[indexOfValue(bandPass, "f0").value_or(0)] = centre;
    values[indexOfValue(bandPass, "q").value_or(0)] = centre / hertz.size();
    return entryFromValues(bandPass.form, values);
}

std::optional<FilterLandmark> landmarkOf(const SystemEntry& entry) {
    if (const std::optional<std::size_t> f0 = indexOfValue(entry, "f0")) {
        const auto band = static_cast<FilterBand>(valueCalled(entry, "band", 0));
        const char* kind = entry.form == "band-pass" || band == FilterBand::bandPass ? "peak" : "corner";
        return FilterLandmark{entry.form == "notch" || band == FilterBand::bandStop ? "null" : kind,
                              twoPi * entry.values[*f0]};
    }
    if (entry.model.order() < 2 || stabilityOf(entry.model) != Stability::stable || indexOfValue(entry, "lag1")) {
        return std::nullopt;
    }
    return landmarkOfResponse(entry.model);
}

} // namespace leadlag
