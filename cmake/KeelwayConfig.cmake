# find_package(Keelway) gives Keelway::planner, which brings Keelway::core, charts, weather and seakeeping with it.
include(${CMAKE_CURRENT_LIST_DIR}/LibraryDependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/KeelwayTargets.cmake)
