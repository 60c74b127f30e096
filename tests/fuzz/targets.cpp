#include "tests/fuzz/targets.hpp"

#include "core/export/target.hpp"
#include "core/io/line_reader.hpp"
#include "core/numerics/number_text.hpp"
#include "core/project/project.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/teaching/lesson.hpp"
#include "core/teaching/working.hpp"
#include "core/text/expression.hpp"
#include "core/views/controls.hpp"
#include "core/views/view.hpp"
#include "tests/fuzz/notation_targets.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

void feedNumber(std::string_view bytes) {
    const auto unit = static_cast<Unit>(bytes.size() % 4);
    if (bytes.starts_with('[')) {
        insist(std::ranges::all_of(parseNumberList(bytes), [](double value) { return std::isfinite(value); }),
               "a list is finite");
    } else if (bytes.starts_with('t')) {
        (void)Expression(bytes, "t").evaluate(1.5);
        (void)parseInput(bytes.substr(1));
    } else {
        const double value = parseQuantity(bytes, unit);
        insist(std::isfinite(value) && parseQuantity(exactText(value)) == value, "a number is finite, and reads back");
    }
}

void feedTransferFunction(std::string_view bytes) {
    feedArithmetic(bytes);
    const Model model = readSystem(bytes, {}, 2.0).model;
    for (const SystemForm& form : systemForms()) {
        insist(viewAs(model, form.name).model == model, "a view changes nothing");
    }
    (void)writeJson({{model, {}}});
}

void feedTable(std::string_view bytes) {
    const LoadedRecording loaded = loadRecording({.pastedText = std::string(bytes), .choices = {.rowPeriod = 1}});
    const Recording& rows = *loaded.recording;
    insist(rows.period() > 0 && std::isfinite(rows.period()), "the period is positive");
    for (std::size_t row = 0; row < rows.rows(); ++row) {
        insist(std::isfinite(rows.value(row)) && (row == 0 || rows.time(row) >= rows.time(row - 1)),
               "rows are finite and in order");
    }
}

void feedProject(std::string_view bytes) {
    Scenario scenario = parseProject(readText(readFromText(bytes), maxProjectBytes), "/nowhere");
    const std::string text = projectText(scenario, "/nowhere");
    insist(projectText(parseProject(text, "/nowhere"), "/nowhere") == text, "a project reads back");
    for (const Control& control : controlsOf(scenario)) {
        (void)control.get(scenario);
    }
    // Then one view of it, cut short: a long run is no fault, but it would starve the search.
    scenario.duration = std::min(durationOf(scenario), 50 * scenario.sampling.dt);
    scenario.pinned.reset();
    if (!scenario.input.isFormula() && scenario.input.parameter("frequency").value_or(0) * scenario.sampling.dt < 10) {
        ViewContext context;
        (void)views()[bytes.size() % views().size()].draw({.scenario = scenario, .columns = 32}, context);
        (void)workingOf(scenario);
    }
}

void feedLesson(std::string_view bytes) {
    insist(!parseLesson(readText(readFromText(bytes), maxProjectBytes), "/nowhere").steps.empty(),
           "a lesson has steps");
}

} // namespace

std::span<const FuzzTarget> fuzzTargets() {
    static constexpr std::array all{
        FuzzTarget{"numbers", feedNumber},     FuzzTarget{"transfer-functions", feedTransferFunction},
        FuzzTarget{"calls", feedCalls},        FuzzTarget{"equations", feedEquation},
        FuzzTarget{"printouts", feedPrintout}, FuzzTarget{"latex", feedLatex},
        FuzzTarget{"tables", feedTable},       FuzzTarget{"projects", feedProject},
        FuzzTarget{"lessons", feedLesson}};
    return all;
}

void insist(bool holds, const char* claim) {
    if (!holds) {
        throw std::logic_error(claim);
    }
}

bool survives(const FuzzTarget& target, std::string_view bytes) {
    try {
        target.feed(bytes);
        return true;
    } catch (const Error& error) {
        insist(error.what()[0] != '\0', "an error has a message");
        return false;
    }
}

} // namespace leadlag
