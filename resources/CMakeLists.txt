# What `cmake --install` and `./run package` install. The component "development" is the engine as a CMake package.

install(TARGETS espalier espalier-cli COMPONENT program)
install(TARGETS espalier-layout DESTINATION ${ESPALIER_HELPER_DIR} COMPONENT program)

set(data ${CMAKE_INSTALL_DATAROOTDIR})
install(FILES desktop/espalier.desktop DESTINATION ${data}/applications COMPONENT program)
install(FILES desktop/espalier.xml DESTINATION ${data}/mime/packages COMPONENT program)
install(FILES icons/espalier.svg DESTINATION ${data}/icons/hicolor/scalable/apps COMPONENT program)
install(FILES icons/espalier.svg DESTINATION ${data}/icons/hicolor/scalable/mimetypes RENAME text-x-espalier.svg
        COMPONENT program)
foreach(program espalier espalier-cli)
    install(FILES completion/espalier.bash DESTINATION ${data}/bash-completion/completions RENAME ${program}
            COMPONENT program)
endforeach()
install(FILES completion/_espalier DESTINATION ${data}/zsh/vendor-completions COMPONENT program)
install(DIRECTORY examples DESTINATION ${data}/espalier COMPONENT program)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${data}/doc/espalier COMPONENT program)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${data}/doc/espalier COMPONENT program)
# The font's licence must go with the font, which is built in.
install(FILES /usr/share/doc/fonts-stix/copyright DESTINATION ${data}/doc/espalier RENAME copyright-stix
        COMPONENT program OPTIONAL)

# The manual pages list the commands and options that the programs themselves report.
foreach(program espalier espalier-cli)
    install(CODE "set(executable \"$<TARGET_FILE:${program}>\")
                  set(template \"${CMAKE_CURRENT_SOURCE_DIR}/man/${program}.1.in\")
                  set(page \"${CMAKE_CURRENT_BINARY_DIR}/${program}.1\")
                  set(VERSION ${PROJECT_VERSION})
                  include(\"${CMAKE_CURRENT_SOURCE_DIR}/man/write_page.cmake\")" COMPONENT program)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${program}.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)
endforeach()

foreach(layer engine formats operations)
    set_target_properties(espalier_${layer} PROPERTIES EXPORT_NAME ${layer})
    install(TARGETS espalier_${layer} EXPORT Espalier ARCHIVE COMPONENT development)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/core/${layer} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/espalier
            COMPONENT development FILES_MATCHING PATTERN *.h)
endforeach()
include(CMakePackageConfigHelpers)
write_basic_package_version_file(EspalierConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT Espalier NAMESPACE Espalier:: FILE EspalierConfig.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Espalier
        COMPONENT development)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/EspalierConfigVersion.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Espalier
        COMPONENT development)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME espalier)
set(CPACK_PACKAGE_CONTACT "The Espalier developers")
set(CPACK_PACKAGE_DESCRIPTION "Draw automata and trees by mouse, step through runs and algorithms, and export\nfigures for lectures.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};Espalier;program;/")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, so dpkg-shlibdeps does not see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qt6-wayland")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "texlive-latex-recommended, texlive-pictures")
include(CPack)
