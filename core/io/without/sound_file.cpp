#include "core/io/sound_file.hpp"

#include "leadlag/error.hpp"

namespace leadlag {

struct SoundFile::State {};

SoundFile::SoundFile(const ByteSource& /*source*/) {
    throw Error("This build of LeadLag cannot read WAV files, since it was made without libsndfile. "
                "Save the samples as CSV.");
}

// None can be made, so these are never called.
SoundFile::~SoundFile() = default;
std::size_t SoundFile::channels() const {
    return 0;
}
int SoundFile::rate() const {
    return 0;
}
std::string SoundFile::encoding() const {
    return {};
}
std::string SoundFile::lengthNote() const {
    return {};
}
std::span<const double> SoundFile::nextFrame() {
    return {};
}

} // namespace leadlag
