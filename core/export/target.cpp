#include "core/export/target.hpp"

#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/numerics/number_text.hpp"
#include "core/text/catalogue.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

Arithmetic arithmeticOf(const Target& target, const ExportRequest& request) {
    if (target.choices != Target::Choices::formAndPrecision) {
        // A script or a document is judged by its b and a, which is what most readers take from it.
        const bool noDirectForm =
            request.sampling.method == Method::twoStage && target.arithmetic == Arithmetic::doubleDirect;
        return noDirectForm && !request.directForm ? Arithmetic::doubleIncrement : target.arithmetic;
    }
    if (request.directForm) {
        return request.single ? Arithmetic::floatDirect : Arithmetic::doubleDirect;
    }
    return request.single ? Arithmetic::floatIncrement : Arithmetic::doubleIncrement;
}

std::string adviceInstead(Arithmetic failed, const ExportRequest& request, Cancellation cancellation) {
    const auto works = [&](Arithmetic arithmetic) {
        try {
            return assess(request.system, request.sampling, arithmetic, cancellation).acceptable();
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

std::string warningFor(Arithmetic arithmetic, const ExportRequest& request, Cancellation cancellation) {
    if (madeUnstable(request.system, request.sampling)) {
        double radius = 0;
        for (const std::complex<double> pole : zPlaneOf(request.system, request.sampling).poles) {
            radius = std::max(radius, std::abs(pole));
        }
        return fmt::format("At this period {} makes the system unstable: a pole lies at |z| = {}. Use quadratic or "
                           "linear instead, or a shorter period.",
                           infoOf(request.sampling.method).label, shortText(radius, 6));
    }
    const Assessment found = assess(request.system, request.sampling, arithmetic, cancellation);
    if (found.acceptable()) {
        return stabilityOf(request.system) == Stability::unstable
                   ? "The system itself is unstable, so the output grows without limit."
                   : "";
    }
    std::string text =
        fmt::format("In {} this filter {}", labelOf(arithmetic), found.lostStability ? "is unstable, and " : "");
    text += std::isfinite(found.error) ? "is " + percentText(found.error) + " off" : "overflows";
    if (std::isfinite(found.intendedDcGain) && shortText(found.dcGain) != shortText(found.intendedDcGain)) {
        text += fmt::format(" (DC gain {} instead of {})", shortText(found.dcGain), shortText(found.intendedDcGain));
    }
    return text + ". " + adviceInstead(arithmetic, request, cancellation);
}

} // namespace

std::span<const Target> targets() {
    using Choices = Target::Choices;
    static constexpr std::array table{
        Target{"c", "C99 header", "h", Choices::formAndPrecision, writeC},
        Target{"cpp", "C++ header", "hpp", Choices::formAndPrecision, writeCpp},
        Target{"python", "Python", "py", Choices::form, writePython},
        Target{"matlab", "MATLAB or Octave", "m", Choices::none, writeMatlab},
        Target{"cmsis-f32", "CMSIS-DSP f32", "h", Choices::none, writeCmsisFloat, Arithmetic::floatDirect},
        Target{"cmsis-q31", "CMSIS-DSP q31", "h", Choices::none, writeCmsisQ31, Arithmetic::q31},
        Target{"cmsis-q15", "CMSIS-DSP q15", "h", Choices::none, writeCmsisQ15, Arithmetic::q15},
        Target{"latex", "LaTeX", "tex", Choices::none, writeLatex},
        Target{"markdown", "Markdown", "md", Choices::none, writeMarkdown},
        Target{"csv", "CSV", "csv", Choices::none, writeCsv},
        Target{"json", "JSON", "json", Choices::none, writeJson},
    };
    return table;
}

const Target& targetNamed(std::string_view name) {
    const std::span<const Target> all = targets();
    return findNamed(all, name, "export target");
}

Exported exportTo(const Target& target, const ExportRequest& request, Cancellation cancellation) {
    const ExportJob job{request, warningFor(arithmeticOf(target, request), request, cancellation)};
    return {target.write(job), job.warning};
}

} // namespace leadlag
