#include "core/io/os/shared_library.hpp"
#include "leadlag/error.hpp"

#include <dlfcn.h>

#include <string>

namespace leadlag::os {

void* libraryFunction(const char* library, const char* name) {
    void* handle = ::dlopen(library, RTLD_LAZY | RTLD_LOCAL);
    void* function = handle == nullptr ? nullptr : ::dlsym(handle, name);
    if (function == nullptr) {
        const char* reason = ::dlerror();
        throw Error(std::string("Reading this kind of file needs ") + library + ", which cannot be loaded (" +
                    (reason == nullptr ? name : reason) + "). Install it, or save the table as CSV.");
    }
    return function;
}

} // namespace leadlag::os
