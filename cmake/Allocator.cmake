# Gives a program jemalloc in place of the C library's allocator. The libraries leave that choice to their users, and
# the sanitizers bring their own.
find_library(JEMALLOC_LIBRARY jemalloc)

function(keelway_use_jemalloc program)
  if(JEMALLOC_LIBRARY AND NOT KEELWAY_SANITIZERS)
    target_sources(${program} PRIVATE ${PROJECT_SOURCE_DIR}/cmake/allocator.cpp)
    target_link_libraries(${program} PRIVATE -Wl,--push-state,--no-as-needed ${JEMALLOC_LIBRARY} -Wl,--pop-state)
    target_link_options(${program} PRIVATE -Wl,--export-dynamic-symbol=malloc_conf)
  endif()
endfunction()
