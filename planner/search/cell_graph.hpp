#pragma once

#include <optional>
#include <vector>

#include "planner/search/graph_search.hpp"
#include "planner/search/water_cells.hpp"
#include "seakeeping/motions/response.hpp"

namespace keelway {

struct CellSearch {
  const Waters& waters;
  Position from;
  Position to;
  Speed pace;
  bool backward = false;  ///< from `to`, against the direction in which she sails
  bool coarse = false;    ///< straits under about ten miles wide are missed, unless they are named or near an end
  Outlines corridor;      ///< if given, the search keeps near these lines
};

/// The graph of cells and channels for one search. It grows as the search goes.
class CellGraph {
 public:
  static constexpr Vertex start = 0;
  static constexpr Vertex goal = 1;

  explicit CellGraph(const CellSearch& search);

  [[nodiscard]] ChartPoint point(Vertex vertex) const { return cells_[vertex].centre; }
  void add_arcs(Vertex vertex, const SearchTree& tree, std::vector<Arc>& arcs);
  /// The steps of a path from `start` to `goal`, in the direction in which she sails.
  std::vector<Way::Step> steps_of(std::vector<Vertex> path);

 private:
  struct Cell {
    enum class Kind { Unseen, Featureless, Coastal, Split, Channel };

    ChartPoint centre;
    int level = 0;
    Kind kind = Kind::Unseen;
    Vertex first_child = 0;
    const Passage* passage = nullptr;  ///< of a point on a centreline, or of an end in a corridor
    std::optional<bool> afloat;

    [[nodiscard]] double half_size() const { return pi / (1 << level); }
    [[nodiscard]] ChartBox box(double growth = 1) const {
      return ChartBox::around(centre, centre, growth * half_size());
    }
  };

  void lay_channels();
  [[nodiscard]] Length distance_from_an_end(ChartPoint place) const;
  bool is_afloat(Vertex vertex);
  bool is_on_bank(Vertex vertex);
  /// Each gives the factor on the line's length; nothing if she cannot sail it.
  std::optional<double> price_in_open_water(Vertex from, Vertex to, bool touches);
  std::optional<double> price_in_channel(Vertex from, Vertex to) const;
  [[nodiscard]] std::pair<ChartPoint, ChartPoint> as_sailed(Vertex from, Vertex to) const;
  [[nodiscard]] bool are_in_one_channel(Vertex from, Vertex to) const;
  [[nodiscard]] bool needs_splitting(const Cell& cell, Length detail) const;
  void look_at(Vertex vertex);
  std::optional<Vertex> open_sea_at(ChartPoint place);
  void collect(Vertex vertex, const ChartBox& box, std::vector<Vertex>& leaves);
  std::vector<Vertex> leaves_in(const ChartBox& box);

  const CellSearch& search_;
  const Waters& waters_;
  Waters without_banks_;
  const Barrier* banks_ = nullptr;
  std::vector<Cell> cells_;
  BoxIndex channel_points_;  ///< in the order of their cells
  std::vector<Vertex> near_goal_;
};

}  // namespace keelway
