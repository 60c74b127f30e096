#include "core/io/os/shared_library.hpp"
#include "core/io/os/windows.hpp"
#include "leadlag/error.hpp"

#include <string>

namespace leadlag::os {

void* libraryFunction(const char* library, const char* name) {
    const HMODULE handle = ::LoadLibraryExA(library, nullptr, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    const FARPROC function = handle == nullptr ? nullptr : ::GetProcAddress(handle, name);
    if (function == nullptr) {
        throw Error(std::string("Reading this kind of file needs ") + library +
                    ", which cannot be loaded. Put it beside the program, or save the table as CSV.");
    }
    return reinterpret_cast<void*>(function);
}

} // namespace leadlag::os
