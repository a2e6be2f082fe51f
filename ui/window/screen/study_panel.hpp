#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ui/window/screen/desk.hpp"
#include "ui/window/screen/widgets.hpp"

namespace keelway {

/// Any of the commands, run on the voyage that is open: its options, and then its report.
class StudyPanel {
 public:
  explicit StudyPanel(Desk& desk) : desk_(desk) {}

  /// The what-if studies, or else the other tools.
  void show_menu(bool what_if);
  void show();
  void start_when_idle(const Command& command, const Settings& own);
  /// What it takes of the right side of the window while it shows a report. The chart keeps out of that.
  [[nodiscard]] double docked_width() const;
  [[nodiscard]] bool is_waiting() const { return wants_start_; }

 private:
  void show_options(const Command& command);
  void show_actions(const Command& command, const std::shared_ptr<const ShownReport>& shown);
  void show_report(const std::shared_ptr<const ShownReport>& shown);

  Desk& desk_;
  std::vector<Command> commands_ = all_commands();
  std::optional<Command> command_;
  std::map<std::string, Settings> typed_;  ///< for each command
  TextBoxes boxes_;
  bool is_collapsed_ = false;
  bool wants_start_ = false;
  bool shows_options_ = true;
  std::shared_ptr<const ShownReport> painted_;
  std::deque<Canvas> canvases_;
};

}  // namespace keelway
