# What the programs need. All but those of the optional readers can be built from their headers alone.
find_package(Threads REQUIRED)

if(LEADLAG_HEADERS)
    foreach(library Boost::headers CLI11::CLI11 Eigen3::Eigen FastFloat::fast_float nlohmann_json::nlohmann_json utf8cpp)
        add_library(${library} INTERFACE IMPORTED)
        target_include_directories(${library} INTERFACE ${LEADLAG_HEADERS})
    endforeach()
    add_library(leadlag_fmt STATIC ${CMAKE_CURRENT_LIST_DIR}/fmt_library.cpp)
    add_library(fmt::fmt ALIAS leadlag_fmt)
    target_include_directories(leadlag_fmt SYSTEM PUBLIC ${LEADLAG_HEADERS})
else()
    foreach(package Boost CLI11 Eigen3 FastFloat fmt nlohmann_json utf8cpp)
        find_package(${package} REQUIRED)
    endforeach()
endif()

# Only KissFFT's C++ class is used, which is one header and has no target of its own.
find_path(LEADLAG_KISSFFT kissfft/kissfft.hh HINTS ${LEADLAG_HEADERS} NO_CMAKE_FIND_ROOT_PATH REQUIRED)

if(LEADLAG_GZIP OR LEADLAG_MAT)
    find_package(ZLIB REQUIRED)
endif()
if(LEADLAG_WAV)
    find_library(LEADLAG_SNDFILE sndfile REQUIRED) # Debian's package has no CMake files
endif()

# libzip and matio bring some forty libraries with them, which would add milliseconds to every start. So they are not
# linked, but loaded when a file needs them, by the name that this finds: libmatio.so.11 for libmatio.so.11.0.4.
function(find_loaded_library result name header)
    find_path(${result}_INCLUDE ${header} REQUIRED)
    find_library(${result}_FILE ${name} REQUIRED)
    file(REAL_PATH ${${result}_FILE} file)
    string(REGEX MATCH "[^/]+[.]so[.][0-9]+" versioned ${file})
    if(NOT versioned)
        set(versioned ${file})
    endif()
    set(${result}_LIBRARY ${versioned} CACHE STRING "The name by which the programs load ${name}")
endfunction()
if(LEADLAG_XLSX)
    find_package(pugixml REQUIRED)
    find_loaded_library(LEADLAG_ZIP zip zip.h)
endif()
if(LEADLAG_MAT)
    find_loaded_library(LEADLAG_MATIO matio matio.h)
endif()
