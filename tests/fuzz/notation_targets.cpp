#include "tests/fuzz/notation_targets.hpp"

#include "core/discretisation/methods.hpp"
#include "core/inverse/inherit.hpp"
#include "core/system/notation/discrete/read_discrete.hpp"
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

/// Text that the program wrote must be read as the same filter.
void insistOnReadingBack(const DiscreteFilter& filter) {
    const std::string text = coefficientsText(filter);
    constexpr std::size_t mostTermsThatFit = 100;
    if (filter.poleCount() + filter.zeroCount() + filter.sections.size() > mostTermsThatFit) {
        return;
    }
    const std::optional<ReadDiscrete> again = readDiscrete(text); // it may refuse a gain that overflows
    if (!again || again->filter.delay != filter.delay) {
        throw std::logic_error("this does not read back: " + text);
    }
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

void feedDiscrete(std::string_view bytes) {
    (void)looksLikeSystem(bytes);
    const std::optional<ReadDiscrete> read = readDiscrete(bytes);
    if (!read) {
        throw Error("This is another notation.");
    }
    insist(!read->filter.sections.empty() && read->dt.value_or(1) > 0,
           "a filter has a section, and a period above zero");
    insist(!differenceEquationsOf(read->filter, 5).empty(), "a filter can be shown");
    insistOnReadingBack(read->filter);
    // The length of the text chooses between a guess and each method.
    const std::size_t choice = bytes.size() % (2 * methods().size());
    const std::string method(choice < methods().size() ? methods()[choice].name : "");
    const std::optional<SystemEntry> entry = entryFromDiscrete({.text = std::string(bytes), .method = method});
    insist(entry && entry->inherited && entry->inherited->model == entry->model,
           "the system is the one that was found");
}

} // namespace leadlag
