#include "core/parallel.hpp"

#include <atomic>
#include <future>

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace keelway {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& job) {
#ifdef __SANITIZE_THREAD__
  // The sanitizer cannot see the locks inside the TBB library, so under it the same jobs run on plain threads.
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < count; i = next++) job(i);
  };
  std::future<void> other = std::async(count > 1 ? std::launch::async : std::launch::deferred, work);
  work();
  other.get();
#else
  // Isolation keeps a thread that waits here from picking up an outer job that needs a lock it holds.
  tbb::this_task_arena::isolate([&] {
    // A few jobs are large and uneven, so they are handed out one at a time.
    constexpr std::size_t few = 500;
    // In a shared context, an exception in an outer job would end this loop silently, with its jobs half done.
    tbb::task_group_context own(tbb::task_group_context::isolated);
    count <= few ? tbb::parallel_for(std::size_t{0}, count, job, tbb::simple_partitioner(), own)
                 : tbb::parallel_for(std::size_t{0}, count, job, own);
  });
#endif
}

void with_threads(int threads, const std::function<void()>& work) { tbb::task_arena(threads).execute(work); }

}  // namespace keelway
