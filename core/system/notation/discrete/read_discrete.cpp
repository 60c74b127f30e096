#include "core/system/notation/discrete/discrete_readers.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/tokens.hpp"

namespace leadlag {
namespace {

bool readsAsContinuous(std::string_view text, const std::vector<Constant>& given) {
    try {
        (void)readStage(text, given, 1);
        return true;
    } catch (const Error&) {
        return false;
    }
}

std::optional<ReadDiscrete> readAnyDiscrete(const std::string& text, const std::vector<Constant>& given) {
    using namespace notation::discrete;
    for (const auto reader : {readJson, readTable}) {
        if (std::optional<ReadDiscrete> read = reader(text)) {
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
    if (text.size() > maxSystemTextLength || readsAsContinuous(text, given)) {
        return std::nullopt;
    }
    return readAnyDiscrete(notation::withPlainLetters(text), given);
}

} // namespace leadlag
