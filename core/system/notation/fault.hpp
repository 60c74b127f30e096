#pragma once

#include "leadlag/error.hpp"

#include <string>
#include <string_view>

namespace leadlag::notation {

/// A reason, with no full stop, and the byte at which it applies. readScript makes a TextError of it.
class Fault : public Error {
public:
    Fault(std::size_t offset, const std::string& reason) : Error(reason), offset_(offset) {}

    [[nodiscard]] std::size_t offset() const { return offset_; }

private:
    std::size_t offset_;
};

inline constexpr const char* alreadyDiscrete = "This system is already discrete. Give the continuous one, in s";
inline constexpr const char* severalChannels =
    "This system has several inputs or outputs. Give the part from one input to one output";

[[nodiscard]] inline std::string twoReadings(std::string_view one, std::string_view other) {
    return std::string("This can be read in two ways: write ").append(one).append(" or ").append(other);
}

} // namespace leadlag::notation
