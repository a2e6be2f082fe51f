#include "charts/passages.hpp"

#include "charts/shapes.hpp"
#include "core/geodesy.hpp"
#include "core/text.hpp"

namespace keelway {
namespace {

struct PassageRow {
  const char* key;
  const char* name;
  Passage::Kind kind;
  std::array<double, 4> limits;  ///< draught, beam and length in m; beam times draught in m2
  double speed_kn;
  double transit_h;
  std::array<double, 4> gate;
  std::vector<double> line;  ///< latitude, longitude, and so on, from open water to open water
};

// The limits are the commonly published ones, without tide or special leave.
// clang-format off
const std::vector<PassageRow>& passage_rows() {
  using Kind = Passage::Kind;
  static const std::vector<PassageRow> all{
    {"suez", "the Suez Canal", Kind::Canal, {20.1, 77.5, 400, 1006}, 8.6, 16, {30.9, 32.2, 30.9, 32.4},
     {31.55, 32.36, 31.27, 32.36, 31.10, 32.31, 30.80, 32.32, 30.70, 32.34, 30.58, 32.31, 30.37, 32.37, 30.26, 32.48,
      30.19, 32.57, 29.97, 32.58, 29.80, 32.54}},
    {"panama", "the Panama Canal", Kind::Canal, {15.24, 51.25, 366}, 8, 10, {9.03, -79.72, 9.11, -79.62},
     {9.45, -79.92, 9.21, -79.92, 9.12, -79.80, 9.11, -79.70, 9.00, -79.60, 8.88, -79.52, 8.82, -79.47}},
    {"kiel", "the Kiel Canal", Kind::Canal, {9.5, 32.5, 235, 257}, 8.1, 15, {54.25, 9.5, 54.15, 9.6},
     {54.00, 8.10, 53.97, 8.55, 53.84, 8.78, 53.84, 8.95, 53.89, 9.15, 54.13, 9.35, 54.20, 9.55, 54.36, 9.80,
      54.35, 9.97, 54.37, 10.15, 54.45, 10.25, 54.52, 10.32}},
    {"gulf-of-suez", "the Gulf of Suez", Kind::Strait, {}, 0, 0, {28.5, 32.8, 28.75, 33.35},
     {29.80, 32.54, 29.60, 32.52, 29.15, 32.75, 28.60, 33.05, 28.18, 33.35, 27.88, 33.70, 27.68, 33.92, 27.50, 34.10}},
    {"gulf-of-panama", "the Gulf of Panama", Kind::Strait, {}, 0, 0, {7.65, -80.15, 7.65, -78.0},
     {8.82, -79.47, 8.60, -79.42, 7.80, -79.55, 7.25, -79.75}},
    {"dover", "the Dover Strait", Kind::Strait, {22.5}, 0, 0, {51.16, 1.25, 50.85, 1.7},
     {50.40, 0.00, 50.65, 1.00, 51.00, 1.52, 51.30, 1.90, 51.90, 2.60, 52.00, 3.30, 52.02, 3.88}},
    {"gibraltar", "the Strait of Gibraltar", Kind::Strait, {}, 0, 0, {36.1, -5.6, 35.75, -5.6},
     {35.93, -6.20, 35.94, -5.60, 36.02, -5.00}},
    {"great-belt", "the Great Belt", Kind::Narrows, {15}, 0, 0, {55.32, 9.4, 55.34, 11.3},
     {56.75, 11.88, 56.25, 11.35, 55.91, 10.94, 55.83, 10.83, 55.65, 10.78, 55.50, 10.90, 55.38, 11.04, 55.20, 11.09,
      55.05, 11.03, 54.85, 10.89, 54.68, 10.80, 54.57, 11.28, 54.42, 11.75, 54.42, 12.12, 54.75, 12.70}},
    {"sound", "the Sound", Kind::Narrows, {12}, 0, 0, {56.02, 12.55, 56.07, 12.75},
     {56.22, 12.35, 56.05, 12.65, 55.98, 12.68, 55.88, 12.75, 55.74, 12.72}},
    {"drogden", "the Drogden channel", Kind::Narrows, {7.7}, 0, 0, {55.63, 12.4, 55.55, 13.05},
     {55.74, 12.72, 55.62, 12.70, 55.53, 12.71, 55.33, 12.65, 55.23, 12.66}},
    {"dardanelles", "the Dardanelles", Kind::Narrows, {}, 10, 0, {40.15, 26.32, 40.12, 26.46},
     {40.00, 26.00, 40.02, 26.20, 40.05, 26.30, 40.14, 26.39, 40.20, 26.39, 40.22, 26.44, 40.33, 26.62, 40.41, 26.72,
      40.46, 26.85, 40.56, 27.15}},
    {"bosporus", "the Bosporus", Kind::Narrows, {}, 10, 0, {41.09, 29.0, 41.09, 29.12},
     {40.90, 28.96, 41.02, 29.00, 41.05, 29.04, 41.10, 29.06, 41.12, 29.08, 41.15, 29.06, 41.23, 29.13, 41.31, 29.17}},
    {"messina", "the Strait of Messina", Kind::Narrows, {}, 0, 0, {38.22, 15.5, 38.18, 15.72},
     {37.95, 15.53, 38.22, 15.61, 38.26, 15.68, 38.35, 15.72}},
    {"tiran", "the Strait of Tiran", Kind::Narrows, {}, 0, 0, {28.2, 34.3, 28.15, 34.75},
     {27.82, 34.42, 28.00, 34.46, 28.20, 34.54}},
    {"bab-el-mandeb", "Bab el-Mandeb", Kind::Strait, {}, 0, 0, {12.4, 43.15, 12.8, 43.6},
     {12.30, 43.75, 12.57, 43.35, 13.20, 43.05, 13.60, 42.95, 14.00, 42.92, 14.40, 42.55}},
    {"hormuz", "the Strait of Hormuz", Kind::Strait, {}, 0, 0, {26.0, 56.25, 27.3, 56.5},
     {26.00, 56.85, 26.50, 56.62, 26.58, 56.48, 26.40, 56.00}},
    {"palk", "the Palk Strait", Kind::Strait, {2}, 0, 0, {9.35, 78.9, 8.95, 80.1}, {}},
    {"malacca", "the Malacca Strait", Kind::Strait, {21}, 0, 0, {1.2, 102.0, 2.3, 102.6},
     {4.00, 99.70, 3.00, 100.75, 2.80, 101.00, 2.60, 101.42, 2.38, 101.68, 1.92, 102.25, 1.66, 102.80, 1.40, 103.18,
      1.20, 103.42}},
    {"singapore", "the Singapore Strait", Kind::Narrows, {21}, 0, 0, {1.35, 103.85, 1.08, 104.02},
     {1.20, 103.42, 1.10, 103.65, 1.14, 103.74, 1.19, 103.85, 1.23, 103.95, 1.28, 104.25, 1.30, 104.33, 1.41, 104.45,
      1.80, 104.75}},
    {"sunda", "the Sunda Strait", Kind::Narrows, {18}, 0, 0, {-5.75, 105.65, -6.1, 106.05},
     {-6.25, 105.55, -5.92, 105.80, -5.78, 105.97, -5.40, 106.22, -5.20, 106.27}},
    {"lombok", "the Lombok Strait", Kind::Strait, {}, 0, 0, {-8.4, 115.55, -8.5, 116.2},
     {-9.00, 115.70, -8.70, 115.75, -8.20, 115.88}},
    {"torres", "the Torres Strait", Kind::Narrows, {12.2}, 0, 0, {-10.95, 142.5, -9.1, 142.6},
     {-10.62, 141.30, -10.57, 141.88, -10.52, 142.14, -10.48, 142.45, -10.42, 142.60, -10.25, 142.85, -9.85, 143.20,
      -9.30, 143.60, -9.20, 143.90, -9.25, 144.30}},
    {"tsugaru", "the Tsugaru Strait", Kind::Strait, {}, 0, 0, {41.5, 140.15, 41.1, 140.45},
     {41.25, 139.90, 41.35, 140.35, 41.63, 140.85, 41.62, 141.60}},
    {"unimak", "Unimak Pass", Kind::Strait, {}, 0, 0, {54.55, -164.7, 54.2, -164.85},
     {54.22, -164.20, 54.32, -164.80, 54.45, -165.40}},
    {"magellan", "the Strait of Magellan", Kind::Narrows, {21}, 0, 0, {-52.42, -69.7, -52.62, -69.45},
     {-52.55, -67.90, -52.45, -68.45, -52.36, -69.10, -52.42, -69.42, -52.52, -69.60, -52.62, -69.85, -52.70, -70.15,
      -52.73, -70.42, -52.95, -70.50, -53.17, -70.75, -53.60, -70.80, -53.88, -70.98, -53.95, -71.30, -53.83, -71.80,
      -53.70, -72.12, -53.58, -72.33, -53.55, -72.50, -53.42, -72.90, -53.30, -73.20, -53.10, -73.45, -52.95, -73.80,
      -52.72, -74.40, -52.58, -74.95}}};
  return all;
}
// clang-format on

Passage passage_from(const PassageRow& row) {
  Passage passage{row.key,
                  row.name,
                  row.kind,
                  {metres(row.limits[0]), metres(row.limits[1]), metres(row.limits[2])},
                  Area(row.limits[3])};
  if (row.speed_kn > 0) passage.speed = knots(row.speed_kn);
  passage.transit = hours(row.transit_h);
  for (std::size_t i = 0; i < row.line.size(); i += 2) {
    const Position place = lat_lon(row.line[i], row.line[i + 1]);
    if (i > 0) passage.length += distance(from_chart(passage.line.back()), place);
    passage.line.push_back(to_chart(place));
  }
  passage.corridor = Outlines(strip_along(passage.line, nautical_miles(1.2)));
  passage.gate = Outlines({there_and_back(
      std::array{to_chart(lat_lon(row.gate[0], row.gate[1])), to_chart(lat_lon(row.gate[2], row.gate[3]))})});
  return passage;
}

}  // namespace

std::optional<std::string> Passage::objection(const ShipSize& ship) const {
  const auto exceeds = [](auto own, auto most) { return most.si() > 0 && own > most; };
  if (exceeds(ship.draught, largest.draught))
    return fmt::format("takes a draught of at most {:g} m", largest.draught.si());
  if (exceeds(ship.beam, largest.beam)) return fmt::format("takes a beam of at most {:g} m", largest.beam.si());
  if (exceeds(ship.length, largest.length)) return fmt::format("takes a length of at most {:g} m", largest.length.si());
  if (exceeds(ship.beam * ship.draught, largest_section))
    return fmt::format("takes a draught of at most {:.1f} m at her beam", (largest_section / ship.beam).si());
  return std::nullopt;
}

const std::vector<Passage>& named_passages() {
  static const std::vector<Passage> passages = [] {
    std::vector<Passage> all(passage_rows().size());
    std::ranges::transform(passage_rows(), all.begin(), passage_from);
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
