add_library(leadlag_ui STATIC model/thread_signal.hpp)
leadlag_add_folders(leadlag_ui model typeset plot print controls tables teaching dialogs window)
set_target_properties(leadlag_ui PROPERTIES AUTOMOC ON)
target_compile_definitions(leadlag_ui PUBLIC QCUSTOMPLOT_USE_LIBRARY)
target_link_libraries(leadlag_ui PUBLIC leadlag_toolkit Qt6::Widgets Qt6::Svg Qt6::PrintSupport
                                        QCustomPlotQt6::QCustomPlotQt6)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB lessons CONFIGURE_DEPENDS ${resources}/lessons/*.lesson)
qt_add_resources(leadlag_ui resources PREFIX / BASE ${resources} FILES ${lessons} ${resources}/leadlag.png)
file(GLOB_RECURSE manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/*.png)
qt_add_resources(leadlag_ui manual PREFIX /manual BASE ${PROJECT_SOURCE_DIR}
                 FILES ${manual} ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE)
leadlag_precompile(leadlag_ui <QtWidgets> <qcustomplot.h>)
