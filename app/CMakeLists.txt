add_library(leadlag_flags STATIC arguments.cpp export_flags.cpp flag_values.cpp loop_flags.cpp method_flags.cpp
    output_flags.cpp scenario_flags.cpp system_flags.cpp discrete_flags.cpp fit_flags.cpp)
target_link_libraries(leadlag_flags PUBLIC leadlag_toolkit PRIVATE CLI11::CLI11)
set_target_properties(leadlag_flags PROPERTIES UNITY_BUILD OFF)

add_executable(leadlag fit_command.cpp fit_report.cpp tool_main.cpp)
target_link_libraries(leadlag PRIVATE leadlag_flags)
install(TARGETS leadlag RUNTIME COMPONENT programs)

if(LEADLAG_EXPLORER)
    add_executable(leadlag-explorer explorer_fit.cpp explorer_main.cpp picture_flags.cpp)
    target_link_libraries(leadlag-explorer PRIVATE leadlag_flags leadlag_ui)
    install(TARGETS leadlag-explorer RUNTIME COMPONENT programs)
endif()
