#pragma once

#include "core/io/workbook.hpp"
#include "core/io/xlsx/sheet_dates.hpp"

#include <memory>
#include <string>
#include <vector>

namespace leadlag {

/// What the cells of every sheet refer to by number.
struct WorkbookLists {
    std::string texts{}; ///< end to end
    std::vector<std::size_t> textEnds{};
    std::vector<DateFormat> styles{};
    bool countsFrom1904 = false;

    /// From the workbook's list of shared strings.
    void readTexts(ByteSource xml);
    void readStyles(const ByteSource& xml);
};

[[nodiscard]] SheetRows rowsOfSheet(ByteSource xml, std::shared_ptr<const WorkbookLists> lists);

} // namespace leadlag
