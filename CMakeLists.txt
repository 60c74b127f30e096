cmake_minimum_required(VERSION 3.25)
project(LeadLag VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Exact recurrences for linear systems")

# As a subproject it brings only leadlag::core and leadlag::chain, which need nothing but the standard library.
option(LEADLAG_PROGRAMS "Build the command line" ${PROJECT_IS_TOP_LEVEL})
option(LEADLAG_EXPLORER "Build the window, which needs Qt" ${LEADLAG_PROGRAMS})
option(LEADLAG_TESTS "Build the tests" OFF)
option(LEADLAG_BENCHMARKS "Build the benchmarks" OFF)
option(LEADLAG_LIBFUZZER "Link the fuzz targets with clang's libFuzzer" OFF)

include(GNUInstallDirs)

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
    endif()
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow
                        -Wno-missing-field-initializers)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        add_compile_options(-Wno-restrict) # at -O3 it sees overlaps inside std::string that are not there
    endif()
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
# A fused multiply-add would make the last bit depend on the processor.
add_compile_options(-ffp-contract=off)

# Adds every source in each folder. Under CMAKE_UNITY_BUILD a folder compiles as one unit.
function(leadlag_add_folders target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" EXCEPT)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    foreach(folder IN LISTS arg_UNPARSED_ARGUMENTS)
        file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp)
        list(REMOVE_ITEM sources ${arg_EXCEPT} "")
        string(MAKE_C_IDENTIFIER ${folder} group)
        set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
        target_sources(${target} PRIVATE ${sources})
    endforeach()
endfunction()

add_subdirectory(core)
if(LEADLAG_EXPLORER)
    find_package(Qt6 6.4 QUIET COMPONENTS Widgets Svg PrintSupport)
    find_package(QCustomPlotQt6 QUIET) # plain QCustomPlot is the Qt 5 build
    if(Qt6_FOUND AND QCustomPlotQt6_FOUND)
        add_subdirectory(ui)
    else()
        message(WARNING "Qt 6 or QCustomPlot is missing, so leadlag-explorer is not built. "
                        "packaging/dev.sh build installs them; -DLEADLAG_EXPLORER=OFF silences this.")
        set(LEADLAG_EXPLORER OFF)
    endif()
endif()
if(LEADLAG_PROGRAMS)
    add_subdirectory(app)
    add_subdirectory(packaging)
endif()
if(LEADLAG_BENCHMARKS)
    add_subdirectory(tests/benchmarks)
endif()
if(LEADLAG_TESTS OR LEADLAG_LIBFUZZER)
    enable_testing()
    add_subdirectory(tests)
endif()
