#pragma once

#include <vector>

#include "charts/enc/enc_hazards.hpp"
#include "charts/enc/pilotage.hpp"
#include "planner/check/corridor.hpp"
#include "planner/check/route_check.hpp"
#include "planner/files/rtz_limits.hpp"
#include "planner/voyage/voyage.hpp"

namespace keelway {

/// A place where her corridor passes over a charted depth.
struct DepthPoint {
  std::size_t leg = 0;
  double share = 0;  ///< of the leg's length
  Position position;
  Length charted;
  Length needed;
  const TideStation* station = nullptr;  ///< null unless a near station's datum is the chart's

  [[nodiscard]] Length tide(UtcTime time) const { return station != nullptr ? station->height(time) : Length(); }
  /// Negative if she has not her safety depth.
  [[nodiscard]] Length to_spare(UtcTime time) const { return charted + tide(time) - needed + metres(1e-6); }
};

/// The part of the route check that reads the ENC, the tide and the limits of an RTZ route's legs.
/// It refers to all its arguments.
class EncChecker {
 public:
  /// `sailed` is the route's voyage, if that is known.
  EncChecker(const ShipModel& model, const World& world, const Route& route, const Restrictions& restrictions,
             const Voyage* sailed = nullptr);

  /// A leg's speed, safety depth, corridor and survey quality; not its turn.
  [[nodiscard]] const CheckedLeg& leg(std::size_t index) const { return legs_[index]; }
  /// What a corridor on or near a leg meets. Neighbouring objects that mean the same make one finding.
  [[nodiscard]] std::vector<Finding> sweep(std::size_t leg, const LegLine& line, const Corridor& corridor) const;
  /// All that the leg itself meets, with what the survey leaves in doubt and what breaks the leg's own limits.
  [[nodiscard]] std::vector<Finding> findings_on(std::size_t leg) const;

  /// At most a cable apart, in order, wherever the chart shows less than 30 m more than she needs.
  [[nodiscard]] std::vector<DepthPoint> depths_on(std::size_t leg) const;
  /// By the voyage, or the route's schedule, or else by its departure and speeds.
  [[nodiscard]] UtcTime time_at(std::size_t leg, double share) const;

 private:
  using Met = std::vector<std::pair<Corridor::Span, Finding>>;
  struct Survey {
    Confidence zone = Confidence::U;
    Corridor::Span span;
  };

  [[nodiscard]] Corridor corridor_of(std::size_t leg, Length wider = {}) const;
  [[nodiscard]] std::vector<Survey> surveys_on(std::size_t leg) const;
  [[nodiscard]] std::optional<Finding> judge(const EncObject& object, Length depth) const;
  [[nodiscard]] std::optional<Finding> judge_with_tide(const EncObject& object,
                                                       std::span<const DepthPoint> points) const;
  [[nodiscard]] std::vector<DepthPoint> points_over(const EncObject& object, const EncCell& cell, std::size_t leg,
                                                    const LegLine& line, Corridor::Span span) const;
  void add_doubts(std::size_t leg, const Survey& survey, Met& met) const;
  void add_own_limits(std::size_t leg, Met& met) const;

  const ShipModel& model_;
  const World& world_;
  const Route& route_;
  const Restrictions& restrictions_;
  const Voyage* sailed_;
  const Tides* tides_;
  ShipSize size_;
  std::vector<LegLimits> limits_;
  std::vector<CheckedLeg> legs_;
  std::vector<TimeSpan> times_;
};

}  // namespace keelway
