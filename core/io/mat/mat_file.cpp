#include "core/io/mat_file.hpp"

#include "core/io/interrupts.hpp"
#include "core/io/mat/plain_copy.hpp"
#include "core/io/os/os.hpp"
#include "core/io/os/shared_library.hpp"
#include "core/io/system_error.hpp"
#include "core/io/unpacking_limit.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>
#include <matio.h>

#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <random>
#include <span>

namespace leadlag {
namespace {

struct Matio {
    decltype(&Mat_Open) open = LEADLAG_LOADED(LEADLAG_MATIO_LIBRARY, Mat_Open);
    decltype(&Mat_Close) close = LEADLAG_LOADED(LEADLAG_MATIO_LIBRARY, Mat_Close);
    decltype(&Mat_VarReadNext) readNext = LEADLAG_LOADED(LEADLAG_MATIO_LIBRARY, Mat_VarReadNext);
    decltype(&Mat_VarFree) freeVariable = LEADLAG_LOADED(LEADLAG_MATIO_LIBRARY, Mat_VarFree);
    decltype(&Mat_VarGetNumberOfFields) countFields = LEADLAG_LOADED(LEADLAG_MATIO_LIBRARY, Mat_VarGetNumberOfFields);
    decltype(&Mat_VarGetStructFieldnames) fieldNames =
        LEADLAG_LOADED(LEADLAG_MATIO_LIBRARY, Mat_VarGetStructFieldnames);
};

const Matio& matio() {
    static const Matio functions;
    return functions;
}

/// matio opens only a file that has a name.
class NamedTemporaryFile {
public:
    explicit NamedTemporaryFile(std::string_view bytes) {
        const os::TemporaryFolder folder = os::temporaryFolder();
        std::random_device random;
        const std::string path = fmt::format("{}/leadlag-{:08x}{:08x}.mat", folder.path, random(), random());
        guard_.emplace(path);
        Descriptor file = os::createPart(path, folder.path); // which is private, since that destination exists
        if (!file.isOpen() || !file.writeAll(bytes) || !file.close()) {
            const std::string reason = lastSystemError();
            throw Error(fmt::format("Cannot keep a temporary file in {}: {}. Set {} to a folder that has room.",
                                    singleLine(folder.path), reason, folder.variable));
        }
    }

    [[nodiscard]] const char* path() const { return guard_->path(); }

private:
    std::optional<PartFileGuard> guard_;
};

using SharedVariable = std::shared_ptr<const matvar_t>;

/// A float is written as the double that it is, and a 64-bit count keeps all its digits.
template <typename Stored, typename Written>
auto writerOf(const SharedVariable& array) {
    return [array](std::string& text, std::size_t index) {
        text += fmt::format("{}", static_cast<Written>(static_cast<const Stored*>(array->data)[index]));
    };
}

std::function<void(std::string&, std::size_t)> writerOfNumbers(const SharedVariable& array) {
    switch (array->data_type) {
    case MAT_T_DOUBLE:
        return writerOf<double, double>(array);
    case MAT_T_SINGLE:
        return writerOf<float, double>(array);
    case MAT_T_INT8:
        return writerOf<std::int8_t, double>(array);
    case MAT_T_UINT8:
        return writerOf<std::uint8_t, int>(array);
    case MAT_T_INT16:
        return writerOf<std::int16_t, int>(array);
    case MAT_T_UINT16:
        return writerOf<std::uint16_t, int>(array);
    case MAT_T_INT32:
        return writerOf<std::int32_t, std::int32_t>(array);
    case MAT_T_UINT32:
        return writerOf<std::uint32_t, std::uint32_t>(array);
    case MAT_T_INT64:
        return writerOf<std::int64_t, std::int64_t>(array);
    case MAT_T_UINT64:
        return writerOf<std::uint64_t, std::uint64_t>(array);
    default:
        refuseMatFile("an array holds numbers of no known type");
    }
}

void collectArrays(const SharedVariable& variable, const std::string& name, std::vector<MatArray>& arrays) {
    if (!variable || variable->rank < 1) {
        return;
    }
    if (variable->data == nullptr) {
        refuseMatFile(singleLine(name) + " cannot be read");
    }
    std::vector<std::size_t> extents; // Simulink logs a signal as 1 × 1 × N
    std::size_t count = 1;
    for (const std::size_t extent : std::span(variable->dims, static_cast<std::size_t>(variable->rank))) {
        count *= extent;
        extents.insert(extents.end(), extent > 1 ? 1 : 0, extent);
    }
    const auto inner = [&](std::size_t index) {
        return SharedVariable(variable, static_cast<matvar_t**>(variable->data)[index]);
    };
    if (variable->class_type == MAT_C_CELL) {
        for (std::size_t i = 0; i < count; ++i) {
            collectArrays(inner(i), fmt::format("{}{{{}}}", name, i + 1), arrays);
        }
    } else if (variable->class_type == MAT_C_STRUCT) {
        const std::size_t fields = matio().countFields(const_cast<matvar_t*>(variable.get()));
        char* const* names = matio().fieldNames(variable.get());
        for (std::size_t i = 0; i < count * fields; ++i) {
            const std::string element = count > 1 ? fmt::format("{}({})", name, i / fields + 1) : name;
            collectArrays(inner(i), element + "." + names[i % fields], arrays);
        }
    } else if (extents.size() <= 2) {
        extents.resize(2, 1);
        arrays.push_back({singleLine(name), extents[0], extents[1], writerOfNumbers(variable)});
    }
}

} // namespace

std::vector<MatArray> readMatFile(const ByteSource& source) {
    std::optional<NamedTemporaryFile> copy;
    if (const std::string bytes = plainCopyOfMatFile(allBytesOf(source)); !bytes.empty()) {
        copy.emplace(bytes);
    } else {
        return {};
    }
    const std::unique_ptr<mat_t, decltype(&Mat_Close)> file(matio().open(copy->path(), MAT_ACC_RDONLY), matio().close);
    if (!file) {
        refuseMatFile("it cannot be opened");
    }
    std::vector<MatArray> arrays;
    while (matvar_t* next = matio().readNext(file.get())) {
        const std::shared_ptr<matvar_t> variable(next, matio().freeVariable);
        collectArrays(variable, next->name == nullptr ? "" : next->name, arrays);
    }
    return arrays;
}

} // namespace leadlag
