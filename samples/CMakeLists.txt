keelway_sources(sources samples/forecast)
add_library(keelway_synthetic STATIC ${sources})
target_link_libraries(keelway_synthetic PUBLIC keelway_charts keelway_weather PRIVATE ${ECCODES_LIBRARY})

add_executable(keelway-sample-forecast forecast/main.cpp)
target_link_libraries(keelway-sample-forecast PRIVATE keelway_synthetic)
