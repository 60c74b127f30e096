#include "app/output_flags.hpp"

#include "core/io/file_io.hpp"
#include "core/io/file_kind.hpp"
#include "core/project/project.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

std::string firstBytesOf(const ByteSource& source) {
    constexpr std::size_t longestSignature = 8;
    std::string bytes;
    for (char next = 0; bytes.size() < longestSignature && source(&next, 1) > 0;) {
        bytes += next;
    }
    return bytes;
}

/// The result is such a table too, so it can stand in for one.
bool isPlainText(const std::string& path) {
    const UnpackedFile unpacked = unpack(readFrom(path));
    return unpacked.kind == UnpackedFile::Kind::text && firstBytesOf(unpacked.bytes) == firstBytesOf(readFrom(path));
}

} // namespace

void refuseWritingOverInput(const std::string& out, const Arguments& arguments, const Scenario& scenario) {
    const std::string written = out == "-" ? "/dev/stdout" : out;
    const auto isWritten = [&](const std::string& input) {
        return isSameFile(written, input == "-" ? "/dev/stdin" : input);
    };
    const auto refuse = [&](std::string_view what) {
        throw Error(fmt::format("{} is {}, and writing to it would destroy that. Give --out another name.",
                                out == "-" ? "Standard output" : singleLine(out), what));
    };
    for (const std::string flag : {"project", "lesson"}) {
        if (isWritten(arguments.text(flag))) {
            refuse("the " + flag + " that is being read");
        }
    }
    for (const std::string& recording : recordingFilesOf(scenario)) {
        if (isWritten(recording)) {
            refuse(arguments.has("recording") || arguments.has("fit") ? "the recording that is being read"
                                                                      : "a recording that the project or lesson uses");
        }
    }
    if (arguments.command == "fit" && isWritten(arguments.text("file"))) {
        refuse("the log that is being read");
    }
    if (arguments.command == "filter" && isWritten(arguments.text("file"))) {
        if (arguments.has("live")) {
            refuse("the table that --live is reading");
        }
        if (!isPlainText(written)) {
            refuse("the recording that is being read");
        }
    }
}

} // namespace leadlag
