#include "core/export/pid_export.hpp"

#include "core/discretisation/pid_controller.hpp"
#include "core/export/description.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/forms.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>

namespace leadlag {
namespace {

[[noreturn]] void refuseAsPid(const std::string& reason) {
    throw Error("This system cannot be exported in the PID form: " + reason + ". Choose the increment form instead.");
}

/// A system with no integrator is a P or a PD if it leads, or is a plain gain.
Pid proportionalDerivativeIn(const System& h) {
    if (h.den.s2 != 0) {
        refuseAsPid("it has two poles and neither is at 0, where a PID has its integrator");
    }
    const double filter = h.den.s1 / h.den.s0;
    const double kp = h.num.s0 / h.den.s0;
    const double kd = h.num.s1 / h.den.s0 - kp * filter;
    if (filter < 0) {
        refuseAsPid("its pole is unstable");
    }
    if (kd * kp < 0) {
        refuseAsPid("it has no integrator, and it lags where a PD would lead");
    }
    return {.kp = kp, .kd = kd, .filter = filter, .c = 1};
}

Pid pidOnErrorIn(const Model& model) {
    if (model.delay() > 0) {
        refuseAsPid("it has dead time");
    }
    const std::optional<System> section = model.asSection();
    if (!section) {
        refuseAsPid(fmt::format("it is of order {}, and a PID is at most of order 2", model.order()));
    }
    if (section->den.s0 != 0) {
        return proportionalDerivativeIn(*section);
    }
    const std::optional<Pid> pid = pidIn(model);
    if (!pid) {
        refuseAsPid(section->den.s1 == 0 ? "it has two poles at 0, and a PID has one" : "it has an unstable pole");
    }
    return *pid;
}

/// As a PLC takes them, where they can be put that way.
std::string pidSettingsText(const Pid& pid) {
    static constexpr int digits = 6; // the code below has them all
    const auto setting = [](std::string_view name, double value, std::string_view unit = "") {
        return fmt::format("{} = {:.{}g}{}", name, value, digits, unit);
    };
    std::vector<std::string> settings{setting("kp", pid.kp)};
    if (pid.ki != 0) {
        settings.push_back(pid.kp == 0 ? setting("ki", pid.ki) : setting("Ti", pid.ti(), " s"));
    }
    if (pid.kd != 0) {
        settings.push_back(pid.kp == 0 ? setting("kd", pid.kd) : setting("Td", pid.td(), " s"));
    }
    settings.insert(settings.end(), {setting("filter", pid.filter, " s"), setting("b", pid.b), setting("c", pid.c)});
    return joined(settings, ", ");
}

} // namespace

Pid pidToExport(const ExportRequest& request) {
    if (request.pid) {
        return *request.pid;
    }
    Pid pid = pidOnErrorIn(request.model);
    // Taking the terms apart again leaves rounding where one of them is 0.
    constexpr double rounding = 8 * std::numeric_limits<double>::epsilon();
    if (std::abs(pid.kp) <= rounding * std::abs(pid.ki * pid.filter)) {
        pid.kd += pid.kp * pid.filter;
        pid.kp = 0;
    }
    if (std::abs(pid.kd) <= rounding * std::abs(pid.kp * pid.filter)) {
        pid.kd = 0;
    }
    for (double* value : {&pid.kp, &pid.ki, &pid.kd, &pid.filter}) {
        *value = withoutLastBitNoise(*value);
    }
    return pid;
}

std::vector<std::vector<std::string>> pidStatementsOf(const ExportRequest& request) {
    return {{"Control law", "u = kp (b r - y) + ki/s (r - y) + kd s/(filter s + 1) (c r - y)"},
            {"Settings", pidSettingsText(pidToExport(request))},
            {"Period", fmt::format("dt = {} s, by the method {}", exactText(request.sampling.dt),
                                   methodText(request.sampling, MethodWording::name))}};
}

std::string pidFormWarning(const ExportRequest& request) {
    const Pid pid = pidToExport(request);
    const PidWeights weights = pidWeightsOf(pid, request.sampling);
    if (weights.derivativeDecay <= -1) {
        return "At this period the method makes the derivative's filter unstable. Use linear, or a longer filter time.";
    }
    if (!request.single || pid.ki == 0 || pid.kp == 0) {
        return "";
    }
    // The integral is about as large as the drive, and does not grow by less than half of its last place.
    constexpr double mostStall = 1e-3;
    const double stall = std::numeric_limits<float>::epsilon() / 2 * std::abs(pid.ti()) / weights.period;
    return stall > mostStall
               ? fmt::format("In float32 the integral can stall while kp times the error is under {} of the drive. "
                             "Use double, or a longer period.",
                             percentText(stall))
               : "";
}

std::string windupNote(const ExportRequest& request) {
    if (!request.limits || !request.limits->antiWindup) {
        return "";
    }
    if (request.form == CodeForm::pid) {
        return request.pid ? ""
                           : "At a limit this code prevents windup as a PID does, which the plots show only for a "
                             "system that is "
                             "entered as a PID.";
    }
    return request.pid && addsTermByTerm(request.sampling.method)
               ? "At a limit this code prevents windup in another way than the plots do. The PID form gives their "
                 "samples."
               : "";
}

std::string droppedWeightsWarning(const ExportRequest& request) {
    if (!request.pid || !feedforwardOf(*request.pid)) {
        return "";
    }
    return fmt::format(
        "This takes only the error, so the set-point weights (b = {}, c = {}) are left out, and a change "
        "of set point has another effect. The PID form keeps them.",
        shortText(request.pid->b), shortText(request.pid->c));
}

} // namespace leadlag
