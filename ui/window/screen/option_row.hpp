#pragma once

#include <functional>

#include "ui/window/screen/desk.hpp"
#include "ui/window/screen/widgets.hpp"

namespace keelway {

/// A labelled box for any option, with a button to choose its file. Semicolons part the values of a list.
void option_row(Desk& desk, TextBoxes& boxes, const Option& option, const Settings& settings,
                const std::function<void(const Settings::Texts&)>& set);

}  // namespace keelway
