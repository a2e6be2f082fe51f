#pragma once

#include <functional>
#include <mutex>
#include <optional>

#include "planner/rules/chart_rules.hpp"
#include "planner/search/space_time_search.hpp"

namespace keelway {

/// A finished plan, used as the starting point when the same voyage is planned in changed weather. The new plans share
/// its shortest track and its lattice, which do not depend on the weather. Safe on several threads.
class WarmStart {
 public:
  struct Groundwork {
    Track track;
    Lattice lattice;
    std::optional<Sketch> sketch;  ///< the plan, unless it goes where the planner would not
  };

  explicit WarmStart(Voyage voyage) : voyage_(std::move(voyage)) {}

  /// The first caller's `lay` finds the track. Later callers get the same result.
  const Groundwork& groundwork(const std::function<Track()>& lay, const Forecast& forecast);

 private:
  Voyage voyage_;
  std::mutex turn_;
  std::optional<Groundwork> groundwork_;
};

using Precedent = WarmStart;  ///< its name in release 0.1.0

}  // namespace keelway
