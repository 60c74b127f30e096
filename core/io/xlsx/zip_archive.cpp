#include "core/io/xlsx/zip_archive.hpp"

#include "core/io/os/shared_library.hpp"
#include "core/io/unpacking_limit.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <new>

namespace leadlag {
namespace {

struct Libzip {
    decltype(&zip_source_buffer_create) sourceOf = LEADLAG_LOADED(LEADLAG_ZIP_LIBRARY, zip_source_buffer_create);
    decltype(&zip_source_free) freeSource = LEADLAG_LOADED(LEADLAG_ZIP_LIBRARY, zip_source_free);
    decltype(&zip_open_from_source) open = LEADLAG_LOADED(LEADLAG_ZIP_LIBRARY, zip_open_from_source);
    decltype(&zip_discard) close = LEADLAG_LOADED(LEADLAG_ZIP_LIBRARY, zip_discard);
    decltype(&zip_strerror) fault = LEADLAG_LOADED(LEADLAG_ZIP_LIBRARY, zip_strerror);
    decltype(&zip_stat) describe = LEADLAG_LOADED(LEADLAG_ZIP_LIBRARY, zip_stat);
    decltype(&zip_fopen) openFile = LEADLAG_LOADED(LEADLAG_ZIP_LIBRARY, zip_fopen);
    decltype(&zip_fread) readFile = LEADLAG_LOADED(LEADLAG_ZIP_LIBRARY, zip_fread);
    decltype(&zip_fclose) closeFile = LEADLAG_LOADED(LEADLAG_ZIP_LIBRARY, zip_fclose);
    decltype(&zip_file_strerror) faultOfFile = LEADLAG_LOADED(LEADLAG_ZIP_LIBRARY, zip_file_strerror);
};

const Libzip& libzip() {
    static const Libzip functions;
    return functions;
}

} // namespace

void refuseWorkbook(std::string_view fault) {
    throw Error(fmt::format("The workbook (.xlsx) is damaged: {}. Save it again, or save the sheet as CSV.",
                            singleLine(fault)));
}

struct ZipArchive::State {
    std::string bytes;
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive{nullptr, libzip().close};
};

ZipArchive::ZipArchive(const ByteSource& source) : state_(std::make_shared<State>()) {
    state_->bytes = allBytesOf(source);
    zip_source_t* bytes = libzip().sourceOf(state_->bytes.data(), state_->bytes.size(), 0, nullptr);
    if (bytes == nullptr) {
        throw std::bad_alloc();
    }
    state_->archive.reset(libzip().open(bytes, ZIP_RDONLY, nullptr));
    if (!state_->archive) {
        libzip().freeSource(bytes);
        refuseWorkbook("its list of contents cannot be read, so it may have been cut short");
    }
}

bool ZipArchive::holds(const std::string& name) const {
    zip_stat_t facts{};
    return libzip().describe(state_->archive.get(), name.c_str(), ZIP_FL_NOCASE, &facts) == 0;
}

ByteSource ZipArchive::open(const std::string& name) const {
    zip_stat_t facts{};
    if (libzip().describe(state_->archive.get(), name.c_str(), ZIP_FL_NOCASE, &facts) != 0) {
        refuseWorkbook(name + " is missing");
    }
    checkUnpackedSize(facts.size);
    zip_file_t* opened = libzip().openFile(state_->archive.get(), name.c_str(), ZIP_FL_NOCASE);
    if (opened == nullptr) {
        refuseWorkbook(name + ": " + libzip().fault(state_->archive.get()));
    }
    const std::shared_ptr<zip_file_t> file(opened, [archive = state_](zip_file_t* done) { libzip().closeFile(done); });
    return [file, name, total = std::uint64_t{0}](char* buffer, std::size_t size) mutable {
        const zip_int64_t count = libzip().readFile(file.get(), buffer, size);
        if (count < 0) {
            refuseWorkbook(name + ": " + libzip().faultOfFile(file.get()));
        }
        checkUnpackedSize(total += static_cast<std::uint64_t>(count)); // the size that it states may be untrue
        return static_cast<std::size_t>(count);
    };
}

} // namespace leadlag
