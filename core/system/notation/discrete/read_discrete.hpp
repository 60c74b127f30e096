#pragma once

#include "core/system/discrete_filter.hpp"
#include "core/system/notation/read_system.hpp"
#include "leadlag/recurrence.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

struct ReadDiscrete {
    DiscreteFilter filter{};
    std::optional<double> dt{};
    std::string method{}; ///< its name or label, if the text says which made it
    std::optional<double> prewarpHz{};
    std::optional<double> blend{};
    std::vector<Constant> constants{};   ///< those of the given ones that the text uses
    std::vector<std::string> notes{};    ///< what had to be assumed, in whole sentences
    std::vector<std::string> warnings{}; ///< the same, where the assumption is doubtful
    bool couldBeContinuous = false;      ///< it is only two lists, with no period
};

/// Reads a discrete filter in any notation of docs/coefficients.md. Nothing if the text is not meant as one, which
/// includes every system in s that readStage() reads. Throws TextError or Error for one that is faulty.
[[nodiscard]] std::optional<ReadDiscrete> readDiscrete(std::string_view text, const std::vector<Constant>& given = {});

} // namespace leadlag
