#include "core/export/controller_table.hpp"

#include <string>

namespace leadlag {
namespace {

/// An x or a y is a signal unless it is in a word.
void renameSignals(std::string& text) {
    const auto isSmallLetter = [&text](std::size_t i) { return i < text.size() && text[i] >= 'a' && text[i] <= 'z'; };
    for (std::size_t i = text.find_first_of("xy"); i != std::string::npos; i = text.find_first_of("xy", i + 1)) {
        if ((i == 0 || !isSmallLetter(i - 1)) && !isSmallLetter(i + 1)) {
            text[i] = text[i] == 'x' ? 'e' : 'u';
        }
    }
}

} // namespace

void nameAsController(CoefficientTable& table, const CoefficientForm& form) {
    if (form.name == "sections") {
        return;
    }
    renameSignals(table.equation);
    renameSignals(table.note);
    for (CoefficientTable::Row& row : table.rows) {
        renameSignals(row.symbol);
        renameSignals(row.meaning);
    }
}

} // namespace leadlag
