#pragma once

#include "core/io/file_io.hpp"
#include "core/text/note_sink.hpp"
#include "leadlag/error.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

inline constexpr std::size_t maxLineLength = 65536;

/// A line holds a NUL byte, or is too long.
class NotTextError : public Error {
public:
    using Error::Error;
};

/// What becomes of such a line. A mark is the control character DEL, which no number can hold unnoticed.
enum class LineNoise { refused, marked };

/// Lines as UTF-8, from UTF-8, UTF-16, UTF-32 or Windows-1252 with any line ending, in constant memory.
/// A line is given as soon as its end has arrived.
class LineReader {
public:
    explicit LineReader(ByteSource source, std::size_t longestLine = maxLineLength,
                        LineNoise noise = LineNoise::refused);

    /// Valid until the next call. Throws NotTextError unless noise is marked.
    [[nodiscard]] std::optional<std::string_view> next();

    [[nodiscard]] std::size_t lineNumber() const { return lineNumber_; }
    /// The number of the last line, once it has been given, if it has no line ending; otherwise 0.
    [[nodiscard]] std::size_t unendedLine() const { return unendedLine_; }
    [[nodiscard]] std::string_view encoding() const;
    /// Of the first line that was not Unicode, and so was taken for Windows-1252; or 0.
    [[nodiscard]] std::size_t firstCodePageLine() const { return firstCodePageLine_; }

private:
    bool refill();
    bool receive();
    void detectEncoding();
    [[nodiscard]] bool mayBeWideText(std::size_t unitSize) const;
    std::size_t markNoise(std::size_t length);
    void decodeWideUnits();
    bool comesNext(std::string_view bytes);
    void finishLineEnding();
    std::string_view asUtf8(std::string_view line);

    ByteSource source_;
    std::size_t longestLine_;
    LineNoise noise_;
    std::string block_;
    std::string raw_; // received, but not yet decoded
    std::string text_;
    std::string converted_;
    std::size_t at_ = 0;
    std::size_t lineNumber_ = 0;
    std::size_t unendedLine_ = 0;
    std::size_t firstCodePageLine_ = 0;
    std::size_t unitSize_ = 0; // 0 until the encoding is known
    bool bigEndian_ = false;
    bool afterCarriageReturn_ = false;
    bool ended_ = false;
};

/// A whole text file as UTF-8. Throws Error past `largest` bytes. `tell` hears if the encoding is a guess.
[[nodiscard]] std::string readText(ByteSource source, std::size_t largest, const NoteSink& tell = {});

} // namespace leadlag
