#pragma once

#include <functional>
#include <string>

namespace leadlag {

/// Hears what a reader had to assume, in sentences. It may be empty.
using NoteSink = std::function<void(const std::string&)>;

} // namespace leadlag
