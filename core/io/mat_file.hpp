#pragma once

#include "core/io/file_io.hpp"

#include <functional>
#include <string>
#include <vector>

namespace leadlag {

/// An array of real numbers that extends in at most two directions.
struct MatArray {
    std::string name; ///< as MATLAB would reach it: "y", "out.signals(2).values" or "runs{1}"
    std::size_t rows;
    std::size_t columns;
    /// Appends an element as text that reads back exactly. The index runs down each column in turn.
    std::function<void(std::string& text, std::size_t index)> write;
};

/// Every such array in a MATLAB file of version 4 to 7, within structures and cells too. Throws Error.
[[nodiscard]] std::vector<MatArray> readMatFile(const ByteSource& source);

} // namespace leadlag
