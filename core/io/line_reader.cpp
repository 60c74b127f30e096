#include "core/io/line_reader.hpp"

#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t chunkSize = 65536;

void appendUtf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const unsigned trailing = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
    text += static_cast<char>((0xff80U >> trailing) | (code >> (6 * trailing)));
    for (unsigned i = trailing; i-- > 0;) {
        text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3fU));
    }
}

/// Windows-1252 is Latin-1 but for these, from 0x80 on.
constexpr std::u32string_view windowsExtras = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

} // namespace

LineReader::LineReader(ByteSource source, std::size_t longestLine)
    : source_(std::move(source)), longestLine_(longestLine), raw_(chunkSize, '\0') {}

void LineReader::detectEncoding(std::string_view& start) {
    using namespace std::string_view_literals;
    struct Mark {
        std::string_view bytes;
        std::size_t unitSize;
        bool bigEndian;
    };
    for (const Mark& mark : {Mark{"\xef\xbb\xbf", 1, false}, Mark{"\xff\xfe\0\0"sv, 4, false},
                             Mark{"\0\0\xfe\xff"sv, 4, true}, Mark{"\xff\xfe", 2, false}, Mark{"\xfe\xff", 2, true}}) {
        if (start.starts_with(mark.bytes)) {
            start.remove_prefix(mark.bytes.size());
            unitSize_ = mark.unitSize;
            bigEndian_ = mark.bigEndian;
            return;
        }
    }
    // Without a mark, UTF-16 shows as a zero in every other byte.
    const std::string_view sample = start.substr(0, 512);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample.size(); ++i) {
        zeros[i % 2] += sample[i] == '\0' ? 1U : 0U;
    }
    if (std::max(zeros[0], zeros[1]) > sample.size() / 3 && std::min(zeros[0], zeros[1]) <= sample.size() / 32) {
        unitSize_ = 2;
        bigEndian_ = zeros[0] > zeros[1];
    }
}

bool LineReader::refill() {
    std::string_view bytes(raw_.data(), ended_ ? 0 : source_(raw_.data(), raw_.size()));
    ended_ = bytes.empty();
    if (std::exchange(bytesRead_, bytesRead_ + bytes.size()) == 0) {
        detectEncoding(bytes);
    }
    text_.erase(0, std::exchange(at_, 0));
    if (unitSize_ == 1) {
        text_ += bytes;
        return !ended_;
    }
    if (bytes.size() % unitSize_ != 0) {
        throw Error(
            fmt::format("The file ends in the middle of a {} character, so it has been cut short.", encoding()));
    }
    for (; !bytes.empty(); bytes.remove_prefix(unitSize_)) {
        char32_t code = 0;
        for (std::size_t i = 0; i < unitSize_; ++i) {
            code = (code << 8U) | static_cast<unsigned char>(bytes[bigEndian_ ? i : unitSize_ - 1 - i]);
        }
        const char32_t high = std::exchange(highSurrogate_, code >= 0xd800 && code < 0xdc00 ? code : 0);
        if (code >= 0xdc00 && code < 0xe000) {
            appendUtf8(text_, high == 0 ? U'?' : 0x10000 + ((high - 0xd800) << 10U) + (code - 0xdc00));
        } else if (highSurrogate_ == 0) {
            appendUtf8(text_, code > 0x10ffff ? U'?' : code);
        }
    }
    return !ended_;
}

std::string_view LineReader::asUtf8(std::string_view line) {
    std::string_view rest = line;
    while (const std::size_t length = utf8Length(rest)) {
        rest.remove_prefix(length);
    }
    if (rest.empty()) {
        return line.starts_with("\xef\xbb\xbf") ? line.substr(3) : line; // files joined end to end keep their marks
    }
    codePage_ = true;
    converted_.clear();
    for (const char c : line) {
        const auto byte = static_cast<unsigned char>(c);
        appendUtf8(converted_, byte >= 0x80 && byte < 0xa0 ? windowsExtras[byte - 0x80U] : byte);
    }
    return converted_;
}

std::optional<std::string_view> LineReader::next() {
    std::size_t length = 0;
    unsigned bitsSeen = 0;
    for (;;) {
        const std::string_view rest = std::string_view(text_).substr(at_);
        for (; length < rest.size() && rest[length] != '\n' && rest[length] != '\r' && rest[length] != '\0'; ++length) {
            bitsSeen |= static_cast<unsigned char>(rest[length]);
        }
        if (length < rest.size() && rest[length] == '\0') {
            throw Error(
                fmt::format("Line {} holds binary data. This is not a text file: save or export it as text (CSV).",
                            lineNumber_ + 1));
        }
        if (length > longestLine_) {
            throw Error(fmt::format("Line {} is longer than the limit of {} bytes. Put each row on a line of its own.",
                                    lineNumber_ + 1, longestLine_));
        }
        // Two bytes beyond the ending tell CR from CR LF and from CR CR LF.
        if (length + 2 < rest.size() || !refill()) {
            break;
        }
    }
    const std::string_view rest = std::string_view(text_).substr(at_);
    if (rest.empty() || rest == "\x1a") {
        return std::nullopt;
    }
    const std::string_view ending = rest.substr(length);
    at_ +=
        length +
        (ending.starts_with("\r\r\n") ? 3 : std::min<std::size_t>(ending.size(), ending.starts_with("\r\n") ? 2 : 1));
    ++lineNumber_;
    return bitsSeen < 0x80 ? rest.substr(0, length) : asUtf8(rest.substr(0, length));
}

std::string_view LineReader::encoding() const {
    if (unitSize_ > 1) {
        return unitSize_ == 2 ? "UTF-16" : "UTF-32";
    }
    return codePage_ ? "Windows-1252" : "UTF-8";
}

std::string readText(ByteSource source, std::size_t largest) {
    LineReader reader(std::move(source), largest);
    std::string text;
    while (const std::optional<std::string_view> line = reader.next()) {
        text.append(*line).append("\n");
        if (text.size() > largest) {
            throw Error(fmt::format("The file is larger than the limit of {} MB.", largest >> 20U));
        }
    }
    return text;
}

} // namespace leadlag
