# The core's accuracy tests, with nothing that must be installed for the platform. `packaging/dev.sh portability` runs them.
set(LEADLAG_GOOGLETEST /usr/src/googletest/googletest CACHE PATH "GoogleTest's source")
add_library(leadlag_googletest OBJECT ${LEADLAG_GOOGLETEST}/src/gtest-all.cc ${LEADLAG_GOOGLETEST}/src/gtest_main.cc)
target_include_directories(leadlag_googletest SYSTEM PUBLIC ${LEADLAG_GOOGLETEST}/include PRIVATE ${LEADLAG_GOOGLETEST})
target_compile_definitions(leadlag_googletest PUBLIC GTEST_HAS_DEATH_TEST=0)

set(oracles ../support/any_order_oracle.cpp ../support/oracle.cpp)
set(checks
    ../core/discretisation/chain_test.cpp
    ../core/discretisation/coefficients_test.cpp
    ../core/discretisation/filters_test.cpp
    ../core/numerics/extremes_test.cpp
    ../core/simulation/first_values_test.cpp
    ../core/tables/times_test.cpp
    ../core/text/quantity_test.cpp
    ../support/any_order.cpp
    ../support/any_values.cpp
    seeded_property.cpp)
add_executable(leadlag-portable-tests ${checks} ${oracles})
target_link_libraries(leadlag-portable-tests PRIVATE leadlag_toolkit leadlag_googletest Boost::headers)
set_target_properties(leadlag-portable-tests PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${checks} PROPERTIES UNITY_GROUP checks)

if(NOT MSVC) # an emulator needs the arithmetic optimised; the rest compiles much sooner without
    target_compile_options(leadlag_core PRIVATE -O1)
    target_compile_options(leadlag_chain PRIVATE -O1)
    target_compile_options(leadlag_googletest PRIVATE -O0 -w)
    target_compile_options(leadlag-portable-tests PRIVATE -O0)
    set_source_files_properties(${oracles} PROPERTIES COMPILE_OPTIONS -O1)
endif()

# These two run through so many samples that they would take an emulator many minutes.
set(too_long Filter.ABlockIsAsAccurateAsSingleSteps:TableTimes.RoundingToFloatIsNotJitter)
add_test(NAME Accuracy COMMAND leadlag-portable-tests --gtest_filter=-${too_long})
add_test(NAME CommandLine COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/command_line.sh ${LEADLAG_GZIP} ${LEADLAG_WAV}
    ${LEADLAG_XLSX} ${LEADLAG_MAT}
                                  ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:leadlag>)
if(WIN32) # Wine sets itself up at its first start
    set_tests_properties(Accuracy CommandLine PROPERTIES RUN_SERIAL ON)
endif()
