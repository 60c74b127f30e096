add_library(leadlag_fuzz_targets STATIC fuzz/targets.cpp fuzz/notation_targets.cpp)
target_link_libraries(leadlag_fuzz_targets PUBLIC leadlag_toolkit)
add_library(leadlag_fuzz_entry OBJECT fuzz/libfuzzer_entry.cpp)
target_link_libraries(leadlag_fuzz_entry PUBLIC leadlag_fuzz_targets)
if(LEADLAG_LIBFUZZER)
    add_executable(leadlag-fuzz)
    target_link_libraries(leadlag-fuzz PRIVATE leadlag_fuzz_entry)
    target_link_options(leadlag-fuzz PRIVATE -fsanitize=fuzzer)
    return()
endif()

find_package(GTest REQUIRED)
find_package(Boost REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)
set(LEADLAG_PYTHON /usr/bin/python3 CACHE FILEPATH "The interpreter that sees scipy; only witness tests run it")

# All that a test finds on its PATH unless its suite has "Witness" in its name. Each comes with the build's packages,
# or with every Debian system.
set(basic_programs ${CMAKE_CURRENT_BINARY_DIR}/basic-programs)
file(MAKE_DIRECTORY ${basic_programs})
foreach(program IN ITEMS
        ar as c++ cc cmake g++ gcc ld ninja nm ranlib
        awk basename bash cat chmod chown cmp cp cut date dd diff dirname du echo env expr false find grep gunzip gzip
        head iconv id ln ls mkdir mkfifo mktemp mv od paste printf readlink rm sed seq sh sleep sort stat stty
        tac tail tar tee test timeout touch tr true truncate uname uniq wc xargs yes zcat)
    find_program(found ${program} NO_CACHE)
    if(found)
        file(CREATE_LINK ${found} ${basic_programs}/${program} SYMBOLIC)
    endif()
    unset(found)
endforeach()
set_source_files_properties(support/sandbox.cpp PROPERTIES COMPILE_DEFINITIONS LEADLAG_BASIC_PROGRAMS="${basic_programs}")

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(leadlag_test_support STATIC ${support_sources})
set_target_properties(leadlag_test_support PROPERTIES UNITY_BUILD OFF)
target_link_libraries(leadlag_test_support PUBLIC leadlag_toolkit GTest::gtest PRIVATE Boost::headers rapidcheck)
target_compile_definitions(leadlag_test_support PUBLIC LEADLAG_PYTHON="${LEADLAG_PYTHON}"
    PRIVATE LEADLAG_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LEADLAG_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

add_executable(leadlag-tests)
file(GLOB core_folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} core/* core/*/*)
list(FILTER core_folders EXCLUDE REGEX "\\.[ch]pp$")
leadlag_add_folders(leadlag-tests ${core_folders} app)
target_link_libraries(leadlag-tests PRIVATE leadlag_test_support leadlag_fuzz_targets GTest::gtest_main)
target_compile_options(leadlag-tests PRIVATE -O0) # the tests' own code need not be fast, and compiles much sooner
add_dependencies(leadlag-tests leadlag)
gtest_discover_tests(leadlag-tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)

add_test(NAME CommandLine.GivesThePortableResults
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/portability/command_line.sh ${LEADLAG_GZIP} ${LEADLAG_WAV}
    ${LEADLAG_XLSX} ${LEADLAG_MAT} $<TARGET_FILE:leadlag>)

# Not among ctest's tests, since it needs cross compilers and simulators: `packaging/dev.sh firmware` runs it.
add_executable(leadlag-firmware-tests firmware/chips_test.cpp)
target_link_libraries(leadlag-firmware-tests PRIVATE leadlag_test_support GTest::gtest_main)
target_compile_options(leadlag-firmware-tests PRIVATE -O0)

add_executable(leadlag-packaging-tests packaging/library_test.cpp)
target_link_libraries(leadlag-packaging-tests PRIVATE leadlag_test_support GTest::gtest_main)
target_compile_definitions(leadlag-packaging-tests PRIVATE LEADLAG_BUILD_DIR="${PROJECT_BINARY_DIR}")
gtest_discover_tests(leadlag-packaging-tests DISCOVERY_MODE PRE_TEST)
# Those tests build these programs on their own. Here they are listed for the warnings and for clang-tidy.
add_library(leadlag_consumer OBJECT packaging/consumer/main.cpp packaging/consumer/chain.cpp
    releases/1.0/programs/library.cpp releases/2.0/programs/library.cpp)
set_target_properties(leadlag_consumer PROPERTIES UNITY_BUILD OFF)
target_link_libraries(leadlag_consumer PRIVATE leadlag::chain)

if(LEADLAG_EXPLORER)
    target_compile_definitions(leadlag-tests PRIVATE LEADLAG_HAS_EXPLORER)
    add_dependencies(leadlag-tests leadlag-explorer)

    find_package(Qt6 REQUIRED COMPONENTS Test)
    add_executable(leadlag-window-tests)
    leadlag_add_folders(leadlag-window-tests ui)
    target_link_libraries(leadlag-window-tests PRIVATE leadlag_test_support leadlag_ui Qt6::Test)
    target_compile_options(leadlag-window-tests PRIVATE -O0)
    add_dependencies(leadlag-window-tests leadlag leadlag-explorer)
    gtest_discover_tests(leadlag-window-tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 1800 COST 10) # first: the walk is long
endif()
