#pragma once

#include "ui/window/screen/desk.hpp"
#include "ui/window/screen/ship_dialog.hpp"
#include "ui/window/screen/study_panel.hpp"

namespace keelway {

/// The menu bar, the keys that do the same, and the dialogs for help, errors and quitting.
class Menus {
 public:
  explicit Menus(Desk& desk) : desk_(desk) {}

  /// Returns the bar's height.
  double show_bar();
  void show_dialogs();
  void handle_keys();
  StudyPanel& studies() { return studies_; }
  /// Asks first if a plan has not been saved.
  void ask_to_quit() { (desk_.workbench.has_unsaved_work() ? asking_to_quit_ : quitting_) = true; }

  [[nodiscard]] bool quitting() const { return quitting_; }
  [[nodiscard]] bool shows_panels() const { return shows_panels_; }

 private:
  void show_file_menu();
  void show_chart_menu();
  void show_help();
  void show_error();
  void show_quit_question();
  void handle_chart_keys();

  Desk& desk_;
  StudyPanel studies_{desk_};
  ShipDialog ship_form_{desk_};
  bool shows_panels_ = true;
  bool wants_help_ = false;
  bool asking_to_quit_ = false;
  bool quitting_ = false;
};

}  // namespace keelway
