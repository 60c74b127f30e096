#pragma once

#include "core/io/file_io.hpp"

#include <memory>
#include <span>
#include <string>

namespace leadlag {

/// A WAV file, frame by frame. Whole-number samples are scaled so that full scale is 1.
class SoundFile {
public:
    /// Takes in all the bytes, because a WAV file cannot be read without seeking. Throws Error if it is damaged.
    explicit SoundFile(const ByteSource& source);
    ~SoundFile();
    SoundFile(const SoundFile&) = delete;
    SoundFile& operator=(const SoundFile&) = delete;

    [[nodiscard]] std::size_t channels() const;
    [[nodiscard]] int rate() const;
    /// Such as "Signed 16 bit PCM".
    [[nodiscard]] std::string encoding() const;
    /// Says so if the file holds fewer samples than its header states, or more. Otherwise empty.
    [[nodiscard]] std::string lengthNote() const;

    /// One sample of each channel, valid until the next call. Empty at the end.
    [[nodiscard]] std::span<const double> nextFrame();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace leadlag
