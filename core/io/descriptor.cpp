#include "core/io/descriptor.hpp"

#include <unistd.h>

#include <cerrno>
#include <utility>

namespace leadlag {

Descriptor::Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
}

std::ptrdiff_t Descriptor::readSome(char* buffer, std::size_t size) const {
    for (;;) {
        if (const ssize_t count = ::read(number_, buffer, size); count >= 0 || errno != EINTR) {
            return count;
        }
    }
}

bool Descriptor::writeAll(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t written = ::write(number_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
    }
    return true;
}

bool Descriptor::close() {
    return !isOpen() || ::close(std::exchange(number_, -1)) == 0;
}

} // namespace leadlag
