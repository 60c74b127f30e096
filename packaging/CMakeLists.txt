if(WIN32) # manual pages and menu entries mean nothing there
    return()
endif()

set(resources ${PROJECT_SOURCE_DIR}/resources)
set(docs ${CMAKE_INSTALL_DATADIR}/doc/leadlag)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)

function(install_compressed file destination)
    cmake_path(GET file FILENAME name)
    set(compressed ${CMAKE_CURRENT_BINARY_DIR}/${name}.gz)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    execute_process(COMMAND gzip -9nc ${CMAKE_CURRENT_SOURCE_DIR}/${file} OUTPUT_FILE ${compressed} COMMAND_ERROR_IS_FATAL ANY)
    install(FILES ${compressed} DESTINATION ${destination})
endfunction()

install_compressed(leadlag.1 ${CMAKE_INSTALL_MANDIR}/man1)
install_compressed(changelog ${docs})
install(FILES copyright ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${docs})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${resources}/examples DESTINATION ${docs})

if(NOT LEADLAG_EXPLORER)
    return()
endif()

install_compressed(leadlag-explorer.1 ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY ${resources}/lessons DESTINATION ${docs}/examples)
install(FILES leadlag-explorer.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES leadlag-explorer.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo RENAME app.leadlag.explorer.metainfo.xml)
install(FILES leadlag.mime.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages RENAME leadlag.xml)
install(FILES ${resources}/leadlag.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${resources}/leadlag.png DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/128x128/apps)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME leadlag)
set(CPACK_PACKAGE_CONTACT "LeadLag maintainers <maintainers@leadlag.example>" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "exact recurrences for linear systems")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "LeadLag turns a transfer function and a sample period into the difference
equation that reproduces it exactly for polynomial or piecewise linear input.
The explorer plots it against the exact response and the usual methods, and
exports code and figures. The command line and the C++ library are included.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Plugins and fonts, which no symbol table reveals.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-wayland, fonts-dejavu-core, fonts-stix")
# Nor does it reveal the libraries that are loaded as the programs run. Debian keeps libzip.so.4 in libzip4.
foreach(library IN ITEMS ${LEADLAG_ZIP_LIBRARY} ${LEADLAG_MATIO_LIBRARY})
    string(REPLACE ".so." "" package ${library})
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${package}")
endforeach()
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
