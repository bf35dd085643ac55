espalier_library(espalier_views .)
set_target_properties(espalier_views PROPERTIES AUTOMOC ON)
target_include_directories(espalier_views PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(espalier_views PUBLIC espalier_model Qt6::Widgets
                                     PRIVATE Qt6::Svg Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6 GIF::GIF)
target_precompile_headers(espalier_views PRIVATE ${ESPALIER_WIDGET_HEADERS})

file(RELATIVE_PATH helper_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/espalier)
set_source_files_properties(layout/graphviz_client.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_DEFINITIONS ESPALIER_HELPER_FROM_BIN="${helper_from_bin}")

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB resource_files CONFIGURE_DEPENDS ${resources}/examples/*.espalier ${resources}/icons/*.svg
     ${resources}/templates/*)
qt_add_resources(espalier_views resources PREFIX / BASE ${resources} FILES ${resource_files})
