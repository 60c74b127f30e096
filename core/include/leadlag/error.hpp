#pragma once

#include <stdexcept>

namespace leadlag {

/// Input that cannot be used. The message names the cause and the fix, and is fit to show to a user.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace leadlag
