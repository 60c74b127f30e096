#pragma once

#include <functional>
#include <string>

namespace leadlag {

/// Hears what a reader had to assume, in sentences. Where it is an optional argument, it may be empty.
using NoteSink = std::function<void(const std::string&)>;

} // namespace leadlag
