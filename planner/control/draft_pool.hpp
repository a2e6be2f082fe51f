#pragma once

#include <functional>
#include <string>
#include <vector>

#include "planner/refine/finisher.hpp"

namespace keelway {

class PlanTrace;

/// The drafts of one plan, the best first. They are made in fixed batches, so that the result does not depend on the
/// number of cores.
class DraftPool {
 public:
  struct Contender {
    std::string origin;
    Draft draft;
    bool is_finished = false;

    /// What it may cost when it is finished. That removes most of the penalty for being over a target, but not that
    /// for being over a limit.
    [[nodiscard]] double promise() const { return draft.sound ? mix(draft.cost, draft.merit, 0.25) : draft.merit; }
  };
  /// Each is an origin, for the trace, and the work to do.
  using Start = std::pair<std::string, std::function<std::optional<Draft>()>>;
  using Search = std::pair<std::string, std::function<std::vector<Sketch>()>>;

  DraftPool(const Finisher& finisher, PlanTrace* trace) : finisher_(finisher), trace_(trace) {}

  void add(const std::vector<Start>& starts);
  /// Each search drafts its own ways, so that the quicker of them leaves no core idle.
  void add_searches(const std::vector<Search>& searches);
  /// They refer to the sketches.
  [[nodiscard]] std::vector<Start> starts_from(const std::string& origin, const std::vector<Sketch>& sketches) const;

  [[nodiscard]] std::vector<Contender>& all() { return contenders_; }
  [[nodiscard]] const std::vector<Contender>& all() const { return contenders_; }
  /// The best draft that keeps the limits, if one does. The pool must not be empty.
  [[nodiscard]] const Draft& leader() const;
  /// The most promising first.
  [[nodiscard]] std::vector<Contender*> by_promise();
  /// The best draft that lies `apart` from the leader, and would beat it if its limits could be kept.
  [[nodiscard]] std::optional<Route> cheaper_way_elsewhere(Length apart) const;
  /// Of the best draft from that origin that keeps the limits; infinite if there is none.
  [[nodiscard]] double merit_from(std::string_view origin) const;
  /// Whether the best `count` all keep the limits, and their merits are within a `share` of each other.
  [[nodiscard]] bool agree(std::size_t count, double share) const;

 private:
  void keep(const std::string& origin, Draft draft);

  const Finisher& finisher_;
  PlanTrace* trace_;
  std::vector<Contender> contenders_;
};

}  // namespace keelway
