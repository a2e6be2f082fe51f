#include "seakeeping/station_keeping/allocation.hpp"

#include "seakeeping/nonnegative_fit.hpp"

namespace keelway {
namespace {

using Eigen::Index;
using Modes = unsigned;  ///< a bit for each of a propulsor's convex polygons
constexpr Modes every_mode = ~0U;

}  // namespace

/// A corner of what one propulsor can do.
struct ThrustCorner {
  Force ahead;
  Force to_starboard;
  Modes modes = 1;
  double use = 1;
  std::size_t unit = 0;
};

namespace {

void add_turning(const Propulsor& unit, std::vector<ThrustCorner>& corners) {
  const auto add_arc = [&](Angle from, Angle span, Modes mode) {
    const int steps = 1 + static_cast<int>(span / degrees(7.6));
    for (int i = 0; i <= steps; ++i)
      corners.push_back({unit.thrust * cos(from + span * i / steps), unit.thrust * sin(from + span * i / steps), mode});
  };
  if (unit.barred.empty()) return add_arc({}, degrees(360), 1);
  Modes mode = 1;
  for (const auto& [unused, start] : unit.barred) {
    Angle open = degrees(360);
    for (const auto& [from, to] : unit.barred) {
      const Angle into = compass(start - from);
      const bool is_inside = into < compass(to - from) - degrees(1e-6);
      open = std::min(open, is_inside ? Angle() : compass(from - start));
    }
    // A sector of more than half a turn is not convex.
    const int parts = static_cast<int>(std::ceil(open / degrees(179)));
    for (int part = 0; part < parts; ++part, mode <<= 1U) add_arc(start + open * part / parts, open / parts, mode);
  }
}

std::vector<ThrustCorner> at_full_thrust(const Propulsor& unit) {
  std::vector<ThrustCorner> corners;
  const Modes reversed = unit.rudder || unit.least_use > 0 ? 2 : 1;
  if (unit.kind == Propulsor::Kind::Tunnel) return {{{}, unit.thrust}, {{}, -unit.thrust_astern, reversed}};
  if (unit.kind == Propulsor::Kind::Azimuth) {
    add_turning(unit, corners);
    return corners;
  }
  const int steps = unit.rudder ? 8 : 0;
  for (int i = -steps; i <= steps; ++i) {
    const double helm = unit.rudder ? in_degrees(unit.rudder->greatest_helm) * i / steps : 0;
    const double lift = unit.rudder ? unit.rudder->lift * helm : 0;
    corners.push_back({unit.thrust * (1 - 0.02 * lift * helm), unit.thrust * lift});
  }
  corners.push_back({-unit.thrust_astern, {}, reversed});
  return corners;
}

}  // namespace

/// The unknowns are weights on the corners. The rows balance surge, sway and yaw; make each propulsor's weights add up
/// to one; keep each switchboard within its power; and, last and lightly, ask for no power at all.
struct ThrustAllocator::Problem {
  DpVessel vessel;
  std::vector<ThrustCorner> corners;
  Eigen::MatrixXd columns;
  Force scale;

  [[nodiscard]] PlanarLoad load_of(const ThrustCorner& corner) const {
    const Propulsor& unit = vessel.propulsors[corner.unit];
    return PlanarLoad{corner.ahead, corner.to_starboard, corner.to_starboard * unit.x - corner.ahead * unit.y} *
           (corner.use * vessel.thrust_factor);
  }

  [[nodiscard]] Eigen::Vector3d scaled(const PlanarLoad& load) const {
    return {load.surge / scale, load.sway / scale, 2 * (load.yaw / vessel.ship.hull.length / scale)};
  }

  void fill_columns() {
    const auto units = std::ssize(vessel.propulsors);
    const auto boards = std::ssize(vessel.switchboards);
    columns = Eigen::MatrixXd::Zero(4 + units + boards, std::ssize(corners) + boards);
    for (Index i = 0; i < std::ssize(corners); ++i) {
      const ThrustCorner& corner = corners[static_cast<std::size_t>(i)];
      const Propulsor& unit = vessel.propulsors[corner.unit];
      columns.col(i).head<3>() = scaled(load_of(corner));
      columns(3 + static_cast<Index>(corner.unit), i) = 1;
      const double power = std::pow(corner.use, 1.5);
      if (const auto limit = unit.switchboard ? vessel.switchboards[*unit.switchboard].power : std::nullopt)
        columns(3 + units + static_cast<Index>(*unit.switchboard), i) = power * (unit.power / *limit);
      columns(columns.rows() - 1, i) = 1e-3 * power;
    }
    columns.block(3 + units, std::ssize(corners), boards, boards).setIdentity();
  }

  /// The weights, if the load can be cancelled with each propulsor in one of its `allowed` polygons.
  [[nodiscard]] std::optional<Eigen::VectorXd> solve(const PlanarLoad& load, std::vector<Modes> allowed,
                                                     bool spares_power) const {
    const Index balanced = columns.rows() - 1;
    Eigen::MatrixXd usable = columns.topRows(balanced + (spares_power ? 1 : 0));
    for (std::size_t i = 0; i < corners.size(); ++i) {
      if ((corners[i].modes & allowed[corners[i].unit]) == 0) usable.col(static_cast<Index>(i)).setZero();
    }
    Eigen::VectorXd target = Eigen::VectorXd::Zero(usable.rows());
    target.head<3>() = -scaled(load);
    target.segment(3, balanced - 3).setOnes();
    Eigen::VectorXd weights = nonnegative_fit(usable, target);
    if ((usable * weights - target).head(balanced).norm() > (spares_power ? 1e-4 : 1e-6)) return std::nullopt;
    std::vector<Modes> common(allowed.size(), every_mode);
    std::vector<Modes> present(allowed.size());
    for (std::size_t i = 0; i < corners.size(); ++i) {
      if (corners[i].modes != every_mode) present[corners[i].unit] |= corners[i].modes;
      if (weights[static_cast<Index>(i)] > 1e-7) common[corners[i].unit] &= corners[i].modes;
    }
    const auto mixed = static_cast<std::size_t>(std::ranges::find(common, 0U) - common.begin());
    if (mixed == common.size()) return weights;
    for (Modes mode = 1; mode <= present[mixed]; mode <<= 1U) {
      allowed[mixed] = mode;
      if (auto found = (present[mixed] & mode) != 0 ? solve(load, allowed, spares_power) : std::nullopt) return found;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Eigen::VectorXd> solve(const PlanarLoad& load, bool spares_power) const {
    return solve(load, std::vector(vessel.propulsors.size(), every_mode), spares_power);
  }
};

ThrustAllocator::ThrustAllocator(const DpVessel& vessel, const std::vector<bool>& working) {
  Problem problem{vessel};
  for (std::size_t i = 0; i < vessel.propulsors.size(); ++i) {
    const Propulsor& unit = vessel.propulsors[i];
    problem.scale = std::max(problem.scale, unit.thrust);
    // With a least rpm, stopped is a choice of its own.
    problem.corners.push_back({{}, {}, unit.least_use > 0 ? 4 : every_mode, 0, i});
    // Power is taken along chords between these, which errs on the safe side.
    const int levels = unit.switchboard && vessel.switchboards[*unit.switchboard].power ? 5 : 1;
    for (int level = unit.least_use > 0 ? 0 : 1; working[i] && level <= levels; ++level) {
      for (ThrustCorner corner : at_full_thrust(unit)) {
        corner.use = mix(unit.least_use, unit.greatest_use, 1.0 * level / levels);
        corner.unit = i;
        problem.corners.push_back(corner);
      }
    }
  }
  problem.fill_columns();
  problem_ = std::make_shared<const Problem>(std::move(problem));
}

bool ThrustAllocator::can_cancel(const PlanarLoad& load) const { return problem_->solve(load, false).has_value(); }

std::optional<std::vector<Thrust>> ThrustAllocator::allocate(const PlanarLoad& load) const {
  auto weights = problem_->solve(load, true);
  if (!weights) weights = problem_->solve(load, false);
  if (!weights) return std::nullopt;
  std::vector<Thrust> thrusts(problem_->vessel.propulsors.size());
  for (std::size_t i = 0; i < problem_->corners.size(); ++i) {
    const ThrustCorner& corner = problem_->corners[i];
    const double weight = (*weights)[static_cast<Index>(i)];
    thrusts[corner.unit].use += weight * corner.use;
    thrusts[corner.unit].load = thrusts[corner.unit].load + problem_->load_of(corner) * weight;
  }
  for (std::size_t i = 0; i < thrusts.size(); ++i)
    thrusts[i].power = problem_->vessel.propulsors[i].power * std::pow(thrusts[i].use, 1.5);
  return thrusts;
}

}  // namespace keelway
