#include "core/io/sound_file.hpp"

#include "core/io/spool.hpp"
#include "core/io/wave_length.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <sndfile.h>

#include <algorithm>
#include <exception>
#include <vector>

namespace leadlag {

/// The file as libsndfile sees it.
struct SeekableBytes {
    Spool spool;
    WaveLength extent;
    sf_count_t position = 0;
    std::exception_ptr failure; // kept, since it cannot be thrown through C

    static SeekableBytes& at(void* self) { return *static_cast<SeekableBytes*>(self); }
    static sf_count_t length(void* self) { return static_cast<sf_count_t>(at(self).spool.size()); }
    static sf_count_t tell(void* self) { return at(self).position; }

    static sf_count_t seek(sf_count_t offset, int whence, void* self) {
        const sf_count_t fromHereOrEnd = whence == SEEK_CUR ? tell(self) : length(self);
        const sf_count_t from = whence == SEEK_SET ? 0 : fromHereOrEnd;
        return at(self).position = from + std::clamp(offset, -from, length(self) - from);
    }

    static sf_count_t read(void* buffer, sf_count_t size, void* self) {
        SeekableBytes& bytes = at(self);
        try {
            const auto count =
                static_cast<sf_count_t>(bytes.spool.read(static_cast<std::uint64_t>(bytes.position),
                                                         static_cast<char*>(buffer), static_cast<std::size_t>(size)));
            bytes.extent.correct(static_cast<std::uint64_t>(bytes.position),
                                 {static_cast<char*>(buffer), static_cast<std::size_t>(count)});
            bytes.position += count;
            return count;
        } catch (const Error&) {
            bytes.failure = std::current_exception();
            return 0;
        }
    }
};

struct SoundFile::State {
    static constexpr std::size_t framesPerBlock = 1024;

    SeekableBytes bytes;
    std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> file{nullptr, sf_close};
    SF_INFO info{};
    std::vector<double> block;
    std::span<const double> unread;

    void check() const {
        if (bytes.failure) {
            std::rethrow_exception(bytes.failure);
        }
        if (!file || sf_error(file.get()) != SF_ERR_NO_ERROR) {
            throw Error(fmt::format("The WAV file cannot be read: {} Save it again as PCM.",
                                    singleLine(sf_strerror(file.get()))));
        }
    }
};

SoundFile::SoundFile(const ByteSource& source) : state_(std::make_unique<State>()) {
    std::string block(std::size_t{1} << 16U, '\0');
    while (const std::size_t count = source(block.data(), block.size())) {
        state_->bytes.spool.append({block.data(), count});
    }
    state_->bytes.extent = waveLengthOf(state_->bytes.spool);
    SF_VIRTUAL_IO callbacks{SeekableBytes::length, SeekableBytes::seek, SeekableBytes::read, nullptr,
                            SeekableBytes::tell};
    state_->file.reset(sf_open_virtual(&callbacks, SFM_READ, &state_->info, &state_->bytes));
    state_->check();
    state_->block.resize(State::framesPerBlock * channels());
}

SoundFile::~SoundFile() = default;

std::size_t SoundFile::channels() const {
    return static_cast<std::size_t>(state_->info.channels);
}

int SoundFile::rate() const {
    return state_->info.samplerate;
}

std::string SoundFile::encoding() const {
    SF_FORMAT_INFO format{.format = state_->info.format & SF_FORMAT_SUBMASK};
    return sf_command(nullptr, SFC_GET_FORMAT_INFO, &format, sizeof format) == 0 ? format.name : "unnamed encoding";
}

std::string SoundFile::lengthNote() const {
    return state_->bytes.extent.note;
}

std::span<const double> SoundFile::nextFrame() {
    State& state = *state_;
    if (state.unread.empty()) {
        const sf_count_t frames = sf_readf_double(state.file.get(), state.block.data(), State::framesPerBlock);
        state.check();
        if (frames <= 0) {
            return {};
        }
        state.unread = std::span(state.block).first(static_cast<std::size_t>(frames) * channels());
    }
    const std::span<const double> frame = state.unread.first(channels());
    state.unread = state.unread.subspan(channels());
    return frame;
}

} // namespace leadlag
