#pragma once

#include <string_view>

namespace leadlag {

// One for each reader of systems. Each refuses what is not in its notation, so that the search stays there.
void feedArithmetic(std::string_view bytes);
void feedCalls(std::string_view bytes);
void feedEquation(std::string_view bytes);
void feedPrintout(std::string_view bytes);
void feedLatex(std::string_view bytes);
void feedDiscrete(std::string_view bytes);

} // namespace leadlag
