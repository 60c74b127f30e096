# The nearest that Linux comes to Apple Silicon: Clang, libc++ and no x87.
set(CMAKE_CXX_COMPILER clang++-19)
# As in MSVC's library, no iterator is a plain pointer.
set(CMAKE_CXX_FLAGS_INIT "-stdlib=libc++ -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW")
add_compile_definitions(BOOST_NO_CXX98_FUNCTION_BASE) # Boost 1.74 would ask for std::unary_function
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(LEADLAG_SOFTWARE_WIDE ON CACHE BOOL "")
