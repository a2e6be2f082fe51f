#pragma once

#include <optional>
#include <string>

#include "ui/window/screen/desk.hpp"
#include "ui/window/ship_form.hpp"

namespace keelway {

/// The window in which a ship is described or changed.
class ShipDialog {
 public:
  explicit ShipDialog(Desk& desk) : desk_(desk) {}

  void open_new();
  /// For the ship that is in use.
  void open_present();
  void show();

 private:
  void show_field(ShipForm& form, const ShipForm::Field& field) const;
  void show_buttons(ShipForm& form);
  void save_as(const std::filesystem::path& file);

  Desk& desk_;
  std::optional<ShipForm> form_;
  std::string complaint_;
};

}  // namespace keelway
