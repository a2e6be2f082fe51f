cmake_minimum_required(VERSION 3.25)
project(PlanAVoyage LANGUAGES C CXX)

find_package(Keelway REQUIRED)
add_executable(plan-a-voyage main.cpp)
target_link_libraries(plan-a-voyage PRIVATE Keelway::planner)
