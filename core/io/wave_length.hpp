#pragma once

#include "core/io/spool.hpp"

#include <cstdint>
#include <span>
#include <string>

namespace leadlag {

/// How the length in a WAV file's header compares with the file. libsndfile believes the header, so a recorder that
/// stopped before it had filled that in would lose its samples without a word.
struct WaveLength {
    std::string note{};        ///< empty if they agree
    std::uint64_t fieldAt = 0; ///< where the header holds the length
    std::string field{};       ///< the bytes that belong there, if the header states too few samples

    /// Puts those bytes into a block that was read from `offset`.
    void correct(std::uint64_t offset, std::span<char> block) const;
};

/// Of a RIFF, RIFX or RF64 file. One that is malformed gets no note, and is left for libsndfile to refuse.
[[nodiscard]] WaveLength waveLengthOf(const Spool& file);

} // namespace leadlag
