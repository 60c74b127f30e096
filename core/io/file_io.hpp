#pragma once

#include "core/io/descriptor.hpp"
#include "core/io/interrupts.hpp"
#include "core/io/spool.hpp"

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

class BackgroundFlush;

/// Gives the bytes that have arrived, waiting only for the first, and returns the count, which is 0 only at the end.
using ByteSource = std::function<std::size_t(char* buffer, std::size_t size)>;

/// "-" is standard input. Throws Error if the file cannot be opened, and the source does if it cannot be read.
[[nodiscard]] ByteSource readFrom(const std::string& path);
/// The text must outlive the source.
[[nodiscard]] ByteSource readFromText(std::string_view text);
/// 0 when it is not known.
[[nodiscard]] std::uintmax_t fileSize(const std::string& path);

/// Whether both lead to one ordinary file, by whatever links.
[[nodiscard]] bool isSameFile(const std::string& one, const std::string& other);

/// Not tidied, since "link/.." is not where it seems to be.
[[nodiscard]] std::string absolutePath(const std::string& path);

/// Adds ".suffix" to a path whose file name has none.
[[nodiscard]] std::string withSuffix(const std::string& path, std::string_view suffix);

/// A file that appears whole or not at all. It is written beside its destination, which commit() then replaces in
/// one step, so a failure or a crash leaves any earlier file as it was. That file's mode, owner and links are kept.
/// To keep a second hard link, or an owner that is not ours to give, the bytes are copied over instead, and a crash
/// during that leaves the file mixed and the whole one beside it. Every failure throws Error.
class OutputFile {
public:
    /// "-" is standard output. That, any other open descriptor (/dev/fd/3), a device or a pipe is written to directly.
    explicit OutputFile(const std::string& path);
    ~OutputFile();

    void write(std::string_view bytes);
    /// Keeps what is written from here on unseen, even from a pipe, until it is published or taken back.
    void holdBack();
    /// Forgets all that has been written since holdBack(), which must have come first of all, and ends that.
    void takeBack();
    /// Puts the file in place before it is whole, for output that is followed as it grows.
    void publish();
    void commit();

private:
    void createPart();
    void check(bool worked) const;

    std::string shownPath_;
    std::string destination_;
    std::optional<PartFileGuard> part_; // missing when writing directly, or once in place
    Descriptor file_;
    std::optional<Spool> held_; // what is not yet to be written directly
    bool destinationTouched_ = false;
    std::unique_ptr<BackgroundFlush> flushing_; // last, so that it ends before the file is closed
};

void writeFile(const std::string& path, std::string_view bytes);

} // namespace leadlag
