#include "core/tables/readers/sound_reader.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>

namespace leadlag {

SoundReader::SoundReader(const ByteSource& bytes, const TableChoices& choices) : file_(bytes) {
    if (!choices.timeColumn.empty() && choices.timeColumn != "none") {
        throw Error("A WAV file has no time column, since it states its rate. Leave out ⟦--time-column⟧.");
    }
    for (; layout_.width < file_.channels(); ++layout_.width) {
        std::string name = fmt::format("channel {}", layout_.width + 1);
        if (file_.channels() == 2) {
            name = layout_.width == 0 ? "left" : "right";
        }
        layout_.columns.push_back({.cell = layout_.width, .kind = CellKind::number, .name = name});
    }
    roles_.value = choices.column.empty() ? 0 : columnChosen(layout_, choices.column);
    roles_.stated = {.seconds = 1.0 / file_.rate(), .line = 0, .unitAssumed = false};
    constexpr std::size_t framesShown = 50;
    while (layout_.rows.size() < framesShown) {
        const std::span<const double> frame = file_.nextFrame();
        if (frame.empty()) {
            break;
        }
        firstValues_.push_back(frame[roles_.value]);
        std::ranges::transform(frame, std::back_inserter(layout_.rows.emplace_back()), exactText);
    }
}

std::optional<Sample> SoundReader::next() {
    double value = 0;
    if (taken_ < firstValues_.size()) {
        value = firstValues_[taken_];
    } else if (const std::span<const double> frame = file_.nextFrame(); !frame.empty()) {
        value = frame[roles_.value];
    } else {
        return std::nullopt;
    }
    ++taken_;
    if (!std::isfinite(value)) {
        throw Error(
            fmt::format("Sample {} of the WAV file is not a finite number. Mend it in a sound editor.", taken_));
    }
    return Sample{.value = value};
}

std::vector<std::string> SoundReader::notes() const {
    std::vector<std::string> notes{
        fmt::format("Read as WAV: {}, at {} Hz. Full scale is 1.", file_.encoding(), file_.rate())};
    if (file_.channels() > 1) {
        notes.push_back(fmt::format("The signal is {}, of {} channels; ⟦--column⟧ chooses another.",
                                    columnText(layout_, roles_.value), file_.channels()));
    }
    if (const std::string note = file_.lengthNote(); !note.empty()) {
        notes.push_back(note);
    }
    return notes;
}

} // namespace leadlag
