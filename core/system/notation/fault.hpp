#pragma once

#include "leadlag/error.hpp"

#include <string>
#include <string_view>
#include <utility>

namespace leadlag::notation {

/// A reason, with no full stop, and the byte at which it applies. readScript makes a TextError of it.
class Fault : public Error {
public:
    Fault(std::size_t offset, const std::string& reason) : Error(reason), offset_(offset) {}

    [[nodiscard]] std::size_t offset() const { return offset_; }

private:
    std::size_t offset_;
};

/// Asks which system is meant, with one of the answers for a button to give.
class Question : public Fault {
public:
    Question(std::size_t offset, const std::string& question, std::string answer)
        : Fault(offset, question), answer_(std::move(answer)) {}

    [[nodiscard]] const std::string& answer() const { return answer_; }

private:
    std::string answer_;
};

inline constexpr const char* alreadyDiscrete =
    "This system is already discrete, and is not read in this form. Give its b and a, its ratio in z or its difference "
    "equation alone, with no part in s";
inline constexpr const char* severalChannels =
    "This system has several inputs or outputs. Give the part from one input to one output";

inline constexpr const char* updateRefusal =
    "This updates a value from one sample to the next, so it is already discrete. Give that line alone, with "
    "an input and the values of its constants";

[[nodiscard]] inline std::string filterDesignRefusal(std::string_view call) {
    return std::string("A call of ")
        .append(call)
        .append("(…) is not read. Paste the continuous numerator and denominator that it gives. The window's System "
                "list also has Butterworth, Bessel and Chebyshev filters");
}

[[nodiscard]] inline std::string twoReadings(std::string_view one, std::string_view other) {
    return std::string("This can be read in two ways: write ").append(one).append(" or ").append(other);
}

} // namespace leadlag::notation
