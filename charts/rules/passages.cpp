#include "charts/rules/passages.hpp"

#include "charts/geometry/shapes.hpp"
#include "charts/rules/fairways.hpp"
#include "charts/tables.hpp"
#include "core/geometry/geodesy.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

/// A ship's length overall is seldom under this share of her length between perpendiculars, or over the next.
constexpr double least_overhang = 1.02;
constexpr double most_overhang = 1.1;

Passage passage_in(const TomlTable& entry) {
  const auto figure = [&](const char* key, double most) { return entry.number(key, {0.1, most}).value_or(0); };
  Passage passage{required_text(entry, "key"),
                  required_text(entry, "name"),
                  static_cast<Passage::Kind>(entry.choice("kind", {"strait", "narrows", "canal"}).value_or(0)),
                  {metres(figure("draught_m", 40)), metres(figure("beam_m", 200)), metres(figure("length_m", 999))},
                  Area(figure("section_m2", 5000))};
  if (entry.has("air_draught_m")) passage.largest.air_draught = metres(figure("air_draught_m", 200));
  if (entry.has("speed_kn")) passage.speed = knots(figure("speed_kn", 60));
  if (passage.kind == Passage::Kind::Canal) passage.transit = hours(entry.required_number("transit_h", {0.1, 200}));
  passage.is_fresh = entry.flag("fresh_water").value_or(false);
  for (const std::vector<double>& row : entry.rows("draught_by_length_m", {{1, 999}, {0.5, 40}}))
    passage.draught_by_length.emplace_back(metres(row[0]), metres(row[1]));
  std::ranges::sort(passage.draught_by_length);

  std::vector<Ring> corridor;
  std::vector<std::vector<ChartPoint>> lines;
  for (const Fairway& leg : fairways_in(entry)) {
    if (lines.empty() || norm(lines.back().back() - leg.from) > 0) lines.push_back({leg.from});
    lines.back().push_back(leg.to);
    if (lines.size() == 1) passage.length += distance(from_chart(leg.from), from_chart(leg.to));
  }
  for (const auto& line : lines)
    std::ranges::move(strip_along(line, nautical_miles(1.2)), std::back_inserter(corridor));
  if (!lines.empty()) passage.line = lines.front();
  passage.corridor = Outlines(std::move(corridor));

  std::vector<ChartPoint> gate;
  for (const std::string& word : words_of(required_text(entry, "gate")))
    gate.push_back(to_chart(position_in(entry, "gate", word), gate.empty() ? ChartPoint() : gate.back()));
  if (gate.size() < 2) entry.fail("gate", "needs two or more positions");
  passage.gate = Outlines({there_and_back(gate)});
  return passage;
}

std::optional<Length> draught_at_length(const Passage& passage, Length length) {
  const auto& table = passage.draught_by_length;
  if (table.empty()) return std::nullopt;
  const auto longer = std::ranges::lower_bound(table, length, {}, &std::pair<Length, Length>::first);
  if (longer == table.begin() || longer == table.end()) return (longer == table.end() ? table.back() : *longer).second;
  const auto& shorter = *(longer - 1);
  return mix(shorter.second, longer->second, (length - shorter.first) / (longer->first - shorter.first));
}

}  // namespace

std::optional<std::string> Passage::objection(const ShipSize& ship) const {
  const auto exceeds = [](auto own, auto most) { return most.si() > 0 && own > most; };
  const Length overall = ship.length_overall.value_or(least_overhang * ship.length);
  if (exceeds(ship.draught, largest.draught))
    return fmt::format("takes a draught of at most {:g} m", largest.draught.si());
  if (is_fresh && exceeds(ship.draught + ship.fresh_water_sinkage, largest.draught))
    return fmt::format("takes a draught of at most {:g} m in fresh water, where she draws {:.2f} m",
                       largest.draught.si(), (ship.draught + ship.fresh_water_sinkage).si());
  if (exceeds(ship.beam, largest.beam)) return fmt::format("takes a beam of at most {:g} m", largest.beam.si());
  if (exceeds(overall, largest.length))
    return fmt::format("takes a length of at most {:g} m overall", largest.length.si());
  if (exceeds(ship.beam * ship.draught, largest_section))
    return fmt::format("takes a draught of at most {:.1f} m at her beam", (largest_section / ship.beam).si());
  if (const auto most = draught_at_length(*this, overall); most && ship.draught > *most)
    return fmt::format("takes a draught of at most {:.1f} m at her length", most->si());
  if (ship.air_draught && largest.air_draught && *ship.air_draught > *largest.air_draught)
    return fmt::format("takes an air draught of at most {:g} m", largest.air_draught->si());
  return std::nullopt;
}

std::vector<std::string> Passage::unchecked_limits(const ShipSize& ship) const {
  std::vector<std::string> missing;
  ShipSize longest = ship;
  longest.length_overall = ship.length_overall.value_or(most_overhang * ship.length);
  if (!objection(ship) && objection(longest))
    missing.push_back(fmt::format("her length overall (at most {:g} m)", largest.length.si()));
  if (largest.air_draught && !ship.air_draught)
    missing.push_back(fmt::format("her air draught (at most {:g} m)", largest.air_draught->si()));
  return missing;
}

const std::vector<TomlTable>& passage_entries() {
  static const std::vector<TomlTable> entries =
      table_entries("passages.toml", "passage",
                    {"key", "kind", "draught_m", "beam_m", "length_m", "section_m2", "air_draught_m", "fresh_water",
                     "draught_by_length_m", "speed_kn", "transit_h", "gate", "lines", "lane_width_nm"});
  return entries;
}

const std::vector<Passage>& named_passages() {
  static const std::vector<Passage> passages = [] {
    std::vector<Passage> all(passage_entries().size());
    std::ranges::transform(passage_entries(), all.begin(), passage_in);
    return all;
  }();
  return passages;
}

const Passage& passage_named(std::string_view typed) {
  const std::string key = name_key(typed);
  std::vector<std::string> keys;
  for (const Passage& passage : named_passages()) {
    if (key == name_key(passage.key) || key == name_key(passage.name) || "the" + key == name_key(passage.name))
      return passage;
    keys.push_back(passage.key);
  }
  throw InputError("'{}' is not a named passage; {}", abridged(typed), suggestion(typed, keys));
}

}  // namespace keelway
