#pragma once

#include <array>
#include <vector>

#include "planner/search/graph_search.hpp"
#include "planner/search/sailing_area.hpp"

namespace keelway {

/// The places through which the search may pass: a square grid on the chart, and a spine of points along a given route,
/// which carries the search through straits too narrow for the grid. The other recognised routes near it do the same.
class Lattice {
 public:
  /// 32 headings across the grid; then the spine's course out of a node and into it.
  static constexpr std::size_t grid_headings = 32;
  static constexpr std::uint8_t spine_out = grid_headings;
  static constexpr std::uint8_t spine_in = grid_headings + 1;
  static constexpr std::size_t heading_count = grid_headings + 2;

  struct Link {
    Vertex to = 0;
    float metres = 0;
    std::uint8_t heading = 0;  ///< the nearest of the grid's, or `spine_out`
    std::uint8_t passes_count = 0;
    std::array<Vertex, 2> passes{};  ///< the nodes nearest to it on its way, where its weather is read too
    bool has_speed_limit = false;
    bool is_on_route = false;  ///< a recognised one off the spine, and not in the open sea
  };
  struct Node {
    Position position;
    ChartPoint point;
    std::array<Angle, 2> spine_courses;  ///< out, in
    std::vector<Link> links;
    bool is_in_channel = false;
  };

  /// With no `area` there is only the spine: the track is fixed. `coarseness` multiplies the spacing.
  Lattice(const Route& route, const Waters& waters, const SailingArea* area, double coarseness = 1);
  /// The same, with the grid only within `reach` of some other routes.
  Lattice(const Route& route, const Waters& waters, const SailingArea& area, double coarseness,
          std::span<const Route> near, Length reach);

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  /// The first nodes are its waypoints, in order.
  [[nodiscard]] const Route& spine() const { return spine_; }
  [[nodiscard]] Length spacing() const { return spacing_; }
  [[nodiscard]] Angle course(Vertex node, std::size_t heading) const;

 private:
  void lay_spine(const Waters& waters);
  void lay_grid(const SailingArea& area, const std::function<bool(ChartPoint)>& is_wanted);
  /// Returns the new nodes.
  std::vector<Vertex> lay_other_routes(const SailingArea& area, const std::function<bool(ChartPoint)>& is_wanted);

  Length spacing_;
  Route spine_;
  std::vector<Node> nodes_;
};

}  // namespace keelway
