# leadlag::core and leadlag::chain are the installed libraries. Only the headers in include/ are public.
set(library_sources
    numerics/number_text.cpp
    numerics/soft_algebra.cpp
    numerics/soft_exponential.cpp
    numerics/soft_trigonometry.cpp
    system/system.cpp
    discretisation/block_filter.cpp
    discretisation/invariant.cpp
    discretisation/matched.cpp
    discretisation/methods.cpp
    discretisation/optimum.cpp
    discretisation/period_integrals.cpp
    discretisation/substitution.cpp
    discretisation/two_stage.cpp
    discretisation/variable_step_filter.cpp)
set(chain_sources
    numerics/precise_polynomial.cpp
    system/model.cpp
    system/model_factors.cpp
    system/model_sections.cpp
    discretisation/cascade.cpp
    discretisation/chain.cpp
    discretisation/chain_block_filter.cpp
    discretisation/dead_time.cpp
    discretisation/limits.cpp
    discretisation/polynomial_numerator.cpp
    discretisation/sampled_numerator.cpp
    discretisation/scaled_model.cpp
    discretisation/section_pairing.cpp
    discretisation/section_scaling.cpp)

function(add_installed_library name)
    add_library(leadlag_${name} STATIC ${ARGN})
    add_library(leadlag::${name} ALIAS leadlag_${name})
    set_target_properties(leadlag_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON UNITY_BUILD_BATCH_SIZE 0)
    target_compile_features(leadlag_${name} PUBLIC cxx_std_20)
    target_compile_options(leadlag_${name} PRIVATE ${leadlag_strict_arithmetic})
    target_include_directories(leadlag_${name}
        PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
        PRIVATE ${PROJECT_SOURCE_DIR})
    install(TARGETS leadlag_${name} EXPORT leadlag ARCHIVE COMPONENT library)
endfunction()
add_installed_library(core ${library_sources})
add_installed_library(chain ${chain_sources})
target_link_libraries(leadlag_chain PUBLIC leadlag::core)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/leadlag)
write_basic_package_version_file(leadlagConfigVersion.cmake COMPATIBILITY AnyNewerVersion) # no release breaks a program
install(DIRECTORY include/ TYPE INCLUDE COMPONENT library)
install(EXPORT leadlag NAMESPACE leadlag:: FILE leadlagConfig.cmake DESTINATION ${package_folder} COMPONENT library)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/leadlagConfigVersion.cmake DESTINATION ${package_folder} COMPONENT library)

if(NOT LEADLAG_PROGRAMS)
    return()
endif()

# The rest of the Qt-free code, which the two programs share. It is not installed.
add_library(leadlag_toolkit STATIC)
leadlag_add_folders(leadlag_toolkit numerics text io system system/notation/** discretisation signals scenario simulation
                    analysis loop loop/tuning fitting inverse defaults project tables/** export export/code
                    views views/figure views/controls views/system views/loop views/fit
                    EXCEPT ${library_sources} ${chain_sources} io/gzip.cpp io/sound_file.cpp)
if(LEADLAG_EXPLORER OR LEADLAG_TESTS OR LEADLAG_LIBFUZZER) # the command line has no lessons
    leadlag_add_folders(leadlag_toolkit teaching/lessons teaching/working)
endif()
set_source_files_properties(fitting/least_squares.cpp PROPERTIES UNITY_GROUP fitting_eigen) # it is slow to compile
# Outside a release build, GCC 12 fails on the prefetch in Eigen's SSE code.
set_source_files_properties(fitting/least_squares.cpp PROPERTIES COMPILE_DEFINITIONS $<$<NOT:$<CONFIG:Release>>:EIGEN_DONT_VECTORIZE>)
leadlag_precompile(leadlag_toolkit)
target_include_directories(leadlag_toolkit PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(leadlag_toolkit SYSTEM PRIVATE ${LEADLAG_KISSFFT})
target_compile_definitions(leadlag_toolkit PUBLIC LEADLAG_VERSION="${PROJECT_VERSION}")
target_link_libraries(leadlag_toolkit PUBLIC leadlag::chain fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
target_link_libraries(leadlag_toolkit PRIVATE Boost::headers Eigen3::Eigen FastFloat::fast_float utf8cpp)

if(WIN32)
    set(system_sources io/os/windows.cpp io/os/windows_library.cpp io/os/windows_output.cpp)
    target_link_libraries(leadlag_toolkit PRIVATE shell32)
else()
    set(system_sources io/os/posix.cpp io/os/posix_library.cpp io/os/posix_output.cpp)
    target_link_libraries(leadlag_toolkit PRIVATE ${CMAKE_DL_LIBS})
endif()
set_source_files_properties(${system_sources} PROPERTIES UNITY_GROUP io_os)
target_sources(leadlag_toolkit PRIVATE ${system_sources})

# A reader whose library is left out gives way to one that says so.
function(add_optional_reader wanted source library)
    if(wanted)
        set(chosen io/${source})
        target_link_libraries(leadlag_toolkit PRIVATE ${library})
    else()
        set(chosen io/without/${source})
    endif()
    set_source_files_properties(${chosen} PROPERTIES UNITY_GROUP io)
    target_sources(leadlag_toolkit PRIVATE ${chosen})
endfunction()
add_optional_reader(${LEADLAG_GZIP} gzip.cpp ZLIB::ZLIB)
add_optional_reader(${LEADLAG_WAV} sound_file.cpp "${LEADLAG_SNDFILE}")

# The same for a reader that has a folder of its own, and that loads one of its libraries as it runs.
function(add_optional_folder wanted folder loaded linked)
    if(wanted)
        set(reader leadlag_${folder})
        add_library(${reader} OBJECT)
        leadlag_add_folders(${reader} io/${folder})
        target_include_directories(${reader} PRIVATE ${PROJECT_SOURCE_DIR} ${${loaded}_INCLUDE})
        target_compile_definitions(${reader} PRIVATE ${loaded}_LIBRARY="${${loaded}_LIBRARY}")
        target_link_libraries(${reader} PRIVATE leadlag::core fmt::fmt FastFloat::fast_float ${linked})
        target_link_libraries(leadlag_toolkit PRIVATE ${reader})
    else()
        add_optional_reader(OFF ${folder}.cpp "")
    endif()
endfunction()
add_optional_folder(${LEADLAG_XLSX} xlsx LEADLAG_ZIP pugixml::pugixml)
add_optional_folder(${LEADLAG_MAT} mat LEADLAG_MATIO ZLIB::ZLIB)
