#pragma once

#include <functional>
#include <optional>
#include <string>

#include "ui/window/screen/desk.hpp"
#include "ui/window/screen/widgets.hpp"

namespace keelway {

/// The ship, forecast, places, times and limits; the Plan button; and the plans made so far, with the summary.
class VoyagePanel {
 public:
  explicit VoyagePanel(Desk& desk) : desk_(desk) {}
  void show(const Rect& area);

 private:
  using Setter = std::function<void(Document&, const std::string&)>;
  /// A labelled box. What is typed goes to `set` as one step of undo.
  void field(const std::string& label, const std::string& value, const std::string& hint, float width,
             const Setter& set);
  void place_row(const std::string& label, const std::optional<Waypoint>& place, Tool tool,
                 const std::function<void(Document&, std::optional<Waypoint>)>& set);
  void limit_field(const std::string& label, Criterion criterion, float width);
  void show_conditions(const Ship& ship);
  void show_files();
  void show_places();
  void show_times_and_limits();
  void show_all_limits();
  void show_more_options();
  void show_areas();
  void show_actions();
  void show_plans();

  Desk& desk_;
  TextBoxes boxes_;
  std::string port_filter_;
  float label_width_ = 0;
  bool shows_more_ = false;
  int revision_ = -1;
  std::string accounts_;
};

}  // namespace keelway
