# leadlag::core is the installed library. Only the headers in include/ are public.
set(library_sources
    numerics/number_text.cpp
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
add_library(leadlag_core STATIC ${library_sources})
add_library(leadlag::core ALIAS leadlag_core)
set_target_properties(leadlag_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_features(leadlag_core PUBLIC cxx_std_20)
target_include_directories(leadlag_core
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${PROJECT_SOURCE_DIR})

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/leadlag)
write_basic_package_version_file(leadlagConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS leadlag_core EXPORT leadlag ARCHIVE COMPONENT library)
install(DIRECTORY include/ TYPE INCLUDE COMPONENT library)
install(EXPORT leadlag NAMESPACE leadlag:: FILE leadlagConfig.cmake DESTINATION ${package_folder} COMPONENT library)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/leadlagConfigVersion.cmake DESTINATION ${package_folder} COMPONENT library)

if(NOT LEADLAG_PROGRAMS)
    return()
endif()

# The rest of the Qt-free code, which the two programs share. It is not installed.
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
add_library(leadlag_toolkit STATIC)
leadlag_add_folders(leadlag_toolkit text io system discretisation signals scenario simulation analysis project tables
                    export views teaching
                    EXCEPT ${library_sources})
target_include_directories(leadlag_toolkit PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(leadlag_toolkit PUBLIC LEADLAG_VERSION="${PROJECT_VERSION}")
target_link_libraries(leadlag_toolkit PUBLIC leadlag::core fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
