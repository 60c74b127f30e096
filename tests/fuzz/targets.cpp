#include "tests/fuzz/targets.hpp"

#include "core/defaults/following.hpp"
#include "core/export/target.hpp"
#include "core/io/gzip.hpp"
#include "core/io/mat_file.hpp"
#include "core/numerics/number_text.hpp"
#include "core/project/json_limits.hpp"
#include "core/project/project.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/tables/filtering/stream_filter.hpp"
#include "core/tables/recording_loader.hpp"
#include "core/tables/time/calendar.hpp"
#include "core/tables/time/day_counter.hpp"
#include "core/teaching/lessons/lesson.hpp"
#include "core/teaching/lessons/lesson_text.hpp"
#include "core/teaching/working/working.hpp"
#include "core/text/expression.hpp"
#include "core/text/strings.hpp"
#include "core/views/controls/controls.hpp"
#include "core/views/view.hpp"
#include "tests/fuzz/notation_targets.hpp"
#include "tests/fuzz/workbook_of.hpp"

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

/// The first byte makes the choices that the others cannot.
void feedLiveTable(std::string_view bytes) {
    const unsigned switches = bytes.empty() ? 0U : static_cast<unsigned char>(bytes.front());
    FilterJob job{
        System::fromEquation({.a1 = 2, .b1 = 1}), {.dt = 0.5}, (switches & 1U) != 0, {.kind = Start::Kind::rest}};
    job.choices.skipMissing = (switches & 2U) != 0;
    job.choices.run = (switches >> 2U) & 3U;
    bytes.remove_prefix(bytes.empty() ? 0 : 1);
    const auto trickle = [whole = readFromText(bytes)](char* buffer, std::size_t) { return whole(buffer, 7); };
    OutputFile nowhere("/dev/null");
    filterLive(job, trickle, nowhere, [](const std::string& note) { insist(!note.empty(), "a note says something"); });
}

void feedTime(std::string_view bytes) {
    const std::optional<CalendarTime> time = calendarTime(bytes);
    if (!time) {
        throw Error("It is no time.");
    }
    insist(time->date || time->clock, "a time has a date or a clock");
    insist(!time->clock || std::isfinite(time->clock->value.high), "a clock is finite");
    insist(!time->date || DayCounter("").count(*time->date, false).days == 0, "a date exists in some order");
}

/// However it arrives, a .gz unpacks to the same bytes, and they are then read as a table.
void feedGzip(std::string_view bytes) {
    constexpr std::size_t enough = 4096;
    const auto unpacked = [bytes](std::size_t piece) {
        const ByteSource source = gunzipped([piece, whole = readFromText(bytes)](char* buffer, std::size_t size) {
            return whole(buffer, std::min(size, piece));
        });
        std::string text;
        std::array<char, 64> block{};
        while (const std::size_t count = text.size() < enough ? source(block.data(), block.size()) : 0) {
            text.append(block.data(), count);
        }
        return text.substr(0, enough);
    };
    const std::string text = unpacked(bytes.size());
    if (text.size() < enough) {
        insist(unpacked(3) == text, "the size of the pieces does not matter");
        feedTable(bytes);
    }
}

void feedSound(std::string_view bytes) {
    feedTable("RIFF" + std::string(bytes.substr(std::min<std::size_t>(bytes.size(), 4))));
}

void feedWorkbook(std::string_view bytes) {
    feedTable("PK\3\4" + std::string(bytes.substr(std::min<std::size_t>(bytes.size(), 4))));
}

/// The XML of a sheet, its texts and its styles, between form feeds. In an archive, checksums would keep changes out.
void feedSheet(std::string_view bytes) {
    std::vector<std::string_view> parts = split(bytes, '\f');
    parts.resize(3, "<none/>");
    feedTable(workbookOf({std::string(parts[0])}, parts[1], parts[2]));
}

/// Every element of every array can be read, whichever would be chosen.
void feedMatFile(std::string_view bytes) {
    for (const MatArray& array : readMatFile(readFromText(bytes))) {
        std::string text;
        array.write(text, array.rows * array.columns - 1);
        insist(!text.empty(), "an array has its last element");
    }
    feedTable(bytes);
}

void feedProject(std::string_view bytes) {
    Scenario scenario = parseProject(readDocument(readFromText(bytes), maxProjectBytes), "/nowhere");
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
    const Lesson lesson = parseLesson(readDocument(readFromText(bytes), maxProjectBytes), "/nowhere");
    insist(!lesson.steps.empty(), "a lesson has steps");
    for (const LessonStep& step : lesson.steps) {
        std::size_t covered = 0;
        for (const TextPiece& piece : piecesOf(step.text)) {
            covered += piece.length;
        }
        insist(covered == step.text.size(), "a text is the sum of its pieces");
    }
}

} // namespace

std::span<const FuzzTarget> fuzzTargets() {
    static constexpr std::array all{FuzzTarget{"numbers", feedNumber},
                                    FuzzTarget{"transfer-functions", feedTransferFunction},
                                    FuzzTarget{"calls", feedCalls},
                                    FuzzTarget{"equations", feedEquation},
                                    FuzzTarget{"printouts", feedPrintout},
                                    FuzzTarget{"latex", feedLatex},
                                    FuzzTarget{"discrete", feedDiscrete},
                                    FuzzTarget{"tables", feedTable},
                                    FuzzTarget{"live-tables", feedLiveTable},
                                    FuzzTarget{"times", feedTime},
                                    FuzzTarget{"gzip", feedGzip},
                                    FuzzTarget{"wav", feedSound},
                                    FuzzTarget{"workbooks", feedWorkbook},
                                    FuzzTarget{"sheets", feedSheet},
                                    FuzzTarget{"mat", feedMatFile},
                                    FuzzTarget{"projects", feedProject},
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
