#include "core/io/background_flush.hpp"
#include "core/io/file_io.hpp"
#include "core/io/os/os.hpp"
#include "core/io/paths.hpp"
#include "core/io/system_error.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <atomic>
#include <cerrno>
#include <utility>

namespace leadlag {

OutputFile::OutputFile(const std::string& path) : shownPath_(path == "-" ? "standard output" : singleLine(path)) {
    std::optional<os::Destination> found = os::findDestination(path);
    check(found.has_value());
    file_ = std::move(found->stream);
    destination_ = found->file;
    destinationTouched_ = file_.isOpen();
    if (!file_.isOpen()) {
        createPart();
    }
}

OutputFile::~OutputFile() = default;

void OutputFile::createPart() {
    static std::atomic<unsigned> serial = 0;
    do {
        const std::string name = fmt::format(".leadlag-{}-{}.part", os::processNumber(), serial++);
        const std::string path = pathText(toPath(destination_).parent_path() / name);
        const InterruptDelay untilGuarded;
        file_ = os::createPart(path, destination_);
        check(file_.isOpen() || errno == EEXIST);
        if (file_.isOpen()) {
            part_.emplace(path);
        }
    } while (!part_);
    flushing_ = std::make_unique<BackgroundFlush>(file_);
}

void OutputFile::write(std::string_view bytes) {
    if (held_) {
        held_->append(bytes);
        return;
    }
    check(file_.writeAll(bytes));
    check(!flushing_ || flushing_->wrote(bytes.size()));
}

void OutputFile::holdBack() {
    if (!part_) {
        held_.emplace();
    }
}

void OutputFile::takeBack() {
    held_.reset();
    if (!part_) {
        return;
    }
    flushing_.reset();
    (void)file_.close(); // whatever it lost is not wanted
    part_.reset();
    createPart();
}

void OutputFile::publish() {
    if (const std::optional<Spool> held = std::exchange(held_, std::nullopt)) {
        constexpr std::size_t blockBytes = 1U << 18U;
        std::string block(blockBytes, '\0');
        for (std::uint64_t at = 0; at < held->size(); at += blockBytes) {
            write({block.data(), held->read(at, block.data(), blockBytes)});
        }
    }
    if (!part_) {
        return;
    }
    check(!flushing_ || flushing_->wait());
    flushing_.reset();
    const os::Placing placing = os::putInPlace(file_, part_->path(), destination_);
    destinationTouched_ = placing != os::Placing::failed;
    check(placing == os::Placing::done);
    part_.reset();
}

void OutputFile::commit() {
    publish();
    check(file_.close());
}

void OutputFile::check(bool worked) const {
    if (!worked) {
        throw Error(fmt::format("Cannot write {}: {}.{}", shownPath_, lastSystemError(),
                                destinationTouched_ ? "" : " Any earlier file is unchanged."));
    }
}

void writeFile(const std::string& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace leadlag
