find_package(benchmark REQUIRED)
find_package(Catch2 2.13 REQUIRED)
find_package(rapidcheck REQUIRED)

# What the tests and the benchmarks share: reference methods, made-up cases, and running the program.
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(keelway_test_support STATIC ${support})
target_link_libraries(keelway_test_support PUBLIC keelway_ui keelway_synthetic)
target_compile_definitions(keelway_test_support PRIVATE
  KEELWAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}" KEELWAY_BINARY_DIR="${PROJECT_BINARY_DIR}")

set(folders core charts weather seakeeping planner ui cli)
list(TRANSFORM folders APPEND /*.cpp OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
add_executable(keelway-tests ${sources})
target_link_libraries(keelway-tests PRIVATE
  keelway_test_support Catch2::Catch2WithMain rapidcheck PROJ::proj pugixml::pugixml ${ECCODES_LIBRARY})
# The time goes in the libraries; optimising the tests themselves would only slow the build.
target_compile_options(keelway-tests PRIVATE -O0)
add_dependencies(keelway-tests keelway keelway-sample-forecast)

include(Catch)
catch_discover_tests(keelway-tests WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" ENVIRONMENT KEELWAY_CACHE_DIR=${PROJECT_BINARY_DIR}/cache)

file(GLOB bench CONFIGURE_DEPENDS bench/*.cpp)
add_executable(keelway-bench ${bench})
target_link_libraries(keelway-bench PRIVATE keelway_test_support benchmark::benchmark ${ECCODES_LIBRARY})
