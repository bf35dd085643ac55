find_package(Qt6 REQUIRED COMPONENTS Test)
set(CMAKE_AUTOMOC ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

# Brute force and random objects, for the tests to compare the product with.
espalier_library(espalier_reference reference)
set_target_properties(espalier_reference PROPERTIES AUTOMOC OFF)
target_include_directories(espalier_reference PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(espalier_reference PUBLIC espalier_engine)
target_precompile_headers(espalier_reference PRIVATE ${ESPALIER_STANDARD_HEADERS} <random>)

add_library(espalier_test_headers OBJECT support/precompiled.cpp)
target_link_libraries(espalier_test_headers PUBLIC Qt6::Test)
target_precompile_headers(espalier_test_headers PRIVATE <QTest> <algorithm> <map> <random> <set> <span>)

# espalier_tests(FOLDER HEADERS LIBRARY...): a program and a test for each *_test.cpp in FOLDER, compiled
# with the precompiled headers of the target HEADERS.
function(espalier_tests folder headers)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    foreach(source IN LISTS sources)
        get_filename_component(name ${source} NAME_WE)
        add_executable(${name} ${source})
        target_link_libraries(${name} PRIVATE espalier_reference Qt6::Test ${ARGN})
        target_precompile_headers(${name} REUSE_FROM ${headers})
        target_compile_options(${name} PRIVATE -fPIC)
        add_test(NAME ${name} COMMAND ${name})
        set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
            "QT_QPA_PLATFORM=offscreen;ESPALIER_BIN=${PROJECT_BINARY_DIR}/bin;ESPALIER_SOURCE=${PROJECT_SOURCE_DIR}")
        set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT "ESPALIER_COMPILE_FLAGS=${CMAKE_CXX_FLAGS}")
    endforeach()
endfunction()

espalier_tests(engine espalier_test_headers)
espalier_tests(formats espalier_test_headers espalier_operations)
espalier_tests(operations espalier_test_headers espalier_operations)
espalier_tests(cli espalier_test_headers)

# Drives the real window, for the tests of the views and for the benchmarks.
add_library(espalier_driver STATIC driver/driver.cpp)
target_link_libraries(espalier_driver PUBLIC espalier_workbench Qt6::Test)
target_precompile_headers(espalier_driver PRIVATE ${ESPALIER_WIDGET_HEADERS} <QTest> <random>)
add_dependencies(espalier_driver espalier espalier-cli)
espalier_tests(views espalier_driver espalier_driver)
espalier_tests(app espalier_driver espalier_driver)

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(espalier-bench ${bench_sources})
target_link_libraries(espalier-bench PRIVATE espalier_driver espalier_reference)
target_precompile_headers(espalier-bench REUSE_FROM espalier_driver)
target_compile_options(espalier-bench PRIVATE -fPIC)
add_custom_target(benchmarks DEPENDS espalier-bench)

add_library(espalier_cross_check STATIC fuzz/contradictions.cpp)
target_include_directories(espalier_cross_check PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(espalier_cross_check PUBLIC espalier_operations)
target_link_libraries(consistency_test PRIVATE espalier_cross_check)

# Always compiled, so that it keeps up with the readers.
add_library(espalier_fuzz_entry OBJECT fuzz/readers_fuzzer.cpp)
target_link_libraries(espalier_fuzz_entry PUBLIC espalier_cross_check)
set_target_properties(espalier_cross_check espalier_fuzz_entry PROPERTIES AUTOMOC OFF)
if(ESPALIER_FUZZ)
    target_compile_options(espalier_formats PRIVATE -fsanitize=fuzzer-no-link)
    foreach(layer espalier_engine espalier_operations)
        target_compile_options(${layer} PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table)
    endforeach()
    add_executable(espalier-fuzz $<TARGET_OBJECTS:espalier_fuzz_entry>)
    target_link_libraries(espalier-fuzz PRIVATE espalier_cross_check -fsanitize=fuzzer)
endif()

if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
    add_library(espalier_thread_annotations OBJECT support/thread_annotations.cpp)
    target_link_libraries(espalier_thread_annotations PRIVATE Qt6::Core)
    target_compile_options(espalier_thread_annotations PRIVATE -fno-sanitize=thread)
    target_link_libraries(espalier_reference INTERFACE $<TARGET_OBJECTS:espalier_thread_annotations>)
    target_link_libraries(espalier PRIVATE espalier_thread_annotations)
    add_dependencies(espalier_reference espalier_thread_annotations)
endif()
