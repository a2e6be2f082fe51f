#include "seakeeping/ship/type_estimates.hpp"

#include <algorithm>

#include "core/numerics/interpolation.hpp"
#include "seakeeping/motions/hull_stability.hpp"

namespace keelway {
namespace {

constexpr double laden_share = 0.9;

/// GM over the beam, against the draught over the design draught.
struct GmByDraught {
  std::array<double, 3> draughts;
  std::array<double, 3> gms;
  double least_share;
  double greatest_share;
};

/// Tankers and bulk carriers follow the table of ship motions in IACS's Common Structural Rules.
GmByDraught gm_by_draught(ShipType type) {
  switch (type) {
    case ShipType::Tanker: return {{0.45, 0.6, laden_share}, {0.33, 0.24, 0.12}, 0.6, 1.3};
    case ShipType::Bulk: return {{0.5, 0.65, laden_share}, {0.33, 0.25, 0.12}, 0.7, 1.3};
    case ShipType::Container: return {{0, 0.6, laden_share}, {0.18, 0.18, 0.04}, 0.5, 1.5};
    case ShipType::Gas: return {{0, 0.6, laden_share}, {0.08, 0.08, 0.08}, 0.6, 1.5};
    case ShipType::RoRo: return {{0, 0.6, laden_share}, {0.05, 0.05, 0.05}, 0.6, 1.5};
    case ShipType::Passenger: return {{0, 0.6, laden_share}, {0.06, 0.06, 0.06}, 0.7, 1.4};
    default: return {{0, 0.6, laden_share}, {0.13, 0.13, 0.04}, 0.5, 1.5};
  }
}

}  // namespace

Length usual_design_draught(ShipType type, Length beam) {
  switch (type) {
    case ShipType::Tanker: return beam / 2.8;
    case ShipType::Bulk: return beam / 2.5;
    case ShipType::Container: return std::min(beam / 2.8, metres(8) + 0.135 * beam);
    case ShipType::Gas: return beam / 3.9;
    case ShipType::RoRo: return beam / 3.5;
    case ShipType::Passenger: return beam / 4.4;
    default: return beam / 2.6;
  }
}

Length usual_depth(ShipType type, const Hull& hull) {
  const auto by_beam = [&](double share) { return std::max(share * hull.beam, hull.design_draught / 0.8); };
  switch (type) {
    case ShipType::Tanker: return hull.design_draught / 0.70;
    case ShipType::Bulk: return hull.design_draught / 0.72;
    case ShipType::Container: return by_beam(0.59);
    case ShipType::Gas: return by_beam(0.57);
    case ShipType::RoRo: return by_beam(0.45);
    case ShipType::Passenger: return by_beam(0.35);
    default: return hull.design_draught / 0.73;
  }
}

Length usual_bow_freeboard(ShipType type, const Hull& hull, bool knows_depth) {
  constexpr Length forecastle = metres(2.5);
  // These ships are closed in well above the deck to which their depth is measured.
  const bool is_closed_in = type == ShipType::RoRo || type == ShipType::Passenger;
  const Length by_depth =
      std::max(hull.depth - hull.draught_forward, Length()) + forecastle + hull.beam * (is_closed_in ? 0.15 : 0);
  // A guessed depth leaves out sheer and bulwark, and would give a small laden ship only the least bow that the law
  // allows.
  const Length by_length = std::min({0.06 * hull.length, metres(4.5) + 0.03 * hull.length, metres(11)});
  return knows_depth ? by_depth : std::max(by_depth, by_length);
}

Length usual_bridge_height(ShipType type, const Hull& hull) {
  // Over a bare deck the bridge stands some five decks high; over stacks or a superstructure the beam tells more.
  if (is_full_bodied(type))
    return hull.depth - hull.draught() + std::min(metres(8) + 0.22 * hull.beam, 0.6 * hull.beam);
  return std::min(0.9 * hull.beam, metres(20) + 0.3 * hull.beam);
}

double usual_flare(ShipType type, const Hull& hull) {
  if (type == ShipType::Container) {
    // Matched to the true KCS and DTC hulls: the fuller her waterline already is, the faster the rest of it fills.
    const double fuller = hull.waterplane_coefficient - (1 + 2 * hull.block_coefficient()) / 3;
    return mix(3.0, 3.4, std::clamp(fuller / 0.07, 0.0, 1.0));
  }
  if (type == ShipType::RoRo || type == ShipType::Passenger) return 3;
  return is_full_bodied(type) ? 1.1 : 2;
}

double usual_waterplane_coefficient(ShipType type, double block_coefficient) {
  // Without the addition, the metacentres of the KCS and DTC hulls come out 11 to 12 % too low.
  return std::min((1 + 2 * block_coefficient) / 3 + (type == ShipType::Container ? 0.07 : 0), 0.97);
}

double block_coefficient_at(Length draught, double known_block, Length known_draught) {
  const double waterplane = (1 + 2 * known_block) / 3;
  return std::clamp(known_block * std::pow(draught / known_draught, waterplane / known_block - 1), 0.4, 0.9);
}

bool is_part_laden(const Hull& hull) { return hull.draught() < laden_share * hull.design_draught; }

GmEstimate usual_gm(ShipType type, const Hull& hull) {
  const GmByDraught table = gm_by_draught(type);
  const Length usual =
      hull.beam * interpolate(table.gms, bracket(table.draughts, hull.draught() / hull.design_draught));
  // Her centre of gravity cannot lie much below half her depth, unless the cargo is ore or steel.
  const Length metacentre = metacentre_height(hull);
  const Length likely = std::min(usual, std::max(metacentre - 0.5 * hull.depth, 0.04 * hull.beam));
  const Length greatest =
      std::min(likely * table.greatest_share, std::max(metacentre - 0.45 * hull.depth, 1.15 * likely));
  return {likely * table.least_share, likely, greatest};
}

WindEstimate usual_windage(ShipType type, const Hull& hull) {
  const Length beam = hull.beam;
  const Length freeboard = std::max(hull.depth - hull.draught(), Length());
  // The coefficients are Blendermann's (1994), as Fossen's MSS toolbox lists them.
  const auto row = [&](Length front_height, Length side_height, double side, double bow, double stern, double cross,
                       double lever, double centre = 0) {
    return WindEstimate{beam * front_height,
                        bow,
                        {1.04 * hull.length * side_height, hull.length * centre, side, stern / bow, cross, lever}};
  };
  constexpr double house_aft = -0.08;
  // From loaded to ballast.
  const double light = std::clamp((laden_share - hull.draught() / hull.design_draught) / 0.3, 0.0, 1.0);
  switch (type) {
    case ShipType::Container: return row(freeboard + 0.65 * beam, freeboard + 0.35 * beam, 0.90, 0.55, 0.55, 0.4, 1.4);
    case ShipType::RoRo: return row(beam, 0.85 * beam, 0.95, 0.55, 0.60, 0.8, 1.2);
    case ShipType::Passenger: return row(1.3 * beam, 1.15 * beam, 0.90, 0.40, 0.40, 0.8, 1.2);
    case ShipType::Gas: return row(freeboard + metres(18), freeboard + metres(7), 0.70, 0.60, 0.65, 0.5, 1.1);
    case ShipType::Tanker:
    case ShipType::Bulk:
      return row(freeboard + std::min(metres(13), beam), freeboard + metres(2), 0.70, mix(0.90, 0.75, light), 0.55, 0.4,
                 mix(3.1, 2.2, light), house_aft);
    default:
      return row(freeboard + std::min(metres(13), beam), freeboard + std::min(metres(4), beam / 4), 0.85, 0.65, 0.55,
                 0.4, 1.7);
  }
}

Duration usual_roll_period(const Hull& hull, Length gm) {
  // The coefficient is meant for ships of moderate length, so it stops falling at 250 m.
  const double coefficient =
      0.373 + 0.023 * (hull.beam / hull.draught()) - 0.043 * std::min(hull.length.si(), 250.0) / 100;
  return seconds(2 * coefficient * hull.beam.si() / std::sqrt(gm.si()));
}

Duration usual_roll_period(const Hull& hull, Length gm, ShipType type) {
  const auto by_gyradius = [&](double share) {
    return seconds(2 * pi * share * hull.beam.si() / std::sqrt(gravity * gm.si()));
  };
  if (is_full_bodied(type)) {
    // The Common Structural Rules' gyradius, and 15 % for the water that rolls with her.
    constexpr std::array gms{0.12, 0.20, 0.25, 0.33};
    constexpr std::array gyradii{0.35, 0.40, 0.40, 0.45};
    return by_gyradius(1.15 * interpolate(gyradii, bracket(gms, gm / hull.beam)));
  }
  const double large = type == ShipType::Container ? std::clamp((hull.length.si() - 175) / 25, 0.0, 1.0) : 0;
  return mix(usual_roll_period(hull, gm), by_gyradius(0.42), large);
}

}  // namespace keelway
