file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(espalier-cli ${cli_sources})
target_include_directories(espalier-cli PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(espalier-cli PRIVATE ESPALIER_VERSION="${PROJECT_VERSION}")
target_link_libraries(espalier-cli PRIVATE espalier_operations CLI11::CLI11 nlohmann_json::nlohmann_json
                                           Threads::Threads)
if(ESPALIER_STATIC_CLI AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    include(CheckLinkerFlag)
    check_linker_flag(CXX "-static-pie;${Utf8proc_LDFLAGS};${Pugixml_LDFLAGS}" ESPALIER_CAN_LINK_STATICALLY)
    if(ESPALIER_CAN_LINK_STATICALLY)
        target_link_options(espalier-cli PRIVATE -static-pie)
    endif()
endif()

add_executable(espalier-layout layout/main.cpp layout/graphviz.cpp)
target_include_directories(espalier-layout PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(espalier-layout PRIVATE PkgConfig::Graphviz nlohmann_json::nlohmann_json)

espalier_library(espalier_workbench workbench)
set_target_properties(espalier_workbench PROPERTIES AUTOMOC ON)
target_link_libraries(espalier_workbench PUBLIC espalier_views)
target_precompile_headers(espalier_workbench PRIVATE ${ESPALIER_WIDGET_HEADERS})

add_executable(espalier workbench/main.cpp)
target_compile_definitions(espalier PRIVATE ESPALIER_VERSION="${PROJECT_VERSION}")
target_link_libraries(espalier PRIVATE espalier_workbench)
add_dependencies(espalier espalier-layout)

file(GLOB manual_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
qt_add_resources(espalier_workbench manual PREFIX /manual BASE ${PROJECT_SOURCE_DIR}
                 FILES ${PROJECT_SOURCE_DIR}/README.md ${manual_files})

find_path(ESPALIER_FONT_DIR STIXGeneral-Regular.otf PATHS /usr/share/fonts /usr/local/share/fonts
          PATH_SUFFIXES opentype/stix stix stix-fonts OTF DOC "The folder of the STIXGeneral fonts, to build them in")
if(ESPALIER_FONT_DIR)
    qt_add_resources(espalier fonts PREFIX /fonts BASE ${ESPALIER_FONT_DIR}
                     FILES ${ESPALIER_FONT_DIR}/STIXGeneral-Regular.otf ${ESPALIER_FONT_DIR}/STIXGeneral-Italic.otf)
else()
    message(WARNING "The STIXGeneral fonts were not found, so figures will use the system's serif font.")
endif()

# The target translation-template writes espalier.ts, for Qt Linguist.
find_program(LUPDATE NAMES lupdate lupdate-qt6 HINTS ${QT6_INSTALL_PREFIX}/${QT6_INSTALL_BINS} /usr/lib/qt6/bin)
add_custom_target(translation-template
    COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/strings/messages.py > kinds.cpp
    COMMAND ${LUPDATE} -silent -locations none kinds.cpp ${PROJECT_SOURCE_DIR}/app/workbench ${PROJECT_SOURCE_DIR}/views
            ${PROJECT_SOURCE_DIR}/core/model -I ${PROJECT_SOURCE_DIR} -I ${PROJECT_SOURCE_DIR}/core
            -ts ${PROJECT_BINARY_DIR}/espalier.ts)
