#include "app/fit_command.hpp"

#include "app/fit_flags.hpp"
#include "app/fit_report.hpp"

namespace leadlag {

std::string fitFromFlags(const Arguments& arguments, bool asJson, const NoteSink& tell, const NoteSink& warn) {
    const FitOptions options = fitOptionsFrom(arguments);
    const std::optional<ModelKind> kind = modelKindFrom(arguments);
    const LoadedLog loaded = loadLog(logSourceFrom(arguments, arguments.text("file")));
    for (const std::string& note : loaded.notes) {
        tell(note);
    }
    const bool couldBeOthers = !loaded.guess.empty() && loaded.columns.size() > 1;
    tell(loaded.guess + (couldBeOthers ? " --input-column and --column choose others." : ""));
    warn(loaded.warning);

    const Fits fits = fitModels(*loaded.log, options);
    const Fit& fit = fits.of(kind.value_or(fits.recommended));
    // The text holds the findings itself. Whoever sends it to a file must still hear of a bad fit.
    for (const Finding& finding : fit.findings) {
        if (asJson || (finding.isWarning() && arguments.has("out"))) {
            (finding.isWarning() ? warn : tell)(wholeText(finding));
        }
    }
    return asJson ? fitJson(loaded, fits, fit) : fitText(*loaded.log, fits, fit);
}

} // namespace leadlag
