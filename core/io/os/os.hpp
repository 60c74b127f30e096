#pragma once

#include "core/io/descriptor.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// All that differs between operating systems: posix*.cpp and windows*.cpp each define it, and Descriptor's methods.
/// Text is UTF-8 and files are bytes. What fails leaves the reason in errno.
namespace leadlag::os {

/// For the start of main(). Makes the terminal take UTF-8, and returns the command line in it.
[[nodiscard]] std::vector<std::string> startProgram(int argc, const char* const* argv);
[[nodiscard]] int processNumber();

/// Those that end a program, and that it can catch to tidy up first.
[[nodiscard]] std::vector<int> endingSignals();
/// A write past a limit on file size then fails, where it would have ended the program.
void surviveFileSizeLimit();
/// May be called from a signal handler.
void removeFile(const char* path);

/// "-" is standard input.
[[nodiscard]] Descriptor openToRead(const std::string& path);
/// Whether something other than an ordinary file has this name: a device, a pipe, a folder or a link.
[[nodiscard]] bool isSpecial(const std::string& path);

struct TemporaryFolder {
    std::string path;
    std::string_view variable; ///< the one of the environment that chooses it
};
[[nodiscard]] TemporaryFolder temporaryFolder();
/// For reading and appending. It is gone once it is closed, however the program ends.
[[nodiscard]] Descriptor createTemporaryFile(const std::string& folder);

/// Where output goes: straight into `stream` if that is open, and otherwise to `file`, by way of a part file.
struct Destination {
    Descriptor stream{};
    std::string file{}; ///< with links followed; it need not exist yet
};
/// "-" is standard output. Nothing if the path cannot be written.
[[nodiscard]] std::optional<Destination> findDestination(const std::string& path);

/// Fails with EEXIST if the name is taken.
[[nodiscard]] Descriptor createPart(const std::string& path, const std::string& destination);

/// Waits until what has been written is on the disk. Another thread may go on writing.
[[nodiscard]] bool store(const Descriptor& part);

enum class Placing { done, failed, failedPartWay };
/// Gives the destination the part's bytes, and keeps who may use it. `part` then writes on at the destination's end.
[[nodiscard]] Placing putInPlace(Descriptor& part, const std::string& partPath, const std::string& destination);

} // namespace leadlag::os
