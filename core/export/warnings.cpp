#include "core/export/warnings.hpp"

#include "core/analysis/assessment.hpp"
#include "core/analysis/headroom.hpp"
#include "core/analysis/method_text.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/export/pid_export.hpp"
#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

std::string adviceInstead(Arithmetic failed, const ExportRequest& request, Cancellation cancellation) {
    const auto works = [&](Arithmetic arithmetic) {
        try {
            return assess(request.model, request.sampling, arithmetic, cancellation).acceptable();
        } catch (const Error&) {
            return false;
        }
    };
    if (failed == Arithmetic::q15 && works(Arithmetic::q31)) {
        return "Use cmsis-q31 instead, or the C export.";
    }
    const bool wantsSmall = failed != Arithmetic::floatIncrement && failed != Arithmetic::doubleDirect;
    return fmt::format("Use the C export's increment form in {} instead.",
                       wantsSmall && works(Arithmetic::floatIncrement) ? "float" : "double");
}

std::string integralFault(const IntegralAction& action) {
    if (action.gainRatio == 0) {
        return "loses its integral action: the integral gain rounds to 0";
    }
    std::vector<std::string> faults;
    if (std::abs(action.gainRatio - 1) > acceptableError) {
        faults.push_back(fmt::format("the integral gain rounds to {} times its value", shortText(action.gainRatio, 3)));
    }
    if (action.leakRate != 0) {
        faults.push_back(fmt::format("the pole leaves z = 1, so the integral {} with a time constant of {}",
                                     action.leakRate > 0 ? "leaks away" : "runs away",
                                     secondsText(1 / std::abs(action.leakRate), 3)));
    }
    if (!IntegralAction{.deadBand = action.deadBand}.acceptable()) {
        faults.push_back(fmt::format("truncation keeps an input below {} of full scale from being integrated",
                                     percentText(std::min(action.deadBand, 1.0))));
    }
    return "distorts its integral action: " + (faults.empty() ? "its poles leave z = 1" : joined(faults, "; "));
}

std::string responseFault(const Assessment& found) {
    std::string text = found.lostStability ? "is unstable, and " : "";
    text += std::isfinite(found.error) ? "is " + percentText(found.error) + " off" : "overflows";
    if (std::isfinite(found.intendedDcGain) && shortText(found.dcGain) != shortText(found.intendedDcGain)) {
        text += fmt::format(" (DC gain {} instead of {})", shortText(found.dcGain), shortText(found.intendedDcGain));
    }
    return text;
}

std::string arithmeticWarning(Arithmetic arithmetic, const ExportRequest& request, Cancellation cancellation) {
    if (madeUnstable(request.model, request.sampling)) {
        double radius = 0;
        for (const std::complex<double> pole : zPlaneOf(request.model, request.sampling).poles) {
            radius = std::max(radius, std::abs(pole));
        }
        return fmt::format("At this period {} makes the system unstable: a pole lies at |z| = {}. Use quadratic or "
                           "linear instead, or a shorter period.",
                           infoOf(request.sampling.method).label, shortText(radius, 6));
    }
    const Assessment found = assess(request.model, request.sampling, arithmetic, cancellation);
    if (found.acceptable()) {
        return stabilityOf(request.model) == Stability::unstable
                   ? "The system itself is unstable, so the output grows without limit."
                   : "";
    }
    return fmt::format("In {} this filter {}. {}", labelOf(arithmetic),
                       found.integral.acceptable() ? responseFault(found) : integralFault(found.integral),
                       adviceInstead(arithmetic, request, cancellation));
}

std::string methodWarning(const ExportRequest& request) {
    return methodWarning(request.model, request.sampling,
                         {.takesAnyPeriod = request.runtime.has_value(), .inLoop = request.inLoop}, request.naming);
}

/// The five coefficients that stand beside a named two-stage filter are another filter's.
std::string standInWarning(const ExportRequest& request) {
    if (request.sampling.method != Method::twoStage || !request.model.asSection() || request.listsTwoStageItself()) {
        return "";
    }
    const std::optional<MethodFault> fault =
        faultOfMethod(request.model, withMethod(request.sampling, Method::quadratic));
    return fault && fault->kind == MethodFault::Kind::wrong
               ? "The five coefficients are those of quadratic, and not the two-stage filter. " +
                     faultText(*fault, request.naming)
               : "";
}

std::string headroomWarning(const ExportRequest& request, int fractionBits) {
    constexpr double leastHeadroom = 0.25;
    const Chain chain = discretiseChain(request.model, request.sampling);
    const double share = std::ldexp(inputLimitOf(fixedCascade(chain.sections, fractionBits)), -fractionBits);
    if (share >= leastHeadroom) {
        return "";
    }
    if (stabilityOf(request.model) != Stability::stable) {
        return "This system does not settle, so any input can overflow it in time. The C export can limit its output.";
    }
    return share > 0
               ? fmt::format("An input above {} of full scale can overflow a stage. Keep it within {}_input_limit, "
                             "or use floating point.",
                             percentText(share), request.name)
               : "Its own rounding can overflow a stage, so no input is safe. Use floating point.";
}

std::string joinedWarnings(std::vector<std::string> warnings) {
    std::erase(warnings, "");
    return joined(warnings, " ");
}

} // namespace

std::string warningOfCoefficients(const ExportRequest& request) {
    const Chain chain = discretiseChain(request.model, request.sampling);
    return joinedWarnings({methodWarning(request), standInWarning(request),
                           singleFilterWarning(request.model, chain, request.sampling.dt)});
}

std::string warningFor(const Target& target, const ExportRequest& request, Cancellation cancellation) {
    if (request.form == CodeForm::pid) {
        const std::string ownFault = pidFormWarning(request);
        return joinedWarnings({madeUnstable(request.model, request.sampling) ? "" : methodWarning(request), ownFault});
    }
    const Arithmetic arithmetic =
        target.kind == Target::Kind::stepFunction ? stepArithmetic(request) : target.arithmetic;
    const bool unstable = madeUnstable(request.model, request.sampling); // which the arithmetic's warning says
    std::vector<std::string> warnings{unstable ? "" : methodWarning(request)};
    warnings.push_back(arithmeticWarning(arithmetic, request, cancellation));
    if (const int bits = fractionBitsOf(arithmetic); bits > 0 && !unstable) {
        warnings.push_back(headroomWarning(request, bits));
    }
    if (target.kind == Target::Kind::document && target.listsSingleFilter) {
        warnings.push_back(standInWarning(request));
    }
    if (target.listsSingleFilter) {
        const Chain chain = discretiseChain(request.model, request.sampling);
        warnings.push_back(singleFilterWarning(request.model, chain, request.sampling.dt));
    }
    if (request.limits && (target.kind == Target::Kind::biquads || target.kind == Target::Kind::script)) {
        warnings.push_back(
            fmt::format("The target {} cannot hold the output limits, so they are left out. Clamping its "
                        "output would not stop windup. Use the C export, or another step function.",
                        target.name));
    }
    warnings.push_back(droppedWeightsWarning(request));
    if (request.operatingPoint.drive != 0 &&
        (target.kind == Target::Kind::biquads || target.kind == Target::Kind::script)) {
        warnings.push_back(fmt::format("This gives the change of the drive. Add the operating point's {} to it.",
                                       exactText(request.operatingPoint.drive)));
    }
    return joinedWarnings(std::move(warnings));
}

std::string singleFilterWarning(const Model& model, const Chain& chain, double dt) {
    const double error = chain.sections.size() > 1 ? singleFilterError(model, chain, dt) : 0;
    if (error <= acceptableError) {
        return "";
    }
    return fmt::format("Even in double, rounding the single b and a can {}. Run the sections instead.",
                       error < 1 ? "change the response by " + percentText(error)
                                 : "ruin the filter or make it unstable");
}

} // namespace leadlag
