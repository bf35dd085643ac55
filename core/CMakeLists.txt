# Each layer links only the one below it. The first three have no Qt.

espalier_library(espalier_engine engine)
target_include_directories(espalier_engine PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/.>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/espalier>)
target_compile_features(espalier_engine INTERFACE cxx_std_20)
target_precompile_headers(espalier_engine PRIVATE ${ESPALIER_STANDARD_HEADERS})

espalier_library(espalier_formats formats)
target_link_libraries(espalier_formats PUBLIC espalier_engine
                                       PRIVATE ${Utf8proc_LDFLAGS} ${Pugixml_LDFLAGS}) # By name, for a static link.
target_compile_options(espalier_formats PRIVATE ${Utf8proc_CFLAGS} ${Pugixml_CFLAGS})
target_precompile_headers(espalier_formats PRIVATE ${ESPALIER_STANDARD_HEADERS})

espalier_library(espalier_operations operations)
target_link_libraries(espalier_operations PUBLIC espalier_formats)
target_precompile_headers(espalier_operations PRIVATE ${ESPALIER_STANDARD_HEADERS})

espalier_library(espalier_model model)
set_target_properties(espalier_model PROPERTIES AUTOMOC ON)
target_link_libraries(espalier_model PUBLIC espalier_operations Qt6::Gui)
target_precompile_headers(espalier_model PRIVATE ${ESPALIER_CORE_HEADERS})
