#include "core/tables/filtering/csv_writer.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"

#include <fmt/compile.h>

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t blockBytes = 262144;
constexpr std::size_t roomForRow = 16 * maxNumberLength;

constexpr auto threeDigits = [] {
    std::array<std::array<char, 3>, 1000> table{};
    for (std::size_t i = 0; i < table.size(); ++i) {
        table[i] = {static_cast<char>('0' + i / 100), static_cast<char>('0' + i / 10 % 10),
                    static_cast<char>('0' + i % 10)};
    }
    return table;
}();

/// A point and the digits of `fraction` / `scale`, a power of 1000, without trailing zeros; nothing if it is 0.
template <std::uint32_t scale>
char* writeFraction(char* out, std::uint32_t fraction) {
    if (fraction == 0) {
        return out;
    }
    *out++ = '.';
#pragma GCC unroll 3
    for (std::uint32_t group = scale / 1000; group > 0; group /= 1000) {
        std::memcpy(out, threeDigits[fraction / group].data(), 3);
        out += 3;
        if ((fraction %= group) == 0) {
            break;
        }
    }
    while (out[-1] == '0') {
        --out;
    }
    return out;
}

/// The text of writeExact(), but sooner. Times and samples mostly have a few decimals, and no two decimals of up to 15
/// digits are the same double: so such a decimal that reads back is the shortest.
char* writeNumber(char* out, double value) {
    const double size = std::abs(value);
    if (!(size >= 1e-4 && size < 1e9)) {
        return writeExact(out, value);
    }
    constexpr std::int64_t million = 1'000'000;
    constexpr double noRoomForFraction = 0x1p52; // adding it rounds, and sooner than std::rint
    const double rounded = (size * million + noRoomForFraction) - noRoomForFraction;
    if (rounded / million != size) {
        return fmt::format_to(out, FMT_COMPILE("{}"), value);
    }
    const auto millionths = static_cast<std::int64_t>(rounded);
    *out = '-';
    out += value < 0 ? 1 : 0;
    out = std::to_chars(out, out + maxNumberLength, static_cast<std::uint32_t>(millionths / million)).ptr;
    return writeFraction<million>(out, static_cast<std::uint32_t>(millionths % million));
}

} // namespace

CsvWriter::CsvWriter(OutputFile& file, std::string_view header)
    : file_(file), buffer_(header), used_(header.size() + 1) {
    buffer_ += '\n';
    buffer_.resize(blockBytes + roomForRow);
}

void CsvWriter::row(std::initializer_list<double> values) {
    char* out = &buffer_[used_];
    for (const double value : values) {
        out = writeNumber(out, value);
        *out++ = ',';
    }
    out[-1] = '\n';
    used_ = static_cast<std::size_t>(out - buffer_.data());
    if (used_ >= blockBytes) {
        flush();
    }
}

void CsvWriter::rowAtLargeTime(DoubleDouble seconds, std::initializer_list<double> values) {
    constexpr long long billion = 1'000'000'000;
    const auto whole = static_cast<long long>(seconds.high) - 1; // so that the low part cannot make the rest negative
    const long long nanoseconds = std::llround(toDouble(seconds - static_cast<double>(whole)) * billion);
    char* point = std::to_chars(&buffer_[used_], &buffer_[used_ + maxNumberLength], whole + nanoseconds / billion).ptr;
    char* out = writeFraction<billion>(point, static_cast<std::uint32_t>(nanoseconds % billion));
    *out++ = ',';
    used_ = static_cast<std::size_t>(out - buffer_.data());
    row(values);
}

void CsvWriter::flush() {
    file_.write({buffer_.data(), std::exchange(used_, 0)});
}

std::string csvText(std::string_view text) {
    const std::string line(trimmed(singleLine(text)));
    const bool formula = !line.empty() && std::string_view("=+-@").find(line.front()) != std::string_view::npos;
    const bool plain = !formula && line.find_first_of(",;\"") == std::string::npos;
    return plain ? line : fmt::format("\"{}{}\"", formula ? "'" : "", replaced(line, "\"", "\"\""));
}

} // namespace leadlag
