#pragma once

#include "core/io/descriptor.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace leadlag {

/// Bytes that wait to be read again, in constant memory. What outgrows a small buffer goes to a temporary
/// file, which is never left behind. Every failure throws Error.
class Spool {
public:
    void append(std::string_view bytes);
    /// Returns the count, which is short only at the end.
    std::size_t read(std::uint64_t offset, char* buffer, std::size_t size) const;
    [[nodiscard]] std::uint64_t size() const { return bytesInFile_ + tail_.size(); }

private:
    void spill(std::string_view bytes);

    Descriptor file_;
    std::uint64_t bytesInFile_ = 0;
    std::string tail_;
};

} // namespace leadlag
