#include "core/export/simplest_form.hpp"

#include "core/analysis/assessment.hpp"
#include "core/discretisation/pid_controller.hpp"
#include "core/export/code/limits.hpp"

#include <cmath>

namespace leadlag {
namespace {

bool suitsPidForm(const ExportRequest& request) {
    if (request.selfTest) {
        return false;
    }
    if (request.pid) {
        return addsTermByTerm(request.sampling.method);
    }
    // An integrator, alone or behind a lag, can be written as a PID too, but nobody would call it one.
    const std::optional<Pid> pid = pidIn(request.model);
    return pid && pid->kp * pid->ki > 0 && (request.automaticMethod || addsTermByTerm(request.sampling.method));
}

bool suitsPlainForm(const ExportRequest& request, bool single, Cancellation cancellation) {
    const bool limited = request.limits && (std::isfinite(request.limits->low) || std::isfinite(request.limits->high));
    if (limited &&
        WindupSigns::any(WindupSigns(discretiseChain(request.model, request.sampling), request.limits).pull)) {
        return false;
    }
    const Assessment found = assess(request.model, request.sampling,
                                    single ? Arithmetic::floatDirect : Arithmetic::doubleDirect, cancellation);
    return found.acceptable() && found.error <= plainFormTolerance && found.integral.error <= plainFormTolerance;
}

} // namespace

ExportRequest inSimplestForm(const Target& target, ExportRequest request, Cancellation cancellation) {
    request.form = CodeForm::increment;
    if (target.kind != Target::Kind::stepFunction || request.runtime) {
        return request;
    }
    if (suitsPidForm(request)) {
        request.form = CodeForm::pid;
        request.holdLastGood = false; // it holds its drive anyway
    } else if (suitsPlainForm(request, request.single && target.hasFloat, cancellation)) {
        request.form = CodeForm::plain;
    }
    return request;
}

} // namespace leadlag
