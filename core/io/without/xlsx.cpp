#include "core/io/workbook.hpp"
#include "leadlag/error.hpp"

namespace leadlag {

std::vector<Sheet> readWorkbook(const ByteSource& /*source*/) {
    throw Error("This build of LeadLag cannot read workbooks (.xlsx), since it was made without libzip and pugixml. "
                "Save the sheet as CSV.");
}

} // namespace leadlag
