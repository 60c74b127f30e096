#include "core/tables/csv_writer.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <future>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t rowsPerBlock = 8192;
constexpr std::size_t mostBlocksFormatting = 2;
constexpr std::uint32_t billion = 1'000'000'000;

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
    const auto millionths = static_cast<std::int64_t>(std::rint(size * million));
    if (static_cast<double>(millionths) / million != size) {
        return fmt::format_to(out, FMT_COMPILE("{}"), value);
    }
    *out = '-';
    out += value < 0 ? 1 : 0;
    out = std::to_chars(out, out + maxNumberLength, static_cast<std::uint32_t>(millionths / million)).ptr;
    return writeFraction<million>(out, static_cast<std::uint32_t>(millionths % million));
}

char* writeNanoseconds(char* out, std::uint64_t time) {
    char* point = std::to_chars(out, out + maxNumberLength, time / billion).ptr;
    return writeFraction<billion>(point, static_cast<std::uint32_t>(time % billion));
}

} // namespace

struct CsvWriter::Pending {
    std::future<Block> block;
};

CsvWriter::CsvWriter(OutputFile& file, std::string_view header) : file_(file), header_(std::string(header) + '\n') {}

CsvWriter::~CsvWriter() = default;

void CsvWriter::row(std::initializer_list<double> values) {
    add(0, values);
}

void CsvWriter::rowAtLargeTime(Wide seconds, std::initializer_list<double> values) {
    const auto whole = static_cast<std::int64_t>(seconds);
    const auto nanoseconds = static_cast<std::uint64_t>(wide::llround((seconds - static_cast<Wide>(whole)) * billion));
    add(static_cast<std::uint64_t>(whole) * billion + nanoseconds, values);
}

void CsvWriter::add(std::uint64_t largeTime, std::initializer_list<double> values) {
    assert(values.size() > 0); // the last comma of a row becomes its line end
    filling_.rows.push_back({largeTime, values.size()});
    for (const double value : values) {
        filling_.values.push_back(value);
    }
    if (filling_.rows.size() == rowsPerBlock) {
        formatting_.push_back({std::async(formatted, std::move(filling_))});
        filling_ = formatting_.size() > mostBlocksFormatting ? writeOldest() : Block{};
    }
}

CsvWriter::Block CsvWriter::formatted(Block block) {
    const std::size_t room = (block.values.size() + block.rows.size()) * (maxNumberLength + 1);
    block.text.resize(std::max(block.text.size(), room));
    char* out = block.text.data();
    const double* value = block.values.data();
    for (const Block::Row& row : block.rows) {
        if (row.largeTime != 0) {
            out = writeNanoseconds(out, row.largeTime);
            *out++ = ',';
        }
        for (std::size_t i = 0; i < row.count; ++i) {
            out = writeNumber(out, *value++);
            *out++ = ',';
        }
        out[-1] = '\n';
    }
    block.textLength = static_cast<std::size_t>(out - block.text.data());
    return block;
}

CsvWriter::Block CsvWriter::write(Block block) {
    file_.write(std::exchange(header_, {}));
    file_.write({block.text.data(), block.textLength});
    block.rows.clear();
    block.values.clear();
    return block;
}

CsvWriter::Block CsvWriter::writeOldest() {
    Block block = formatting_.front().block.get();
    formatting_.erase(formatting_.begin());
    return write(std::move(block));
}

void CsvWriter::flush() {
    while (!formatting_.empty()) {
        writeOldest();
    }
    filling_ = write(formatted(std::move(filling_)));
}

std::string csvText(std::string_view text) {
    const std::string line(trimmed(singleLine(text)));
    const bool formula = !line.empty() && std::string_view("=+-@").find(line.front()) != std::string_view::npos;
    const bool plain = !formula && line.find_first_of(",;\"") == std::string::npos;
    return plain ? line : fmt::format("\"{}{}\"", formula ? "'" : "", replaced(line, "\"", "\"\""));
}

} // namespace leadlag
