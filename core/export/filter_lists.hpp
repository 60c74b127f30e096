#pragma once

#include "core/export/target.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace leadlag {

/// The filter as scipy and MATLAB take it, in numbers separated by commas.
struct FilterLists {
    std::string b;
    std::string a;
    std::vector<std::string> sections; ///< the rows of sos
    std::size_t delay;                 ///< whole periods, which the lists leave out
};

[[nodiscard]] FilterLists filterListsOf(const ExportRequest& request);

} // namespace leadlag
