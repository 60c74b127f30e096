# long double has 113 bits here, char is unsigned, and the processor can fuse a multiply with an add.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -L /usr/aarch64-linux-gnu)
# Debian has these readers' libraries only for a system that takes on the whole architecture.
set(LEADLAG_GZIP OFF CACHE BOOL "")
set(LEADLAG_WAV OFF CACHE BOOL "")
set(LEADLAG_XLSX OFF CACHE BOOL "")
set(LEADLAG_MAT OFF CACHE BOOL "")
