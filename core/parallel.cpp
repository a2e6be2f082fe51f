#include "core/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace keelway {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& job) {
  // Isolation keeps a thread that waits here from picking up an outer job that needs a lock it holds.
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, job); });
}

void with_threads(int threads, const std::function<void()>& work) { tbb::task_arena(threads).execute(work); }

}  // namespace keelway
