#include "charts/world/dangers.hpp"

#include "charts/tables.hpp"

namespace keelway {

const std::vector<ListedDanger>& listed_dangers() {
  static const std::vector<ListedDanger> dangers = [] {
    std::vector<ListedDanger> all;
    for (const TomlTable& entry : table_entries("dangers.toml", "danger", {"kind", "area", "circles"}))
      all.push_back({required_text(entry, "name"),
                     static_cast<ListedDanger::Kind>(entry.choice("kind", {"reef", "foul", "avoid"}).value_or(0)),
                     Outlines(rings_in(entry))});
    return all;
  }();
  return dangers;
}

}  // namespace keelway
