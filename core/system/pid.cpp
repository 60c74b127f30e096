#include "core/system/pid.hpp"

#include "core/system/form_reading.hpp"

#include <cmath>

namespace leadlag {
namespace {

/// Where each value is, in all three forms. The PID on the error ends with the filter.
enum PidValue : std::size_t { proportionalValue, integralValue, derivativeValue, filterValue, bValue, cValue };

double usualFilter(const Pid& pid) {
    constexpr double derivativeTimesPerFilter = 10;
    return std::abs(pid.td()) / derivativeTimesPerFilter;
}

Pid withFilterSettled(Pid pid) {
    if (pid.filter == 0 && pid.kd != 0) {
        needs(pid.kp != 0, "With no proportional gain there is no Td for the derivative's filter to follow. "
                           "Give the filter a time.");
        pid.filter = usualFilter(pid);
    }
    return pid;
}

Pid pidOfParallel(const Values& v) {
    return withFilterSettled(
        {v[proportionalValue], v[integralValue], v[derivativeValue], v[filterValue], v[bValue], v[cValue]});
}

Pid pidOfStandard(const Values& v) {
    const double kp = v[proportionalValue];
    const double ki = v[integralValue] == 0 ? 0 : kp / v[integralValue];
    return withFilterSettled({kp, ki, kp * v[derivativeValue], v[filterValue], v[bValue], v[cValue]});
}

Values parallelValues(const Pid& pid) {
    return {pid.kp, pid.ki, pid.kd, pid.filter, pid.b, pid.c};
}

Values standardValues(const Pid& pid) {
    needs(pid.kp != 0 || (pid.ki == 0 && pid.kd == 0),
          "With no proportional gain there is no Ti or Td. Enter this controller as P, I, D.");
    return {pid.kp, withoutLastBitNoise(pid.ti()), withoutLastBitNoise(pid.td()), pid.filter, pid.b, pid.c};
}

System withIntegrator(double kp, double ki, double kd, double filter) {
    return {{kp * filter + kd, kp + ki * filter, ki}, {filter, 1, 0}};
}

/// A term that is switched off brings no pole.
System weightedSection(const Pid& pid, double b, double c) {
    const double filter = pid.kd == 0 ? 0 : pid.filter;
    if (pid.ki == 0) {
        return {{0, b * pid.kp * filter + c * pid.kd, b * pid.kp}, {0, filter, 1}};
    }
    return withIntegrator(b * pid.kp, pid.ki, c * pid.kd, filter);
}

Pid readGains(const Model& model) {
    const System h = sectionIn(model);
    needs(h.den.s0 == 0 && h.den.s1 != 0, "A PID controller has exactly one pole at 0.");
    const double filter = h.den.s2 / h.den.s1;
    const double ki = h.num.s0 / h.den.s1;
    const double kp = h.num.s1 / h.den.s1 - ki * filter;
    return {kp, ki, h.num.s2 / h.den.s1 - kp * filter, filter};
}

Pid readFilteredGains(const Model& model) {
    const Pid pid = readGains(model);
    needs(pid.filter > 0 || (pid.filter == 0 && pid.kd == 0), "A PID's derivative needs a filter that is stable.");
    return pid;
}

constexpr Parameter nonNegativeTime(std::string_view name, std::string_view symbol, std::string_view description,
                                    double initial) {
    Parameter time = timeParameter(name, symbol, description, initial);
    time.domain = Parameter::Domain::nonNegative;
    return time;
}

constexpr Parameter weightParameter(std::string_view name, std::string_view description, double initial) {
    return {name, name, description, initial, 0, 1, Parameter::Scale::linear};
}

std::vector<Parameter> withFilterAndWeights(std::vector<Parameter> gains) {
    gains.push_back(nonNegativeTime("filter", "filter", "derivative filter time", 0));
    gains.push_back(weightParameter("b", "set-point weight of the proportional term", Pid{}.b));
    gains.push_back(weightParameter("c", "set-point weight of the derivative term", Pid{}.c));
    return gains;
}

} // namespace

std::vector<SystemForm> pidForms() {
    constexpr Parameter proportional{"kp", "P", "proportional gain", 1};
    constexpr Parameter integral{"ki", "I", "integral gain", 0.5};
    return {
        {.name = standardPidForm,
         .label = "PID",
         .formula = "Kp(1 + 1/(Ti·s) + Td·s/(1 + filter·s))",
         .kind = SystemForm::Kind::basic,
         .parameters = withFilterAndWeights({{"kp", "Kp", "proportional gain", 1},
                                             timeParameter("ti", "Ti", "integral time (0 for none)", 2),
                                             timeParameter("td", "Td", "derivative time", 0.5)}),
         .build = [](const Values& v) { return modelOf(pidOfStandard(v)); },
         .read = [](const Model& model) { return standardValues(readFilteredGains(model)); },
         .listedAs = errorPidForm},
        {.name = parallelPidForm,
         .label = "PID",
         .formula = "P + I/s + D·s/(1 + filter·s)",
         .kind = SystemForm::Kind::basic,
         .parameters = withFilterAndWeights({proportional, integral, {"kd", "D", "derivative gain", 0.5}}),
         .build = [](const Values& v) { return modelOf(pidOfParallel(v)); },
         .read = [](const Model& model) { return parallelValues(readFilteredGains(model)); },
         .listedAs = errorPidForm},
        {.name = errorPidForm,
         .label = "PID",
         .formula = "P + I/s + Ds / (1 + Ts)",
         .kind = SystemForm::Kind::basic,
         .parameters = {proportional,
                        integral,
                        {"kd", "D", "derivative gain", 0.5},
                        timeParameter("filter", "T", "derivative filter time", 0.5)},
         .build = [](const Values& v) -> Model { return withIntegrator(v[0], v[1], v[2], v[3]); },
         .read =
             [](const Model& model) {
                 const Pid pid = readGains(model);
                 return Values{pid.kp, pid.ki, pid.kd, pid.filter};
             }},
    };
}

std::optional<Pid> pidOf(const SystemEntry& entry) {
    if (!hasSetPointWeights(entry.form) || entry.values.empty()) {
        return std::nullopt;
    }
    return entry.form == standardPidForm ? pidOfStandard(entry.values) : pidOfParallel(entry.values);
}

std::optional<Pid> pidIn(const Model& model) {
    try {
        Pid pid = readFilteredGains(model);
        pid.c = 1;
        return pid;
    } catch (const Error&) {
        return std::nullopt;
    }
}

SystemEntry entryFromPid(const Pid& pid, std::string_view form) {
    Values values = form == standardPidForm ? standardValues(pid) : parallelValues(pid);
    if (form == errorPidForm) {
        values.resize(bValue);
    } else if (pid.kp != 0 && withoutLastBitNoise(pid.filter) == withoutLastBitNoise(usualFilter(pid))) {
        values[filterValue] = 0; // so that it goes on following Td
    }
    return entryFromValues(form, values);
}

System sectionOf(const Pid& pid) {
    return weightedSection(pid, 1, 1);
}

Quadratic setPointNumeratorOf(const Pid& pid) {
    return weightedSection(pid, pid.b, pid.c).num;
}

std::optional<Model> feedforwardOf(const Pid& pid) {
    const Pid added{.kp = (pid.b - 1) * pid.kp, .kd = (pid.c - 1) * pid.kd, .filter = pid.filter};
    return added.kp == 0 && added.kd == 0 ? std::nullopt : std::optional(modelOf(added));
}

} // namespace leadlag
