find_package(benchmark REQUIRED)

add_executable(leadlag-benchmark-core core.cpp)
target_link_libraries(leadlag-benchmark-core PRIVATE leadlag::chain benchmark::benchmark_main)

add_executable(leadlag-benchmark-tuning tuning.cpp)
target_link_libraries(leadlag-benchmark-tuning PRIVATE leadlag_toolkit)

add_executable(leadlag-benchmark-fit fit.cpp)
target_link_libraries(leadlag-benchmark-fit PRIVATE leadlag_toolkit)

add_custom_target(leadlag-benchmarks DEPENDS leadlag-benchmark-fit leadlag-benchmark-tuning leadlag-benchmark-core)

add_executable(leadlag-benchmark-spectrum spectrum.cpp)
target_link_libraries(leadlag-benchmark-spectrum PRIVATE leadlag_toolkit benchmark::benchmark_main)
add_dependencies(leadlag-benchmarks leadlag-benchmark-spectrum)

if(NOT LEADLAG_EXPLORER)
    return()
endif()

add_executable(leadlag-benchmark-window window.cpp)
target_link_libraries(leadlag-benchmark-window PRIVATE leadlag_ui)

add_executable(leadlag-benchmark-empty empty_window.cpp)
target_compile_definitions(leadlag-benchmark-empty PRIVATE QCUSTOMPLOT_USE_LIBRARY)
target_link_libraries(leadlag-benchmark-empty PRIVATE Qt6::Widgets Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)

add_dependencies(leadlag-benchmarks leadlag-benchmark-window leadlag-benchmark-empty)
