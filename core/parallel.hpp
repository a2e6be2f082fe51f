#pragma once

#include <cstddef>
#include <functional>

namespace keelway {

/// Calls `job(0)` to `job(count - 1)` on all cores. Jobs write to separate places, so results do not depend on the
/// number of threads. An exception from a job reaches the caller.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& job);

/// Runs `work` with at most `threads` threads for its parallel parts.
void with_threads(int threads, const std::function<void()>& work);

}  // namespace keelway
