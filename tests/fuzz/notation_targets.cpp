#include "tests/fuzz/notation_targets.hpp"

#include "core/system/notation/read_system.hpp"
#include "core/system/notation/readers.hpp"
#include "core/system/transfer_function.hpp"
#include "tests/fuzz/targets.hpp"

namespace leadlag {
namespace {

/// Text that the program wrote must not be refused.
Model readBack(const std::string& text) {
    try {
        return readStage(text).model;
    } catch (const Error& error) {
        throw std::logic_error(text + ": " + error.what());
    }
}

void feedSystem(std::string_view bytes, bool inNotation) {
    (void)looksLikeSystem(bytes);
    if (!inNotation) {
        throw Error("This is another notation.");
    }
    try {
        (void)readStage(bytes, {}, 2.0, Reading::release2); // a project may ask for it
    } catch (const Error&) {                                // which is no fault
    }
    ReadSystem read;
    try {
        read = readSystem(bytes, {}, 2.0);
    } catch (const RemediableError& error) {
        if (!error.label().starts_with("Take")) { // the system that is taken may have faults of its own
            (void)readBack(error.replacement());
        }
        throw;
    }
    const Model& model = read.model;
    validate(model);
    insist(readBack(transferFunctionText(model)) == model, "a system reads back");
    insist(!equationText(model).empty() && !latexOf(model, 4).empty(), "a system can be shown");
    if (!read.constants.empty()) {
        insist(readSystem(bytes, read.constants).model == model, "the listed constants give the same system");
    }
}

bool holds(std::string_view bytes, char mark) {
    return bytes.find(mark) != std::string_view::npos;
}

} // namespace

void feedArithmetic(std::string_view bytes) {
    feedSystem(bytes, true);
}

void feedCalls(std::string_view bytes) {
    feedSystem(bytes, holds(bytes, ','));
}

void feedEquation(std::string_view bytes) {
    feedSystem(bytes, holds(bytes, '=') && !holds(bytes, 's'));
}

void feedPrintout(std::string_view bytes) {
    feedSystem(bytes, notation::scriptFromPrintout(bytes).has_value());
}

void feedLatex(std::string_view bytes) {
    feedSystem(bytes, notation::scriptFromLatex(bytes).has_value());
}

} // namespace leadlag
