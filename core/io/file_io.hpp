#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace leadlag {

/// Fills the buffer as far as it can and returns the count, which is 0 only at the end.
using ByteSource = std::function<std::size_t(char* buffer, std::size_t size)>;

/// "-" is standard input. Throws Error if the file cannot be opened, and the source does if it cannot be read.
[[nodiscard]] ByteSource readFrom(const std::string& path);
/// The text must outlive the source.
[[nodiscard]] ByteSource readFromText(std::string_view text);
/// 0 when it is not known.
[[nodiscard]] std::uintmax_t fileSize(const std::string& path);

/// Adds ".suffix" to a path whose file name has none.
[[nodiscard]] std::string withSuffix(const std::string& path, std::string_view suffix);

/// A file that appears whole or not at all. It is written beside its destination, which commit() then replaces in
/// one step, so a failure or a crash leaves any earlier file as it was. Every failure throws Error.
class OutputFile {
public:
    /// "-" is standard output. That, a device or a pipe is written to directly.
    explicit OutputFile(const std::string& path);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    void write(std::string_view bytes);
    void commit();

private:
    [[noreturn]] void fail() const;

    std::string shownPath_;
    std::string destination_;
    std::string temporary_; // empty when writing directly, or once committed
    int descriptor_ = -1;
};

void writeFile(const std::string& path, std::string_view bytes);

} // namespace leadlag
