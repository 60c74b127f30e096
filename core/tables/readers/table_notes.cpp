#include "core/numerics/number_text.hpp"
#include "core/tables/layout/preamble.hpp"
#include "core/tables/layout/separator.hpp"
#include "core/tables/readers/table_reader.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag {

std::string TableReader::Tally::subject(std::string_view ofOne, std::string_view ofMany) const {
    return count == 1 ? fmt::format("Line {} {}", firstLine, ofOne)
                      : fmt::format("Line {} and {} more {}", firstLine, count - 1, ofMany);
}

void TableReader::addSkippedLineNotes(std::vector<std::string>& notes) const {
    if (blanks_.count > 0) {
        const bool mayBeGaps = layout().width == 1 && lineStep_ == 1 && !choices_.skipMissing;
        notes.push_back(fmt::format(
            "Line {} holds no sample. It, and any like it, is not counted as a period.{}", blanks_.firstLine,
            mayBeGaps ? " If a blank line is a missing sample, say so, and it leaves a gap (⟦--skip-missing⟧)." : ""));
    }
    if (cutOff_.count > 0) {
        notes.push_back(
            cutOff_.subject("is shorter than the other rows, so it is taken as cut off, and left out.",
                            "are shorter than the other rows, so they are taken as cut off, and left out."));
    }
    if (perhapsCutOff_.count > 0) {
        notes.push_back(perhapsCutOff_.subject("is shorter than the other rows, but is read.",
                                               "are shorter than the other rows, but are read.") +
                        " If such a row was cut off, leave it out (⟦--skip-missing⟧).");
    }
    if (remarks_.count > 0) {
        const bool mayPartRuns = !time_ && choices_.run == 0 && remarks_.firstLine > layout().firstLine &&
                                 (remarks_.count > 1 || !afterRemark_);
        notes.push_back(remarks_.subject("is a banner, heading or footer, and is skipped.",
                                         "are banners, headings or footers, and are skipped.") +
                        (mayPartRuns ? " If such lines part several runs, choose one (⟦--run 1⟧)." : ""));
    }
    if (footer_.count > 0) {
        notes.push_back(footer_.subject("is taken as a footer, and skipped.", "are taken as a footer, and skipped."));
    }
    if (otherSignals_.count > 0) {
        notes.push_back(
            otherSignals_.subject("holds another signal, and is skipped", "hold other signals, and are skipped") +
            "; ⟦--column⟧ chooses among them.");
    }
    if (missing_.count > 0) {
        notes.push_back(missing_.subject("has no sample that can be read, and is left out.",
                                         "have no sample that can be read, and are left out.") +
                        (time_ ? "" : " The other rows keep their times."));
    }
    if (choices_.run > 0) {
        notes.push_back(fmt::format("Only run {} is read.", choices_.run));
    }
}

/// What the first lines alone show, so that it is worked out once.
std::vector<std::string> TableReader::notesOnHead() const {
    std::vector<std::string> notes{assumedPointNote(layout(), roles().value)};
    if (roles().time) {
        notes.push_back(assumedPointNote(layout(), *roles().time));
    } else if (const std::optional<StatedStart> start = statedStart(layout())) {
        notes.push_back(fmt::format("The start stated on line {}, {}, is not used: the times begin at 0.", start->line,
                                    inQuotes(start->text)));
    }
    // In a single column only its place tells a heading from a first sample that is damaged or missing.
    if (layout().width == 1 && layout().headerLine != 0 && choices_.firstLine == 0) {
        const std::string& name = layout().columns[0].name;
        const std::size_t lastAbove = layout().above.back().number;
        if (layout().above.size() > 1 && name.find('.') != std::string::npos && holdsData(split(name, ' ').back())) {
            notes.push_back(fmt::format("Line {}, {}, is taken as the heading. If it is the first sample, correct it.",
                                        layout().headerLine, inQuotes(name)));
        } else if (lastAbove + 1 < layout().firstLine && layout().lineStep == 1) {
            notes.push_back(fmt::format("Line {} holds no sample, so the times count from line {}.", lastAbove + 1,
                                        layout().firstLine));
        }
    }
    std::erase(notes, "");
    return notes;
}

std::string TableReader::timeUnitDoubt() const {
    constexpr double leastDoubtfulStep = 10;
    const std::optional<double>& usual = roles().stepOfBareCount;
    if (!usual || clock_.rows() < 2) {
        return {};
    }
    const double step = *usual > 0 ? *usual : spacing().period(); // a live table's first row shows no step
    if (step < leastDoubtfulStep || step != std::floor(step)) {
        return {};
    }
    return fmt::format("The times in {} are whole numbers, about {} apart, and have no unit. Say whether they are "
                       "milliseconds (⟦--time-unit ms⟧), microseconds (⟦--time-unit us⟧) or seconds (⟦--time-unit s⟧).",
                       columnText(layout(), roles().time.value_or(0)), exactText(step));
}

std::vector<std::string> TableReader::notes() const {
    const bool labelled = layout().columns[roles().value].tagCell.has_value();
    std::vector<std::string> notes{fmt::format("Read as {}; separator: {}; decimal {}; data from line {}{}.",
                                               records_.encoding(), separatorName(layout().separator),
                                               value_.hasDecimalComma() ? "comma" : "point", layout().firstLine,
                                               layout().headerLine == 0 && !labelled ? ", with no header" : "")};
    if (options_.container.kind != Container::Kind::none) {
        notes[0] = fmt::format("{} The data begin on line {}.", options_.container.note, layout().firstLine);
    } else if (!choices_.sheet.empty() || !choices_.variable.empty()) {
        notes.emplace_back("This is a text table, so there is no sheet or variable to choose.");
    }
    notes.insert(notes.end(), roles().assumptions.begin(), roles().assumptions.end());
    if (time_) {
        const std::vector<std::string> ofTime = time_->notes();
        notes.insert(notes.end(), ofTime.begin(), ofTime.end());
    }
    notes.insert(notes.end(), notesOnHead_.begin(), notesOnHead_.end());
    addSkippedLineNotes(notes);
    const std::vector<std::string> ofSentinels = sentinels_.notes();
    notes.insert(notes.end(), ofSentinels.begin(), ofSentinels.end());

    const std::optional<double> step = period();
    if (clock_.countsRoundedRows()) {
        notes.push_back(
            fmt::format("The times are rounded too coarsely to tell the rows apart, but they fit rows {} apart.",
                        secondsText(knownPeriod_, 6)));
    } else if (step && timed() && clock_.rows() > 1) {
        notes.push_back(fmt::format("The rows are {} {} apart.",
                                    even() ? "evenly spaced," : "unevenly spaced, on average", secondsText(*step, 6)));
    } else if (const std::optional<StatedPeriod>& stated = roles().stated; stated && step == stated->seconds) {
        notes.push_back(fmt::format("The rows are {} apart, as stated above the data on line {}{}.",
                                    secondsText(*step, 6), stated->line,
                                    stated->unitAssumed ? " (its unit is assumed; ⟦--dt⟧ changes it)" : ""));
    }
    if (const std::string gap = timed() ? spacing().gapWarning() : ""; !gap.empty()) {
        notes.push_back(gap);
    }
    return notes;
}

} // namespace leadlag
