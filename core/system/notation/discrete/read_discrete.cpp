#include "core/system/notation/discrete/discrete_readers.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/strings.hpp"
#include "core/text/tokens.hpp"

namespace leadlag {
namespace {

std::optional<Model> continuousReading(std::string_view text, const std::vector<Constant>& given) {
    try {
        return readStage(text, given, 1).model;
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::optional<ReadDiscrete> readAnyDiscrete(std::string_view typed, const std::vector<Constant>& given) {
    // Each character stays one, so that a fault keeps its place.
    const std::string text = replaced(replaced(notation::withPlainLetters(typed), "\ufeff", " "), "\r\n", " \n");
    using namespace notation::discrete;
    for (const auto reader : {readJson, readTable}) {
        if (std::optional<ReadDiscrete> read = reader(replaced(text, "\r", "\n"))) {
            return read;
        }
    }
    const std::optional<PlainScript> script = plainScriptOf(text);
    if (!script) {
        return std::nullopt;
    }
    try {
        return readDiscreteScript(*script, given);
    } catch (const notation::Fault& fault) {
        if (script->code == text) {
            throw TextError(text, std::min(fault.offset(), text.size()), fault.what());
        }
        throw Error(fault.what() + std::string(".")); // its place is in text that nobody typed
    }
}

} // namespace

std::optional<ReadDiscrete> readDiscrete(std::string_view text, const std::vector<Constant>& given) {
    if (text.size() > maxSystemTextLength) {
        return std::nullopt;
    }
    const std::optional<Model> continuous = continuousReading(text, given);
    if (!continuous) {
        return readAnyDiscrete(text, given);
    }
    // A script's last number counts as a gain if nothing else is a system in s, even "fs = 1000" after a filter.
    if (continuous->order() > 0 || continuous->num().size() > 1 || continuous->delay() > 0) {
        return std::nullopt;
    }
    try {
        const std::optional<ReadDiscrete> read = readAnyDiscrete(text, given);
        const bool isGain = read && read->filter.poleCount() + read->filter.zeroCount() + read->filter.delay == 0;
        return isGain ? std::nullopt : read;
    } catch (const Error&) {
        if (text.find_first_of("[{") != std::string_view::npos) { // a gain needs no list
            throw;
        }
        return std::nullopt;
    }
}

} // namespace leadlag
