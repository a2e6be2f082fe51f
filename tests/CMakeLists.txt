find_package(benchmark REQUIRED)
find_package(Catch2 2.13 REQUIRED)
find_package(rapidcheck REQUIRED)
pkg_check_modules(geographiclib REQUIRED IMPORTED_TARGET geographiclib)

# What the tests and the benchmarks share: reference methods, made-up cases, and running the program.
keelway_sources(support tests/support)
add_library(keelway_test_support STATIC ${support})
target_link_libraries(keelway_test_support PUBLIC keelway_ui keelway_synthetic GDAL::GDAL PkgConfig::geographiclib
  PRIVATE ${TCD_LIBRARY})
target_compile_definitions(keelway_test_support PRIVATE
  KEELWAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}" KEELWAY_BINARY_DIR="${PROJECT_BINARY_DIR}")

keelway_sources(sources tests/core tests/charts tests/weather tests/seakeeping tests/planner tests/ui tests/cli)
add_executable(keelway-tests ${sources})
target_link_libraries(keelway-tests PRIVATE
  keelway_test_support Catch2::Catch2WithMain rapidcheck Eigen3::Eigen PROJ::proj pugixml::pugixml ${ECCODES_LIBRARY})
keelway_use_jemalloc(keelway-tests)
# The time goes in the libraries; optimising the tests themselves would only slow the build.
target_compile_options(keelway-tests PRIVATE -O0)
add_dependencies(keelway-tests keelway keelway-sample-forecast)

include(Catch)
catch_discover_tests(keelway-tests WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" ENVIRONMENT KEELWAY_CACHE_DIR=${PROJECT_BINARY_DIR}/cache
  # A developer's own charts and tide files must not change the tests. Catch's macro cannot pass on a list.
  ENVIRONMENT_MODIFICATION XDG_DATA_HOME=set:${PROJECT_BINARY_DIR}/no-user-data)

keelway_sources(bench tests/bench)
add_executable(keelway-bench EXCLUDE_FROM_ALL ${bench} bench/main.cpp)
target_link_libraries(keelway-bench PRIVATE keelway_test_support benchmark::benchmark ${ECCODES_LIBRARY})
keelway_use_jemalloc(keelway-bench)

if(KEELWAY_FUZZ)
  add_executable(keelway-fuzz EXCLUDE_FROM_ALL fuzz/main.cpp)
  target_link_libraries(keelway-fuzz PRIVATE keelway_ui -fsanitize=fuzzer)
else()
  # So that the linters see it.
  add_library(keelway-fuzz OBJECT EXCLUDE_FROM_ALL fuzz/main.cpp)
  target_link_libraries(keelway-fuzz PRIVATE keelway_ui)
  if(NOT KEELWAY_SANITIZERS)
    add_test(NAME "Installed, the program plans the demo and the library builds its example"
      COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/cli/try-installed ${PROJECT_BINARY_DIR})
  endif()
endif()
