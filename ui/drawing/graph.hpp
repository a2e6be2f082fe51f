#pragma once

#include <string>
#include <vector>

#include "ui/drawing/palette.hpp"
#include "ui/drawing/plot.hpp"

namespace keelway {

/// A plain x-y graph that lays itself out.
struct Graph {
  enum class Style { Line, Dashed, Faint, Dots, LineWithDots, Bars, Limit };

  struct Series {
    std::string name;  ///< in the legend, unless it is empty
    Polyline points;
    Style style = Style::Line;
    std::size_t colour = 0;
  };

  struct Mark {
    Point at;
    std::string text;
  };

  std::string title;  ///< says what the y axis shows, with its unit
  std::string x_title;
  std::vector<Series> series;
  std::vector<Mark> marks;
  bool x_is_time = false;  ///< see `hours_of`
  bool from_zero = true;
};

Scene draw_graph(const Graph& graph, Point size, const Palette& palette);

}  // namespace keelway
