add_executable(espalier-cli cli/main.cpp cli/command_line.cpp cli/commands.cpp cli/heap.cpp cli/progress.cpp
                            cli/report.cpp cli/subject.cpp)
target_include_directories(espalier-cli PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(espalier-cli PRIVATE ESPALIER_VERSION="${PROJECT_VERSION}")
target_link_libraries(espalier-cli PRIVATE espalier_operations CLI11::CLI11 nlohmann_json::nlohmann_json
                                           Threads::Threads)
if(ESPALIER_STATIC_CLI AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    include(CheckLinkerFlag)
    check_linker_flag(CXX "-static-pie;${Utf8proc_LDFLAGS}" ESPALIER_CAN_LINK_STATICALLY)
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
