#include "core/io/gzip.hpp"

#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <zlib.h>

#include <algorithm>
#include <limits>
#include <memory>
#include <new>
#include <utility>

namespace leadlag {
namespace {

constexpr Bytef firstOfSignature = 0x1f;

/// Tapes and transfers fill a last block with NUL or Ctrl+Z, and editors and shells end a file with a newline.
bool isPadding(Bytef byte) {
    return byte == 0 || byte == 0x1a || byte == '\n' || byte == '\r' || byte == ' ' || byte == '\t';
}

class Inflater {
public:
    explicit Inflater(ByteSource compressed) : compressed_(std::move(compressed)) {
        constexpr int gzipWrapper = 16;
        if (inflateInit2(&stream_, MAX_WBITS + gzipWrapper) != Z_OK) {
            throw std::bad_alloc();
        }
    }
    ~Inflater() { inflateEnd(&stream_); }
    Inflater(const Inflater&) = delete;
    Inflater& operator=(const Inflater&) = delete;

    std::size_t read(char* buffer, std::size_t size) {
        const auto room = static_cast<uInt>(std::min<std::size_t>(size, std::numeric_limits<uInt>::max()));
        stream_.next_out = reinterpret_cast<Bytef*>(buffer);
        stream_.avail_out = room;
        for (;;) {
            inflateWhatHasArrived();
            if (stream_.avail_out < room || (stream_.avail_in == 0 && !refill())) {
                return room - stream_.avail_out;
            }
        }
    }

private:
    void inflateWhatHasArrived() {
        if (betweenMembers_) {
            for (; stream_.avail_in > 0 && isPadding(*stream_.next_in); --stream_.avail_in) {
                ++stream_.next_in;
            }
            if (stream_.avail_in == 0) {
                return;
            }
            if (*stream_.next_in != firstOfSignature) {
                throw Error("The .gz file is damaged: other bytes follow its end. Unpack it with gunzip, which leaves "
                            "them out.");
            }
            inflateReset(&stream_);
        }
        const int status = inflate(&stream_, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
            throw Error(fmt::format("The .gz file is damaged: {}. Copy or compress it again.",
                                    stream_.msg != nullptr ? stream_.msg : zError(status)));
        }
        betweenMembers_ = status == Z_STREAM_END;
    }

    bool refill() {
        stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
        stream_.avail_in = static_cast<uInt>(compressed_(input_.data(), input_.size()));
        if (stream_.avail_in == 0 && !betweenMembers_) {
            throw Error("The .gz file has been cut short. Copy or compress it again.");
        }
        return stream_.avail_in > 0;
    }

    ByteSource compressed_;
    std::string input_ = std::string(std::size_t{1} << 16U, '\0');
    z_stream stream_{};
    bool betweenMembers_ = false;
};

} // namespace

ByteSource gunzipped(ByteSource compressed) {
    return [inflater = std::make_shared<Inflater>(std::move(compressed))](char* buffer, std::size_t size) {
        return inflater->read(buffer, size);
    };
}

} // namespace leadlag
