#include "core/system/notation/read_system.hpp"

#include "core/numerics/number_text.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/system/notation/readers.hpp"
#include "core/text/strings.hpp"
#include "core/text/tokens.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag {
namespace {

/// The derivative's time constant over its filter's. Textbooks and industrial controllers use 8 to 20.
constexpr double derivativeFilterRatio = 10;

/// Throws RemediableError for Kp + Ki/s + Kd·s, and for Kp + Kd·s.
void offerDerivativeFilter(const Model& model) {
    const std::vector<double>& num = model.num();
    const std::vector<double>& den = model.den();
    const bool integral = num.size() == 3 && den.size() == 2 && den[1] == 0;
    if (!integral && (num.size() != 2 || den.size() != 1)) {
        return;
    }
    const double kd = num[0] / den[0];
    const double kp = num[1] / den[0];
    const double ki = integral ? num[2] / den[0] : 0;
    const double derivativeTime = kp != 0 ? std::abs(kd / kp) : std::sqrt(std::abs(kd / ki));
    if (!std::isnormal(derivativeTime) || !std::isfinite(kp + ki + kd)) {
        return;
    }
    std::string text =
        fmt::format("Kp={}; {}Kd={}; Tf={}; ", exactText(kp), integral ? "Ki=" + exactText(ki) + "; " : "",
                    exactText(kd), exactText(roundToDigits(derivativeTime / derivativeFilterRatio, 2)));
    const std::string_view sum = integral ? "Kp + Ki/s + Kd*s/(Tf*s+1)" : "Kp + Kd*s/(Tf*s+1)";
    text += model.delay() == 0 ? std::string(sum) : fmt::format("({})*exp(-{}*s)", sum, exactText(model.delay()));
    throw RemediableError(
        fmt::format("An ideal {} is improper: its derivative needs a filter, which is a short lag. Try: {}",
                    integral ? "PID" : "PD", text),
        "Add a derivative filter", text);
}

/// How glued names are split depends on which names have values. A slider gives them all one, and must not change
/// the reading.
ReadSystem readSteadily(const notation::Source& script, const std::vector<Constant>& given,
                        std::optional<double> unsetValue) {
    ReadSystem read = notation::readScript(script, given, unsetValue);
    if (read.note.empty()) {
        return read;
    }
    if (const ReadSystem again = notation::readScript(script, read.constants, 1);
        again.constants != read.constants || again.model != read.model) {
        throw Error("The names can be split in two ways. " + read.note + " Write * between them.");
    }
    return read;
}

std::string codeIn(std::string_view text, notation::Language language) {
    try {
        return notation::withoutRemarks(text, language);
    } catch (const notation::Fault& fault) {
        throw TextError(text, fault.offset(), fault.what());
    }
}

} // namespace

ReadSystem readStage(std::string_view text, const std::vector<Constant>& given, std::optional<double> unsetValue,
                     Reading reading) {
    if (text.size() > maxSystemTextLength) {
        throw Error(
            fmt::format("The text is {} bytes long; the limit is {}. Shorten it.", text.size(), maxSystemTextLength));
    }
    const std::string plain = notation::withPlainLetters(text);
    if (const std::optional<Model> formula = notation::readFormula(plain)) {
        return {*formula};
    }
    const bool current = reading == Reading::current;
    const notation::Language language = current ? notation::languageOf(plain) : notation::Language::unknown;
    const std::string code = current ? codeIn(plain, language) : plain;
    std::optional<std::string> script = notation::scriptFromPrintout(code, reading);
    if (!script) {
        script = notation::scriptFromLatex(code);
    }
    if (!script) {
        return readSteadily({code, plain, reading, language}, given, unsetValue);
    }
    try {
        return readSteadily({*script, *script, reading}, given, unsetValue);
    } catch (const TextError& error) { // its place is in text that nobody typed
        const std::string_view around = trimmed(split(error.pointer(), '\n')[0]);
        throw Error(fmt::format("{}. That part was understood as: {}", error.reason(), around));
    }
}

ReadSystem readSystem(std::string_view text, const std::vector<Constant>& given, std::optional<double> unsetValue) {
    ReadSystem read = readStage(text, given, unsetValue);
    offerDerivativeFilter(read.model);
    return read;
}

} // namespace leadlag
