#pragma once

#include <functional>
#include <mutex>
#include <optional>

#include "planner/rules/chart_rules.hpp"
#include "planner/search/space_time_search.hpp"

namespace keelway {

/// A plan already made, from which the same voyage is planned in changed storms. Those plans share what no storm
/// changes. Safe on several threads.
class Precedent {
 public:
  struct Groundwork {
    Track track;
    Lattice lattice;
    std::optional<Sketch> sketch;  ///< the plan, unless it goes where the planner would not
  };

  explicit Precedent(Voyage voyage) : voyage_(std::move(voyage)) {}

  /// Only the first caller lays the track.
  const Groundwork& groundwork(const std::function<Track()>& lay, const Forecast& forecast);

 private:
  Voyage voyage_;
  std::mutex turn_;
  std::optional<Groundwork> groundwork_;
};

}  // namespace keelway
