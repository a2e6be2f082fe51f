#include "charts/enc/enc_hazards.hpp"

#include "core/error.hpp"

namespace keelway {
namespace {

struct ZoneAccuracy {
  std::string_view name;
  Length position;
  Length depth;
  double share_of_depth = 0;
};

/// The ZOC table of IHO S-57, supplement 3. It gives no figures for D ("worse than C") and U (not assessed); half as
/// much again as C is Keelway's own choice.
constexpr std::array<ZoneAccuracy, 6> zone_accuracies{{{"A1", metres(5), metres(0.5), 0.01},
                                                       {"A2", metres(20), metres(1), 0.02},
                                                       {"B", metres(50), metres(1), 0.02},
                                                       {"C", metres(500), metres(2), 0.05},
                                                       {"D", metres(750), metres(3), 0.075},
                                                       {"U", metres(750), metres(3), 0.075}}};

const ZoneAccuracy& accuracy_of(Confidence zone) { return zone_accuracies.at(static_cast<std::size_t>(zone)); }

}  // namespace

Length air_draught_of(const ShipSize& size) {
  // Keelway's own rule: 32 m for a ship of 100 m, 48 m for 225 m, and 64 m for 400 m.
  return size.air_draught.value_or(metres(std::ceil(3.2 * std::sqrt(size.length.si()))));
}

OverheadVerdict judge_overhead(const EncObject& object, const ShipSize& size) {
  // Opening, swing, lifting, bascule and draw bridges.
  const bool opens =
      std::ranges::any_of(std::array{2, 3, 4, 5, 7}, [&](int kind) { return object.has("CATBRG", kind); });
  const auto first_of = [&](const char* one, const char* other) {
    return object.number(one) ? object.number(one) : object.number(other);
  };
  const std::string what = (opens ? "opening " : "") + object.describe();
  const Length height = air_draught_of(size);
  const std::string hers =
      fmt::format("her air draught is {:g} m{}", height.si(), size.air_draught ? "" : " (estimated)");
  if (const auto width = object.number("HORCLR"); width && *width > 0 && metres(*width) < size.beam)
    return {false, fmt::format("{}, {:g} m wide; her beam is {:g} m", what, *width, size.beam.si())};
  // A power cable's safe clearance is less than its real one.
  std::optional<double> clearance = opens ? object.number("VERCOP") : first_of("VERCSA", "VERCLR");
  if (opens && !clearance && !object.has("CATBRG", 4)) return {true, what + ", which must be opened for her"};
  if (!clearance) clearance = first_of("VERCLR", "VERCCL");
  if (!clearance) return {false, what + " with no charted clearance"};
  const bool fits = metres(*clearance) >= height + least_headroom;
  return {fits,
          fmt::format("{}, clearance {:g} m{}; {}{}", what, *clearance, opens ? " when open" : "", hers,
                      !fits && metres(*clearance) >= height ? ", and she needs 1 m to spare" : ""),
          metres(*clearance)};
}

Confidence confidence_of(const EncObject& survey) {
  const double value = survey.number("CATZOC").value_or(6);
  return value >= 1 && value <= 6 ? static_cast<Confidence>(static_cast<int>(value) - 1) : Confidence::U;
}

std::string_view name_of(Confidence zone) { return accuracy_of(zone).name; }

Length depth_allowance(Confidence zone, Length depth) {
  const auto error_in = [&](Confidence one) {
    return accuracy_of(one).depth + depth * accuracy_of(one).share_of_depth;
  };
  return error_in(zone) - error_in(Confidence::A1);
}

Length position_allowance(Confidence zone) { return accuracy_of(zone).position - accuracy_of(Confidence::A1).position; }

bool is_hidden_danger(const EncObject& object) {
  return object.kind == EncObject::Kind::Danger &&
         (object.code == "WRECKS" || object.code == "UWTROC" || object.code == "OBSTRN" || object.code == "SOUNDG");
}

int sounding_datum_at(const EncCell& cell, ChartPoint point) {
  for (const std::size_t i : cell.index.meeting({point, point})) {
    const EncObject& area = cell.objects[i];
    if (area.code == "M_SDAT" && area.outlines.contains(point))
      return static_cast<int>(std::clamp(area.number("VERDAT").value_or(0), 0.0, 255.0));
  }
  return cell.sounding_datum;
}

}  // namespace keelway
