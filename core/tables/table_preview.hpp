#pragma once

#include "core/signals/recording.hpp"
#include "core/tables/readers/sample_source.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

/// How the start of a table reads under the source's choices.
struct TablePreview {
    std::vector<std::string> columns{}; ///< their names, or "column 2"
    std::vector<std::vector<std::string>> rows{};
    std::optional<std::size_t> valueColumn{};
    std::optional<std::size_t> timeColumn{};
    bool needsRowPeriod = false;
    std::optional<double> statedPeriod{}; ///< to offer for that, where the table gives one with no unit
    bool needsTimeUnit = false;           ///< which is then the problem
    Container container{};
    std::vector<std::string> notes{};
    std::string problem{}; ///< why it cannot be read; the rows are then as far as they could be made out
};

[[nodiscard]] TablePreview previewTable(const RecordingSource& source);

} // namespace leadlag
