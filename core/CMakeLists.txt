# Each layer links only the one below it. The first three have no Qt.

espalier_library(espalier_engine engine)
target_include_directories(espalier_engine PUBLIC .)

espalier_library(espalier_formats formats)
target_link_libraries(espalier_formats PUBLIC espalier_engine PRIVATE PkgConfig::Utf8proc)

espalier_library(espalier_operations operations)
target_link_libraries(espalier_operations PUBLIC espalier_formats)
