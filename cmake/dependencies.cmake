# What the programs need. All but zlib and libsndfile can be built from their headers alone.
find_package(Threads REQUIRED)

if(LEADLAG_HEADERS)
    foreach(library Boost::headers CLI11::CLI11 FastFloat::fast_float nlohmann_json::nlohmann_json utf8cpp)
        add_library(${library} INTERFACE IMPORTED)
        target_include_directories(${library} INTERFACE ${LEADLAG_HEADERS})
    endforeach()
    add_library(leadlag_fmt STATIC ${CMAKE_CURRENT_LIST_DIR}/fmt_library.cpp)
    add_library(fmt::fmt ALIAS leadlag_fmt)
    target_include_directories(leadlag_fmt SYSTEM PUBLIC ${LEADLAG_HEADERS})
else()
    foreach(package Boost CLI11 FastFloat fmt nlohmann_json utf8cpp)
        find_package(${package} REQUIRED)
    endforeach()
endif()

if(LEADLAG_GZIP)
    find_package(ZLIB REQUIRED)
endif()
if(LEADLAG_WAV)
    find_library(LEADLAG_SNDFILE sndfile REQUIRED) # Debian's package has no CMake files
endif()
