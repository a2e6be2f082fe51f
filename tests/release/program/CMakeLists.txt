# Programs that were written against release 0.1.0. They are built against the installed package.
cmake_minimum_required(VERSION 3.25)
project(ReleasedPrograms LANGUAGES C CXX)

find_package(Keelway REQUIRED)
add_executable(plan-a-voyage plan_a_voyage.cpp)
add_executable(sail-a-route sail_a_route.cpp names.cpp)
target_link_libraries(plan-a-voyage PRIVATE Keelway::planner)
target_link_libraries(sail-a-route PRIVATE Keelway::planner)
