# Each compiler's words for the same wishes: leadlag_warnings, leadlag_every_file and leadlag_strict_arithmetic.
#
# A fused multiply-add would make the last bit depend on the processor, and a parent project's -Ofast would optimise away
# the rounding errors that the libraries' sums keep track of.
if(MSVC)
    # C4068 and C5030 are for the hints that GCC and Clang take, as pragmas and attributes.
    set(leadlag_warnings /W4 /wd4068 /wd5030)
    set(leadlag_every_file /utf-8 /permissive- /bigobj /fp:precise)
    set(leadlag_strict_arithmetic /fp:precise)
    add_compile_definitions(_CRT_SECURE_NO_WARNINGS NOMINMAX)
else()
    set(leadlag_warnings -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wno-missing-field-initializers)
    set(leadlag_every_file -ffp-contract=off)
    set(leadlag_strict_arithmetic -fno-fast-math -ffp-contract=off)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    list(APPEND leadlag_warnings -Wno-restrict) # at -O3 it sees overlaps inside std::string that are not there
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(arm|aarch64)")
    list(APPEND leadlag_warnings -Wno-psabi) # notes on how much older compilers passed arguments
endif()
if(MINGW)
    list(APPEND leadlag_every_file -Wa,-mbig-obj)
endif()
if(UNIX AND CMAKE_SIZEOF_VOID_P EQUAL 4)
    add_compile_definitions(_FILE_OFFSET_BITS=64)
endif()
