cmake_minimum_required(VERSION 3.22)
project(Espalier VERSION 0.1.0 DESCRIPTION "A workbench for tree automata" LANGUAGES CXX)

option(ESPALIER_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
option(ESPALIER_STATIC_CLI "Link espalier-cli statically where possible, so that it starts faster" ON)
option(ESPALIER_FUZZ "Build the fuzzer of the readers; needs Clang" OFF)
option(BUILD_TESTING "Build the tests and benchmarks" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wnon-virtual-dtor
                    -Woverloaded-virtual -Wno-missing-field-initializers -fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict) # GCC 12 warns falsely about "text" + std::string.
endif()
if(ESPALIER_WARNINGS_AS_ERRORS)
    add_compile_options(-Werror)
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # The base folder lets checkouts share results, depend mode saves preprocessing twice, and the sloppiness
    # allows precompiled headers.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_DEPEND=1
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
endif()

include(GNUInstallDirs)
set(ESPALIER_HELPER_DIR ${CMAKE_INSTALL_LIBEXECDIR}/espalier)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg PrintSupport)
find_package(QCustomPlotQt6 REQUIRED)
pkg_check_modules(Graphviz REQUIRED IMPORTED_TARGET libgvc libcgraph)
pkg_check_modules(Utf8proc REQUIRED libutf8proc)
pkg_check_modules(Pugixml REQUIRED pugixml)
find_package(GIF REQUIRED)

# espalier_library(NAME FOLDER): a static library of all the code in FOLDER.
function(espalier_library name folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
    add_library(${name} STATIC ${sources})
endfunction()

# Qt 6.4's moc fails on libstdc++'s <concepts> when no Qt header comes before it, and does not need it.
set(CMAKE_AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)

# Precompiled headers.
set(ESPALIER_STANDARD_HEADERS <algorithm> <chrono> <functional> <map> <memory> <numeric> <optional> <set> <span> <string>
    <unordered_map>)
set(ESPALIER_CORE_HEADERS ${ESPALIER_STANDARD_HEADERS} <QAbstractTableModel> <QObject> <QTimer> <QUndoStack> <QVariantAnimation>)
set(ESPALIER_WIDGET_HEADERS ${ESPALIER_CORE_HEADERS} <QApplication> <QBoxLayout> <QDialog> <QLabel> <QLineEdit>
    <QListWidget> <QMenu> <QMouseEvent> <QPainter> <QPainterPath> <QTextLayout>)

add_subdirectory(core)
add_subdirectory(views)
add_subdirectory(app)
add_subdirectory(resources)
if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
