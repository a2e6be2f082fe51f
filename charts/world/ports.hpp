#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "charts/geometry/outlines.hpp"
#include "core/geometry/position.hpp"

namespace keelway {

struct Port {
  std::string name;
  std::string code;        ///< UN/LOCODE, with no space; may be empty
  std::string other_code;  ///< where the World Port Index has a different one
  Position harbour;
  Position approach;                   ///< in open water, where an ocean passage starts and ends
  std::optional<Position> other_lane;  ///< in a traffic scheme, the place for ships going the other way
};

/// The world's major ports, the busiest first.
const std::vector<Port>& major_ports();

/// Straits, capes, and the points at which tables of distances end, such as Bishop Rock. They have no code.
const std::vector<Port>& junction_points();

/// By name or code, whatever the letter case, spacing and accents. Throws InputError with suggestions if there is none.
const Port& find_port(std::span<const Port> ports, std::string_view typed);
/// Those whose name or code contains the text, for a list to pick from.
std::vector<const Port*> ports_matching(std::span<const Port> ports, std::string_view typed);

/// The ports of an NGA World Port Index CSV. Their `approach` is the harbour itself.
std::vector<Port> read_port_index(const std::filesystem::path& file);

/// The nearest open water to a harbour that may lie up a river, or behind the world coastline's errors.
Position approach_to(Position harbour, const Outlines& land);

}  // namespace keelway
