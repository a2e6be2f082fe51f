# Builds the tables of facts into the library, so that the program needs no files beside it.
function(keelway_built_in_data target)
  file(GLOB tables CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
    charts/data/*.csv charts/data/*.toml weather/data/*.csv weather/data/*.toml)
  set(texts)
  set(choices)
  foreach(table ${tables})
    file(READ ${PROJECT_SOURCE_DIR}/${table} text)
    string(MAKE_C_IDENTIFIER ${table} constant)
    string(APPEND texts "constexpr const char* ${constant} = R\"table(${text})table\";\n")
    string(APPEND choices "  if (name == \"${table}\") return ${constant};\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${table})
  endforeach()
  set(source ${PROJECT_BINARY_DIR}/built_in_data.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "core/storage/data_files.hpp"
#include "core/error.hpp"

@texts@
std::string_view keelway::built_in_data(std::string_view name) {
@choices@  throw Error("{} is not built in", name);
}
]])
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
  target_sources(${target} PRIVATE ${source})
endfunction()
