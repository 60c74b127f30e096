#include "core/io/gzip.hpp"

#include "leadlag/error.hpp"

namespace leadlag {

ByteSource gunzipped(ByteSource /*compressed*/) {
    throw Error("This build of LeadLag cannot read .gz files, since it was made without zlib. Unpack the file first.");
}

} // namespace leadlag
