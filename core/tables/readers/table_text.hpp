#pragma once

#include "core/io/file_kind.hpp"
#include "core/tables/readers/sample_source.hpp"

#include <functional>
#include <string>

namespace leadlag {

/// A sheet or a variable is read as the CSV that it would be saved as, so that one set of rules finds its columns.
struct TableText {
    ByteSource bytes;
    TableChoices choices; ///< the user's, and what follows from the format
    Container container{};
};

/// For any kind of file but sound. Each throws Error, also if the choices name a part that is not there.
[[nodiscard]] TableText tableTextOf(UnpackedFile file, const TableChoices& choices);
[[nodiscard]] TableText textOfSheet(const ByteSource& workbook, const TableChoices& choices);
[[nodiscard]] TableText textOfVariable(const ByteSource& matFile, const TableChoices& choices);

/// The text that `append` adds to, a line or so at a time, until it returns false.
[[nodiscard]] ByteSource textMadeBy(std::function<bool(std::string&)> append);

/// The first few of the container's parts, for a message.
[[nodiscard]] std::string partsInWords(const Container& container);
/// How to choose another part, in a sentence after a space; empty if there is no other.
[[nodiscard]] std::string otherPartsNote(const Container& container);

} // namespace leadlag
