#include "charts/world/ports.hpp"

#include <algorithm>
#include <cctype>

#include "core/geometry/geodesy.hpp"
#include "core/text/csv.hpp"
#include "core/text/position_text.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

std::string search_key(std::string_view text) {
  // The plain letter for each of U+00C0 to U+00FF.
  constexpr std::string_view unaccented = "aaaaaaaceeeeiiiidnooooo ouuuuy saaaaaaaceeeeiiiidnooooo ouuuuy y";
  std::string key;
  for (std::size_t i = 0; i < text.size(); ++i) {
    auto c = static_cast<unsigned char>(text[i]);
    if (c == 0xC3 && i + 1 < text.size())
      c = static_cast<unsigned char>(unaccented[static_cast<unsigned char>(text[++i]) & 0x3FU]);
    if (std::isalnum(c) != 0) key += static_cast<char>(std::tolower(c));
  }
  return key;
}

}  // namespace

std::vector<const Port*> ports_matching(std::span<const Port> ports, std::string_view typed) {
  const std::string key = search_key(typed);
  std::vector<const Port*> found;
  for (const Port& port : ports) {
    if (search_key(port.name).find(key) != std::string::npos || search_key(port.code).starts_with(key))
      found.push_back(&port);
  }
  return found;
}

const Port& find_port(std::span<const Port> ports, std::string_view typed) {
  const std::string key = search_key(typed);
  for (const auto field : {&Port::name, &Port::code, &Port::other_code}) {
    const auto found =
        std::ranges::find_if(ports, [&](const Port& port) { return !key.empty() && search_key(port.*field) == key; });
    if (found == ports.end()) continue;
    // The built-in ports come first and have an approach; among the others a name may stand for several.
    const auto twin = std::find_if(found + 1, ports.end(), [&](const Port& port) {
      return search_key(port.*field) == key && distance(port.harbour, found->harbour) > nautical_miles(30);
    });
    if (twin == ports.end() || found->approach != found->harbour) return *found;
    throw InputError("'{}' is ambiguous: there is {} ({}) at {}, and {} ({}) at {}. Give a code or a position",
                     abridged(typed), found->name, found->code, to_string(found->harbour), twin->name, twin->code,
                     to_string(twin->harbour));
  }
  std::vector<std::string> names(ports.size());
  std::ranges::transform(ports, names.begin(), &Port::name);
  std::vector<std::string> suggestions;
  if (const auto closest = closest_word(typed, names)) suggestions.push_back(*closest);
  for (const Port* port : key.size() >= 3 ? ports_matching(ports, typed) : std::vector<const Port*>()) {
    if (suggestions.size() < 4 && std::ranges::find(suggestions, port->name) == suggestions.end())
      suggestions.push_back(port->name);
  }
  throw InputError("'{}' is neither a known port nor a position; {}", abridged(typed),
                   suggestions.empty() ? "write a position as 49.6,-6.6 or 49°36.0'N 006°36.0'W"
                                       : fmt::format("did you mean {}?", join(suggestions, ", or ")));
}

std::vector<Port> read_port_index(const std::filesystem::path& file) {
  const CsvTable::Names name{"Main Port Name", "port_name", "name"};
  const CsvTable::Names lat{"Latitude", "lat"};
  const CsvTable::Names lon{"Longitude", "lon"};
  const CsvTable table(file, {name, lat, lon});
  const auto names = table.column(name);
  const auto lats = table.column(lat);
  const auto lons = table.column(lon);
  const auto codes = table.column({"UN/LOCODE", "locode"});
  std::vector<Port> ports;
  for (const CsvTable::Row& row : table.rows()) {
    const Position harbour = reading(fmt::format("{}:{}", file.string(), row.line), [&] {
      return Position{parse_latitude(CsvTable::text(row, lats)), parse_longitude(CsvTable::text(row, lons))};
    });
    ports.push_back({printable(CsvTable::text(row, names)), replace_all(CsvTable::text(row, codes), " ", ""), "",
                     harbour, harbour});
  }
  return ports;
}

Position approach_to(Position harbour, const Outlines& land) {
  constexpr Length offing = nautical_miles(3);
  for (int miles = 0; miles <= 150; ++miles) {
    const int bearings = std::clamp(6 * miles, 1, 180);
    for (int i = 0; i < bearings; ++i) {
      const Position place = travel(harbour, degrees(360.0 * i / bearings), nautical_miles(miles));
      const ChartPoint point = to_chart(place);
      if (!land.comes_within(point, point, offing / chart_scale(point.y)) && !land.contains(point)) return place;
    }
  }
  throw InputError("the port at {} has no open water within 150 nm; give a position instead", to_string(harbour));
}

}  // namespace keelway
