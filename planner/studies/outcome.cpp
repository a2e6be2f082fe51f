#include "planner/studies/outcome.hpp"

#include "core/parallel.hpp"

namespace keelway {

Outcome outcome_of(const std::function<Plan()>& make) {
  try {
    return {make()};
  } catch (const NoPlanError& error) {
    return {std::nullopt, error.what()};
  }
}

void for_each_case(std::size_t count, const Progress& progress,
                   const std::function<void(std::size_t, const Progress&)>& work) {
  std::atomic<std::size_t> done = 0;
  const Progress whole([&](std::string_view, double) {
    progress.report("Working through the cases", static_cast<double>(done) / static_cast<double>(count));
    return true;
  });
  parallel_for(count, [&](std::size_t i) {
    whole.report("", 0);
    work(i, whole);
    ++done;
  });
}

}  // namespace keelway
