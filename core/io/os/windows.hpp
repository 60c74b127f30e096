#pragma once

#include "core/io/descriptor.hpp"

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <string>
#include <string_view>

namespace leadlag::os {

[[nodiscard]] std::wstring toUtf16(std::string_view text);
[[nodiscard]] std::string toUtf8(std::wstring_view text);

/// Copies the reason why a call to Windows failed into errno.
void keepLastError();

/// Others may go on reading, renaming and removing the file, as under POSIX.
[[nodiscard]] Descriptor openFile(const std::string& path, DWORD access, DWORD creation, DWORD flags = 0);
[[nodiscard]] HANDLE handleOf(const Descriptor& file);
/// A copy of standard input or output that passes bytes as they are, CR and Ctrl+Z among them.
[[nodiscard]] Descriptor binaryCopyOf(int standardStream);

} // namespace leadlag::os
