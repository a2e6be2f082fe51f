# Most of a source's compile time goes on the headers and templates that its neighbours use too, so each folder is
# compiled as one unit. Names in anonymous namespaces must therefore be unique within a folder.
option(KEELWAY_UNITS "Compile each folder as one unit; turn it off for quicker rebuilds while editing" ON)

# These folders do little arithmetic, and optimising them fully would slow the build for nothing.
set(keelway_plain_folders ui/cli ui/commands ui/reports ui/settings ui/window ui/window/screen weather/download
  seakeeping/ship seakeeping/stability seakeeping/trials planner/notices)

# Only the folders that read users' files count their branches for the fuzzer, so that the tests stay quick.
option(KEELWAY_FUZZ "Build for libFuzzer; needs Clang" OFF)
set(keelway_reading_folders core core/storage core/text planner/files planner/notices seakeeping/monitor
  seakeeping/propulsion seakeeping/ship seakeeping/stability seakeeping/station_keeping seakeeping/trials ui/settings
  weather/cyclones weather/grib weather/netcdf weather/sampling)

# Sets `result` to what must be compiled for the sources under these folders, leaving out programs.
function(keelway_sources result)
  list(TRANSFORM ARGN REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/\\1/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${patterns})
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  set(units)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    set(unit ${PROJECT_SOURCE_DIR}/${source})
    # Xlib's macros clash with ordinary names.
    if(KEELWAY_UNITS AND NOT source MATCHES "/display\\.cpp$")
      # Clang's analyser looks into included sources only under this name.
      set(unit ${PROJECT_BINARY_DIR}/units/${folder}/UnifiedSource.cpp)
      string(APPEND text_${folder} "#include \"${source}\"  // NOLINT(bugprone-suspicious-include)\n")
      set(text_of_${unit} "${text_${folder}}")
    endif()
    list(APPEND units ${unit})
    if(folder IN_LIST keelway_plain_folders)
      set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS -Og)
    elseif(folder STREQUAL "seakeeping/motions")
      # Complex products without the C99 checks for infinity; the ship's tables take half the time.
      set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-fcx-limited-range>)
    endif()
    if(KEELWAY_FUZZ AND folder IN_LIST keelway_reading_folders)
      set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
    endif()
  endforeach()
  list(REMOVE_DUPLICATES units)
  foreach(unit ${units})
    if(DEFINED text_of_${unit})
      set(text "${text_of_${unit}}")
      file(CONFIGURE OUTPUT ${unit} CONTENT "${text}")
    endif()
  endforeach()
  set(${result} ${units} PARENT_SCOPE)
endfunction()
