#include "charts/tables.hpp"
#include "charts/world/ports.hpp"

namespace keelway {
namespace {

struct KnownPlaces {
  std::vector<Port> ports;
  std::vector<Port> junctions;
};

const KnownPlaces& known_places() {
  static const KnownPlaces places = [] {
    KnownPlaces all;
    for (const TomlTable& entry :
         table_entries("ports.toml", "port", {"code", "other_code", "harbour", "approach", "other_lane"})) {
      const auto place = [&](const char* key) { return position_in(entry, key, required_text(entry, key)); };
      Port port{required_text(entry, "name"), printable(entry.text("code").value_or("")),
                printable(entry.text("other_code").value_or("")), place(entry.has("harbour") ? "harbour" : "approach"),
                place("approach")};
      if (entry.has("other_lane")) port.other_lane = place("other_lane");
      (entry.has("harbour") ? all.ports : all.junctions).push_back(std::move(port));
    }
    return all;
  }();
  return places;
}

}  // namespace

const std::vector<Port>& major_ports() { return known_places().ports; }

const std::vector<Port>& junction_points() { return known_places().junctions; }

}  // namespace keelway
