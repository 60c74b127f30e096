#pragma once

#include "core/io/file_io.hpp"

#include <memory>
#include <string>
#include <string_view>

namespace leadlag {

/// Throws Error, saying that the workbook is damaged in this way.
[[noreturn]] void refuseWorkbook(std::string_view fault);

/// The files in a ZIP archive, whose names match in any letter case. Copies share it. Every failure throws Error.
class ZipArchive {
public:
    explicit ZipArchive(const ByteSource& source);

    [[nodiscard]] bool holds(const std::string& name) const;
    /// Unpacks it as it is read, up to maxUnpackedBytes. The source keeps the archive open.
    [[nodiscard]] ByteSource open(const std::string& name) const;

private:
    struct State;
    std::shared_ptr<State> state_;
};

} // namespace leadlag
