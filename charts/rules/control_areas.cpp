#include "charts/rules/control_areas.hpp"

#include "charts/tables.hpp"

namespace keelway {

const std::vector<NamedArea>& emission_control_areas() {
  static const std::vector<NamedArea> areas = [] {
    std::vector<NamedArea> all;
    for (const TomlTable& entry :
         table_entries("control-areas.toml", "control_area", {"from", "area", "geodesic_area"})) {
      NamedArea& area = all.emplace_back(NamedArea{required_text(entry, "name"), Outlines(rings_in(entry))});
      for (const std::string& date : entry.typed_values("from"))
        area.from = reading(entry.place("from"), [&] { return parse_time(date); });
    }
    return all;
  }();
  return areas;
}

}  // namespace keelway
