#include "core/views/controls/pid_table.hpp"

#include "core/numerics/number_text.hpp"

#include <cmath>

namespace leadlag {
namespace {

std::string minutesText(double seconds) {
    return shortText(seconds / 60, 3) + " min";
}

/// Nobody sets a motor's milliseconds in minutes.
bool suitsMinutes(const Pid& pid) {
    return std::abs(pid.ti()) >= 1 || std::abs(pid.td()) >= 1;
}

/// The change of the output that takes the drive from one limit to the other. Without both, each spans 100 %.
PidReading bandOf(const Pid& pid, const Experiment& experiment) {
    const double span = experiment.limits.high - experiment.limits.low;
    if (!std::isfinite(span)) {
        return {"proportional band", shortText(100 / std::abs(pid.kp)), "%"};
    }
    return {"proportional band", shortText(span / std::abs(pid.kp)),
            experiment.plant.on ? experiment.plant.output.unit : ""};
}

PidReading timeReading(const std::string& label, double seconds, bool withMinutes) {
    const std::string text = secondsText(seconds);
    const std::size_t gap = text.rfind(' ');
    return {label, text.substr(0, gap), text.substr(gap + 1), withMinutes ? minutesText(seconds) : ""};
}

/// Ti or Td, for a term with this gain.
PidReading termReading(const std::string& label, const Pid& pid, double gain, double seconds) {
    if (gain == 0 || pid.kp == 0) {
        return {label, gain == 0 ? "off" : "none"};
    }
    return timeReading(label, seconds, suitsMinutes(pid));
}

} // namespace

std::string unitOfGain(const PlantSetting& plant) {
    const bool known = plant.on && !plant.drive.unit.empty() && !plant.output.unit.empty();
    if (!known || plant.drive.unit == plant.output.unit) {
        return {};
    }
    const std::string& per = plant.output.unit;
    return plant.drive.unit + '/' + (per.find_first_of("/ ") == std::string::npos ? per : '(' + per + ')');
}

std::vector<PidReading> pidReadings(const Experiment& experiment) {
    const std::optional<Pid> weighted = pidOf(experiment.entry);
    const std::optional<Pid> found = weighted ? weighted : pidIn(experiment.model());
    if (!found) {
        return {};
    }
    const Pid& pid = *found;
    std::vector<PidReading> readings{{"Kp", shortText(pid.kp), unitOfGain(experiment.plant)},
                                     termReading("Ti", pid, pid.ki, pid.ti()),
                                     termReading("Td", pid, pid.kd, pid.td())};
    if (pid.kp != 0) {
        readings.push_back(bandOf(pid, experiment));
    }
    readings.push_back({"P, I, D", shortText(pid.kp) + ", " + shortText(pid.ki) + ", " + shortText(pid.kd)});
    if (pid.kd != 0) {
        readings.push_back(timeReading("derivative filter", pid.filter, false));
    }
    readings.push_back({"set-point weights b, c", shortText(pid.b) + ", " + shortText(pid.c)});
    return readings;
}

std::string bandAndMinutesText(const Pid& pid, const Experiment& experiment) {
    if (pid.kp == 0) {
        return {};
    }
    const PidReading band = bandOf(pid, experiment);
    std::string text = "Band " + band.number + (band.unit.empty() ? "" : ' ' + band.unit);
    if (suitsMinutes(pid)) {
        text += pid.ki == 0 ? "" : ", Ti " + minutesText(pid.ti());
        text += pid.kd == 0 ? "" : ", Td " + minutesText(pid.td());
    }
    return text;
}

} // namespace leadlag
