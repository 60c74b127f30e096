#include "core/export/code/runtime.hpp"
#include "core/system/forms.hpp"

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

/// A system form's formula again, as code. The tests hold each to the form itself.
struct FormAsCode {
    std::string_view form;
    std::string_view meaning;
    std::string_view preparation;
    std::string_view coefficients; ///< of the numerator and then the denominator, from s² down
};

constexpr auto cornerInHertz = "let w = two_pi * f0\n";

constexpr std::array formsAsCode{
    FormAsCode{"equation", "a1 y'' + b1 y' + y = gain (a2 x'' + b2 x' + x)", "",
               "gain * a2, gain * b2, gain, a1, b1, 1.0"},
    FormAsCode{"natural", "y''/omega^2 + 2 zeta y'/omega + y = gain (a2 x'' + b2 x' + x), with omega in rad/s",
               "let level = gain * omega * omega\n",
               "level * a2, level * b2, level, 1.0, 2.0 * zeta * omega, omega * omega"},
    FormAsCode{"time-constants", "gain (1 + lead1 s)(1 + lead2 s) / ((1 + lag1 s)(1 + lag2 s)), in seconds", "",
               "gain * lead1 * lead2, gain * (lead1 + lead2), gain, lag1 * lag2, lag1 + lag2, 1.0"},
    FormAsCode{"low-pass", "a low-pass at f0 Hz", cornerInHertz, "0.0, 0.0, gain * (w * w), 1.0, w / q, w * w"},
    FormAsCode{"high-pass", "a high-pass at f0 Hz", cornerInHertz, "gain, 0.0, 0.0, 1.0, w / q, w * w"},
    FormAsCode{"band-pass", "a band-pass at f0 Hz", cornerInHertz, "0.0, gain * (w / q), 0.0, 1.0, w / q, w * w"},
    FormAsCode{"notch", "a notch at f0 Hz", cornerInHertz, "gain, 0.0, gain * (w * w), 1.0, w / q, w * w"},
    FormAsCode{"lead-lag", "gain (1 + lead s) / (1 + lag s), in seconds", "", "0.0, gain * lead, gain, 0.0, lag, 1.0"},
    FormAsCode{"pid", "kp + ki/s + kd s / (1 + filter s), with filter in seconds", "",
               "kp * filter + kd, kp + ki * filter, ki, filter, 1.0, 0.0"},
};

} // namespace

TuningFormula tuningFormulaOf(const System& system, const RuntimeParameters& parameters) {
    const auto code = std::ranges::find(formsAsCode, parameters.form, &FormAsCode::form);
    if (code == formsAsCode.end() || parameters.values.empty()) {
        return {.names = {"n2", "n1", "n0", "d2", "d1", "d0"},
                .values = {system.num.s2, system.num.s1, system.num.s0, system.den.s2, system.den.s1, system.den.s0},
                .meaning = "(n2 s^2 + n1 s + n0) / (d2 s^2 + d1 s + d0)",
                .statements = "@set_system(n2, n1, n0, d2, d1, d0)",
                .canBePid = true};
    }
    TuningFormula formula{
        .values = parameters.values, .meaning = std::string(code->meaning), .canBePid = code->form == errorPidForm};
    formula.statements = std::string(code->preparation) + "@set_system(" + std::string(code->coefficients) + ")";
    for (const Parameter& parameter : formNamed(parameters.form).parameters) {
        formula.names.emplace_back(parameter.name);
        if (parameter.domain == Parameter::Domain::positive) {
            formula.positive.emplace_back(parameter.name);
        }
    }
    return formula;
}

} // namespace leadlag
