cmake_minimum_required(VERSION 3.25)
project(Keelway VERSION 0.1.0 LANGUAGES C CXX)

include(cmake/Allocator.cmake)
include(cmake/BuiltInData.cmake)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Units.cmake)
include(GNUInstallDirs)

# One static library for each top-level folder, from every source in it.
function(keelway_library folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PUBLIC;PRIVATE")
  keelway_sources(sources ${folder})
  add_library(keelway_${folder} STATIC ${sources})
  set_target_properties(keelway_${folder} PROPERTIES EXPORT_NAME ${folder})
  target_compile_features(keelway_${folder} PUBLIC cxx_std_20)
  target_include_directories(keelway_${folder} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/keelway>)
  target_link_libraries(keelway_${folder} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
endfunction()

keelway_library(core PUBLIC fmt::fmt
  PRIVATE PROJ::proj date::date Boost::iostreams GDAL::GDAL PkgConfig::tomlplusplus PkgConfig::uchardet TBB::tbb
    ${CMAKE_DL_LIBS})
keelway_built_in_data(keelway_core)
keelway_library(charts PUBLIC keelway_core PRIVATE Boost::headers GDAL::GDAL ${TCD_LIBRARY})
target_compile_definitions(keelway_charts PRIVATE
  KEELWAY_COASTLINE="${KEELWAY_COASTLINE}" KEELWAY_DEPTHS="${KEELWAY_DEPTHS}" KEELWAY_SHORE="${KEELWAY_SHORE}")
keelway_library(weather PUBLIC keelway_core 
  PRIVATE ${ECCODES_LIBRARY} Boost::iostreams CURL::libcurl GDAL::GDAL nlohmann_json::nlohmann_json
    PkgConfig::libopenjp2 PROJ::proj)
target_compile_definitions(keelway_weather PRIVATE KEELWAY_CLIMATE="${KEELWAY_CLIMATE}")
keelway_library(seakeeping PUBLIC keelway_core PRIVATE Eigen3::Eigen)

keelway_library(planner PUBLIC keelway_charts keelway_weather keelway_seakeeping
  PRIVATE Boost::headers Eigen3::Eigen nlohmann_json::nlohmann_json PkgConfig::nlopt pugixml::pugixml GDAL::GDAL)
keelway_library(ui PUBLIC keelway_planner PRIVATE date::date-tz PkgConfig::cairo PkgConfig::imgui pugixml::pugixml sfml-graphics OpenGL::GL X11::X11)
target_compile_definitions(keelway_ui PRIVATE KEELWAY_FONT="${KEELWAY_FONT}" KEELWAY_BOLD_FONT="${KEELWAY_BOLD_FONT}")

add_executable(keelway ui/cli/main.cpp)
target_link_libraries(keelway PRIVATE keelway_ui CLI11::CLI11)
keelway_use_jemalloc(keelway)
target_compile_definitions(keelway PRIVATE KEELWAY_VERSION="${PROJECT_VERSION}")
# Parsing a command line needs no speed, and this header is slow to optimise.
set_source_files_properties(ui/cli/main.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_subdirectory(samples)
include(cmake/Install.cmake)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
