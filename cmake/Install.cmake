# The program with its manual and samples, the libraries as a CMake package, and a Debian package of it all.
include(CMakePackageConfigHelpers)

add_custom_command(OUTPUT keelway.1 keelway.bash DEPENDS keelway
  COMMAND keelway man-page > keelway.1
  COMMAND keelway completion > keelway.bash)
add_custom_target(keelway-reference ALL DEPENDS keelway.1 keelway.bash)
configure_file(samples/keelway-demo.in keelway-demo @ONLY)

install(TARGETS keelway keelway-sample-forecast)
install(PROGRAMS ${PROJECT_BINARY_DIR}/keelway-demo TYPE BIN)
install(FILES ${PROJECT_BINARY_DIR}/keelway.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/keelway.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME keelway)
install(FILES cmake/keelway.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES cmake/keelway.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(DIRECTORY samples DESTINATION ${CMAKE_INSTALL_DATADIR}/keelway
  PATTERN forecast EXCLUDE PATTERN "*.in" EXCLUDE REGEX "samples/CMakeLists.txt$" EXCLUDE)
install(DIRECTORY charts/data/ DESTINATION ${CMAKE_INSTALL_DATADIR}/keelway/directions FILES_MATCHING PATTERN "*.toml")
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/keelway)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/keelway RENAME copyright)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/keelway)

set(folders core charts weather seakeeping planner)
list(TRANSFORM folders PREPEND keelway_ OUTPUT_VARIABLE libraries)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Keelway)
install(TARGETS ${libraries} EXPORT KeelwayTargets)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/public-headers.txt)
file(STRINGS cmake/public-headers.txt headers REGEX "^[^#]")
foreach(header ${headers})
  cmake_path(GET header PARENT_PATH folder)
  string(REGEX REPLACE "^keelway$" "" folder ${folder})
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/keelway/${folder})
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/moved-headers.txt)
file(STRINGS cmake/moved-headers.txt moves REGEX "^[^#]")
foreach(move ${moves})
  string(REGEX MATCH "^(.+) (.+)$" matched "${move}")
  file(CONFIGURE OUTPUT forwarders/${CMAKE_MATCH_1}
    CONTENT "#pragma once\n\n// This header has moved.\n#include \"${CMAKE_MATCH_2}\"\n")
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/forwarders/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/keelway)
target_include_directories(keelway_core INTERFACE
  $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/forwarders> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# A few installed headers include these.
target_link_libraries(keelway_seakeeping INTERFACE $<INSTALL_INTERFACE:Eigen3::Eigen>)
target_link_libraries(keelway_planner INTERFACE
  $<INSTALL_INTERFACE:nlohmann_json::nlohmann_json> $<INSTALL_INTERFACE:pugixml::pugixml>)
install(EXPORT KeelwayTargets NAMESPACE Keelway:: DESTINATION ${package_folder})
write_basic_package_version_file(KeelwayConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/KeelwayConfig.cmake cmake/LibraryDependencies.cmake ${PROJECT_BINARY_DIR}/KeelwayConfigVersion.cmake
  DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME keelway)
set(CPACK_PACKAGE_CONTACT "The Keelway project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "voyage planning and weather routing")
set(CPACK_PACKAGE_DESCRIPTION "Finds the route and engine orders that burn the least fuel within a ship's limits.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The coastline, the tides, the depths and climate, and the typeface are read from these.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gmt-gshhg-full, libmagics++-data, xtide-data, ferret-datasets, tzdata, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgl1-mesa-dri, bash-completion")
include(CPack)
