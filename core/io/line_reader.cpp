#include "core/io/line_reader.hpp"

#include "leadlag/error.hpp"

#include <fmt/core.h>
#include <utf8/checked.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t chunkSize = 65536;
constexpr std::size_t sampleSize = 512; // of the bytes that show the encoding

void appendUtf8(std::string& text, char32_t code) {
    utf8::append(code, std::back_inserter(text));
}

bool isLeadSurrogate(char32_t unit) {
    return unit >= 0xd800 && unit < 0xdc00;
}

/// The first byte from `at` on that may end a line or is not ASCII, or the end. It looks at eight bytes at a time.
std::size_t endOfPlainBytes(std::string_view text, std::size_t at) {
    constexpr unsigned char firstPlain = '\r' + 1;
    constexpr std::uint64_t everyByte = 0x0101'0101'0101'0101;
    for (std::uint64_t word = 0; std::endian::native == std::endian::little && at + sizeof word <= text.size();
         at += sizeof word) {
        std::memcpy(&word, &text[at], sizeof word);
        // A byte that is too small borrows, which sets its top bit and disturbs only the bytes after it.
        if (const std::uint64_t marks = ((word - firstPlain * everyByte) | word) & (0x80 * everyByte); marks != 0) {
            return at + static_cast<std::size_t>(std::countr_zero(marks)) / 8;
        }
    }
    while (at < text.size() && static_cast<signed char>(text[at]) >= firstPlain) {
        ++at;
    }
    return at;
}

/// Windows-1252 is Latin-1 but for these, from 0x80 on.
constexpr std::u32string_view windowsExtras = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

} // namespace

LineReader::LineReader(ByteSource source, std::size_t longestLine, LineNoise noise)
    : source_(std::move(source)), longestLine_(longestLine), noise_(noise), block_(chunkSize, '\0') {}

bool LineReader::receive() {
    const std::size_t count = ended_ ? 0 : source_(block_.data(), block_.size());
    raw_.append(block_, 0, count);
    ended_ = count == 0;
    return !ended_;
}

/// Noise may begin as UTF-16 does, but it does not go on with digits or letters that zeros widen.
bool LineReader::mayBeWideText(std::size_t unitSize) const {
    if (noise_ == LineNoise::refused || unitSize == 1) {
        return true;
    }
    const std::string_view sample = std::string_view(raw_).substr(0, sampleSize);
    std::size_t widened = 0;
    for (std::size_t at = 0; at + unitSize <= sample.size(); at += unitSize) {
        const std::string_view unit = sample.substr(at, unitSize);
        const bool printable = std::ranges::any_of(unit, [](char c) { return c >= ' ' && c <= '~'; });
        widened += printable && std::ranges::count(unit, '\0') + 1 == std::ssize(unit) ? 1U : 0U;
    }
    return widened > 1 && 2 * widened * unitSize >= sample.size();
}

void LineReader::detectEncoding() {
    while (raw_.size() < sampleSize && raw_.find_first_of("\r\n") == std::string::npos && receive()) {
    }
    unitSize_ = 1;
    using namespace std::string_view_literals;
    struct Mark {
        std::string_view bytes;
        std::size_t unitSize;
        bool bigEndian;
    };
    for (const Mark& mark : {Mark{"\xef\xbb\xbf", 1, false}, Mark{"\xff\xfe\0\0"sv, 4, false},
                             Mark{"\0\0\xfe\xff"sv, 4, true}, Mark{"\xff\xfe", 2, false}, Mark{"\xfe\xff", 2, true}}) {
        if (raw_.starts_with(mark.bytes) && mayBeWideText(mark.unitSize)) {
            raw_.erase(0, mark.bytes.size());
            unitSize_ = mark.unitSize;
            bigEndian_ = mark.bigEndian;
            return;
        }
    }
    // Without a mark, UTF-16 shows as a zero in every other byte.
    const std::string_view sample = std::string_view(raw_).substr(0, sampleSize);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample.size(); ++i) {
        zeros[i % 2] += sample[i] == '\0' ? 1U : 0U;
    }
    if (std::max(zeros[0], zeros[1]) > sample.size() / 3 && std::min(zeros[0], zeros[1]) <= sample.size() / 32 &&
        mayBeWideText(2)) {
        unitSize_ = 2;
        bigEndian_ = zeros[0] > zeros[1];
    }
}

/// Returns false at the end.
bool LineReader::refill() {
    if (unitSize_ == 0) {
        detectEncoding();
    } else if (!receive() && !raw_.empty()) {
        throw Error(
            fmt::format("The file ends in the middle of a {} character, so it has been cut short.", encoding()));
    }
    text_.erase(0, std::exchange(at_, 0));
    const bool received = !raw_.empty();
    if (unitSize_ == 1) {
        text_ += raw_;
        raw_.clear();
    } else {
        decodeWideUnits();
    }
    return received || !ended_;
}

void LineReader::decodeWideUnits() {
    const auto unitAt = [this](std::size_t at) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < unitSize_; ++i) {
            unit = (unit << 8U) | static_cast<unsigned char>(raw_[at + (bigEndian_ ? i : unitSize_ - 1 - i)]);
        }
        return unit;
    };
    std::size_t at = 0;
    for (; at + unitSize_ <= raw_.size(); at += unitSize_) {
        const bool beginsPair = unitSize_ == 2 && isLeadSurrogate(unitAt(at));
        if (beginsPair && at + 2 * unitSize_ > raw_.size()) {
            break; // its second half is still to come
        }
        try {
            if (beginsPair) {
                const std::array pair{unitAt(at), unitAt(at + unitSize_)};
                utf8::utf16to8(pair.begin(), pair.end(), std::back_inserter(text_));
                at += unitSize_;
            } else {
                appendUtf8(text_, unitAt(at));
            }
        } catch (const utf8::exception&) {
            text_ += '?'; // which no number or key can hold unnoticed
        }
    }
    raw_.erase(0, at);
}

std::string_view LineReader::asUtf8(std::string_view line) {
    if (utf8::is_valid(line.begin(), line.end())) {
        return line.starts_with("\xef\xbb\xbf") ? line.substr(3) : line; // files joined end to end keep their marks
    }
    firstCodePageLine_ = firstCodePageLine_ == 0 ? lineNumber_ : firstCodePageLine_;
    converted_.clear();
    for (const char c : line) {
        const auto byte = static_cast<unsigned char>(c);
        appendUtf8(converted_, byte >= 0x80 && byte < 0xa0 ? windowsExtras[byte - 0x80U] : byte);
    }
    return converted_;
}

bool LineReader::comesNext(std::string_view bytes) {
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        while (at_ + i == text_.size() && refill()) {
        }
        if (at_ + i == text_.size() || text_[at_ + i] != bytes[i]) {
            return false;
        }
    }
    return true;
}

/// CR may be the start of CR LF, or of the CR CR LF that a twice translated file has.
void LineReader::finishLineEnding() {
    if (comesNext("\n")) {
        at_ += 1;
    } else if (comesNext("\r\n")) {
        at_ += 2;
    }
}

/// For a line that is too long after `length` bytes, or has a NUL there. Returns its length up to the end of the mark.
std::size_t LineReader::markNoise(std::size_t length) {
    constexpr char mark = '\x7f';
    const bool binary = at_ + length < text_.size() && text_[at_ + length] == '\0';
    if (noise_ == LineNoise::refused) {
        throw NotTextError(
            binary ? fmt::format("Line {} holds binary data. This is not a text file: save or export it as text (CSV).",
                                 lineNumber_ + 1)
                   : fmt::format("Line {} is longer than the limit of {} bytes. Put each row on a line of its own.",
                                 lineNumber_ + 1, longestLine_));
    }
    if (length > longestLine_) {
        at_ += length - 1;
        length = 0;
    }
    text_[at_ + length] = mark;
    return length + 1;
}

std::optional<std::string_view> LineReader::next() {
    if (afterCarriageReturn_) {
        finishLineEnding();
    }
    std::size_t length = 0;
    unsigned bitsSeen = 0;
    for (;;) {
        const std::string_view rest = std::string_view(text_).substr(at_);
        length = endOfPlainBytes(rest, length);
        while (length < rest.size() && rest[length] != '\n' && rest[length] != '\r' && rest[length] != '\0') {
            bitsSeen |= static_cast<unsigned char>(rest[length]);
            length = endOfPlainBytes(rest, length + 1);
        }
        if (length > longestLine_ || (length < rest.size() && rest[length] == '\0')) {
            length = markNoise(length);
        } else if (length < rest.size() || !refill()) {
            break;
        }
    }
    const std::string_view rest = std::string_view(text_).substr(at_);
    if (rest.empty() || rest == "\x1a") {
        return std::nullopt;
    }
    afterCarriageReturn_ = rest.substr(length).starts_with('\r');
    at_ += std::min(length + 1, rest.size());
    ++lineNumber_;
    unendedLine_ = length == rest.size() ? lineNumber_ : 0;
    return bitsSeen < 0x80 ? rest.substr(0, length) : asUtf8(rest.substr(0, length));
}

std::string_view LineReader::encoding() const {
    if (unitSize_ > 1) {
        return unitSize_ == 2 ? "UTF-16" : "UTF-32";
    }
    return firstCodePageLine_ > 0 ? "Windows-1252" : "UTF-8";
}

std::string readText(ByteSource source, std::size_t largest, const NoteSink& tell) {
    LineReader reader(std::move(source), largest);
    std::string text;
    while (const std::optional<std::string_view> line = reader.next()) {
        text.append(*line).append("\n");
        if (text.size() > largest) {
            throw Error(fmt::format("The file is larger than the limit of {} MB.", largest >> 20U));
        }
    }
    if (reader.firstCodePageLine() > 0 && tell) {
        tell(fmt::format("Line {} is not UTF-8, so it was read as Windows-1252. If its letters look wrong, convert the "
                         "file to UTF-8 in a text editor.",
                         reader.firstCodePageLine()));
    }
    return text;
}

} // namespace leadlag
