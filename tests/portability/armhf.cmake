# long double is a double here, size_t and long have 32 bits, and char is unsigned.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR arm)
set(CMAKE_CXX_COMPILER arm-linux-gnueabihf-g++)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-arm -L /usr/arm-linux-gnueabihf)
# Debian has these readers' libraries only for a system that takes on the whole architecture.
set(LEADLAG_GZIP OFF CACHE BOOL "")
set(LEADLAG_WAV OFF CACHE BOOL "")
set(LEADLAG_XLSX OFF CACHE BOOL "")
set(LEADLAG_MAT OFF CACHE BOOL "")
