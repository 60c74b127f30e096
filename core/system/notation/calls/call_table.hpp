#pragma once

#include "core/system/notation/expressions/value.hpp"

#include <string_view>
#include <vector>

namespace leadlag::notation {

using Arguments = std::vector<Value>;

struct Call {
    std::string_view names;
    std::string_view parameters; ///< as they may be named, in lower case; "…" for any number more
    std::size_t required;
    bool takesData;
    bool makesSystem;
    Value (*run)(const Arguments&);
};

[[nodiscard]] const Call* findCall(std::string_view name);

/// Throws Error if the argument at `period` is a sample period.
void requireContinuous(const Arguments& arguments, std::size_t period);

} // namespace leadlag::notation
