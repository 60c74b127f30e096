#pragma once

namespace leadlag::os {

/// A function of a shared library, which is loaded the first time and then stays. Throws Error if either is missing.
[[nodiscard]] void* libraryFunction(const char* library, const char* name);

} // namespace leadlag::os

/// The function that the library's header declares under this name. It is for a library that few runs need and that
/// brings many others with it, since linking it would slow every start of the program.
#define LEADLAG_LOADED(library, name)                                                                                  \
    reinterpret_cast<decltype(&(name))>(::leadlag::os::libraryFunction(library, #name))
