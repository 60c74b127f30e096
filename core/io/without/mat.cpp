#include "core/io/mat_file.hpp"
#include "leadlag/error.hpp"

namespace leadlag {

std::vector<MatArray> readMatFile(const ByteSource& /*source*/) {
    throw Error("This build of LeadLag cannot read MATLAB files (.mat), since it was made without matio. Write CSV "
                "with dlmwrite('data.csv', [t(:) x(:)], 'precision', 17).");
}

} // namespace leadlag
