#include "core/io/gzip.hpp"
#include "core/io/sound_file.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <cstdint>
#include <numeric>

namespace leadlag::test {
namespace {

/// A mono 16-bit WAV file whose samples count from 1, with any length in its header.
struct CountingWave {
    std::string kind;
    int frames = 600;
    std::uint64_t statedFrames = 600;
    std::size_t tagBytes = 0;

    [[nodiscard]] std::string number(std::uint64_t value, int width) const {
        std::string bytes;
        for (int i = 0; i < width; ++i) {
            bytes += static_cast<char>(value >> (8 * (kind == "RIFX" ? width - 1 - i : i)));
        }
        return bytes;
    }

    [[nodiscard]] std::string chunk(const std::string& name, const std::string& contents) const {
        return name + number(contents.size(), 4) + contents;
    }

    [[nodiscard]] std::string bytes() const {
        std::string tags;
        while (tags.size() < tagBytes) {
            tags += chunk("ICMT", std::string(199, 'c') + '\0');
        }
        const std::string head = chunk("fmt ", number(1, 2) + number(1, 2) + number(8000, 4) + number(16000, 4) +
                                                   number(2, 2) + number(16, 2)) +
                                 (tags.empty() ? "" : chunk("LIST", "INFO" + tags));
        const std::uint64_t data = 2 * statedFrames;
        std::string file = kind + number(12 + head.size() + data, 4) + "WAVE" + head + "data" + number(data, 4);
        if (kind == "RF64") {
            const std::string sizes =
                number(48 + head.size() + data, 8) + number(data, 8) + number(statedFrames, 8) + number(0, 4);
            file = kind + number(UINT32_MAX, 4) + "WAVE" + chunk("ds64", sizes) + head + "data" + number(UINT32_MAX, 4);
        }
        for (int i = 1; i <= frames; ++i) {
            file += number(static_cast<std::uint64_t>(i), 2);
        }
        return file;
    }
};

/// Returns the note.
std::string expectCountTo(int frames, const std::string& bytes) {
    SoundFile file(readFromText(bytes));
    std::vector<double> counts;
    for (std::span<const double> frame = file.nextFrame(); !frame.empty(); frame = file.nextFrame()) {
        counts.push_back(frame[0] * 32768);
    }
    std::vector<double> expected(static_cast<std::size_t>(frames));
    std::iota(expected.begin(), expected.end(), 1);
    EXPECT_EQ(counts, expected);
    return file.lengthNote();
}

TEST(DamagedFiles, AWavOfAnotherLengthThanItsHeaderSaysIsReadToItsEndWithANote) {
    for (const char* kind : {"RIFF", "RIFX", "RF64"}) {
        for (const std::size_t tagBytes : {0, 6000}) {
            SCOPED_TRACE(kind + std::to_string(tagBytes));
            EXPECT_EQ(expectCountTo(600, CountingWave{kind, 600, 600, tagBytes}.bytes()), "");
            EXPECT_TRUE(contains(expectCountTo(599, CountingWave{kind, 599, 600, tagBytes}.bytes()), "shorter"));
            EXPECT_TRUE(
                contains(expectCountTo(600, CountingWave{kind, 600, 0x7fff'ffff, tagBytes}.bytes()), "shorter"));
            for (const std::uint64_t stated : {0, 1, 256, 599}) {
                EXPECT_TRUE(contains(expectCountTo(600, CountingWave{kind, 600, stated, tagBytes}.bytes()), "longer"));
            }
        }
    }
}

TEST(DamagedFiles, WhatFollowsAWholeWavIsNoSound) {
    const CountingWave wave{"RIFF"};
    for (const std::string& trailer : {wave.chunk("LIST", "INFO"), wave.chunk("cue ", std::string(4, '\0')),
                                       "TAG" + std::string(125, 't'), std::string(100, '\0'), std::string("\n")}) {
        EXPECT_EQ(expectCountTo(600, wave.bytes() + trailer), "") << trailer;
    }
}

TEST(DamagedFiles, AWholeGzipIsReadWhateverPadsIt) {
    const Sandbox box;
    const std::string packed = box.output("printf '1\\n2\\n' | gzip");
    const auto unpacked = [](const std::string& bytes) {
        const ByteSource source = gunzipped(readFromText(bytes));
        std::string text;
        for (char next = 0; source(&next, 1) > 0;) {
            text += next;
        }
        return text;
    };
    for (const std::string& padding : {std::string("\n"), std::string("\r\n\r\n"), std::string("\0\n \x1a", 4)}) {
        const std::string padded = packed + padding;
        EXPECT_EQ(unpacked(padded), "1\n2\n");
        EXPECT_EQ(unpacked(padded + packed), "1\n2\n1\n2\n");
    }
    EXPECT_REFUSED(unpacked(packed + "3"), "other bytes follow");
    EXPECT_REFUSED(unpacked(packed + packed.substr(0, 1)), "cut short");
    EXPECT_REFUSED(unpacked(packed.substr(0, packed.size() - 1)), "cut short");
}

} // namespace
} // namespace leadlag::test
