#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace leadlag {

/// Owns an open file of the operating system. What fails returns false or −1, and leaves the reason in errno.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    ~Descriptor() { (void)close(); }
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }

    [[nodiscard]] int number() const { return number_; }
    [[nodiscard]] bool isOpen() const { return number_ >= 0; }

    /// Waits only for the first byte. Returns the count, which is 0 at the end.
    [[nodiscard]] std::ptrdiff_t readSome(char* buffer, std::size_t size) const;
    [[nodiscard]] std::ptrdiff_t readSomeAt(std::uint64_t offset, char* buffer, std::size_t size) const;
    [[nodiscard]] bool writeAll(std::string_view bytes) const;
    [[nodiscard]] bool close();

private:
    int number_;
};

} // namespace leadlag
