#pragma once

#include <optional>
#include <vector>

#include "planner/search/graph_search.hpp"
#include "planner/search/water_cells.hpp"
#include "seakeeping/motions/response.hpp"

namespace keelway {

class ChannelNetwork;
struct Fairway;
class Offing;

struct CellSearch {
  const Waters& waters;
  Position from;
  Position to;
  Speed pace;
  bool backward = false;  ///< from `to`, against the direction in which she sails
  bool coarse = false;    ///< straits under about ten miles wide are missed, unless they are named or near an end
  Outlines corridor;      ///< if given, the search keeps near these lines
  /// How far from `from` and from `to` she may be off both the open sea and the recognised routes. Anywhere if absent.
  std::optional<std::pair<Length, Length>> reach;
  std::shared_ptr<const ChannelNetwork> channels;  ///< made afresh if absent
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
    enum class Kind { Unseen, Featureless, Coastal, Split, Channel, Shut };

    ChartPoint centre;
    int level = 0;
    Kind kind = Kind::Unseen;
    Vertex first_child = 0;
    const Passage* passage = nullptr;  ///< of a point on a centreline, or of an end in a corridor
    std::optional<bool> afloat;
    std::optional<bool> on_bank;
    bool is_open_sea = false;  ///< all of it

    [[nodiscard]] double half_size() const { return pi / (1 << level); }
    [[nodiscard]] ChartBox box(double growth = 1) const {
      return ChartBox::around(centre, centre, growth * half_size());
    }
  };
  /// How she may sail a line, and the factor on its length.
  struct Going {
    enum class Water { Open, Channel, Unsure, Bank };
    Water water = Water::Open;
    double price = 1;
  };
  /// Where she may leave both the open sea and the recognised routes: round an end, or where a route is blocked.
  struct Zone {
    ChartPoint centre;
    Length radius;
  };

  [[nodiscard]] Length distance_from_an_end(ChartPoint place) const;
  [[nodiscard]] bool is_in_a_zone(ChartPoint place, Length margin = {}) const;
  void open_zone_at(ChartPoint place);
  bool is_afloat(Vertex vertex);
  bool is_on_bank(Vertex vertex);
  /// Each gives nothing if she cannot sail the line.
  std::optional<Going> off_the_channels(Vertex from, Vertex to, bool touches);
  std::optional<Going> along(const Fairway& leg, Vertex from, Vertex to);
  [[nodiscard]] std::optional<Going> within_a_passage(Vertex from, Vertex to) const;
  std::optional<Going> best_going(Vertex from, Vertex to, bool touches);
  [[nodiscard]] const Fairway* leg_between(Vertex from, Vertex to) const;
  [[nodiscard]] std::pair<ChartPoint, ChartPoint> as_sailed(Vertex from, Vertex to) const;
  [[nodiscard]] double length_of(Vertex from, Vertex to) const;
  void straighten(std::vector<Vertex>& path, std::vector<Going>& goings);
  [[nodiscard]] bool needs_splitting(const Cell& cell, Length detail) const;
  void look_at(Vertex vertex);
  std::optional<Vertex> open_sea_at(ChartPoint place);
  void collect(Vertex vertex, const ChartBox& box, std::vector<Vertex>& leaves);
  std::vector<Vertex> leaves_in(const ChartBox& box);

  const CellSearch& search_;
  const Waters& waters_;
  Waters anywhere_;  ///< with water that is not known to be good
  Waters without_banks_;
  const Barrier* banks_ = nullptr;
  const Offing* offing_ = nullptr;
  std::shared_ptr<const ChannelNetwork> channels_;
  std::vector<Zone> zones_;
  std::vector<Cell> cells_;
  std::vector<Vertex> near_goal_;
};

}  // namespace keelway
