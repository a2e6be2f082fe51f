#include "ui/window/screen/ship_dialog.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include "ui/window/screen/widgets.hpp"

namespace keelway {

void ShipDialog::open_new() {
  form_.emplace();
  complaint_.clear();
}

void ShipDialog::open_present() {
  complaint_.clear();
  desk_.workbench.attempt([&] { form_ = ShipForm(desk_.document().settings.text("ship")); });
}

void ShipDialog::show_field(ShipForm& form, const ShipForm::Field& field) const {
  std::string& typed = form.typed(field.key);
  ImGui::PushID(field.key.c_str());
  ImGui::AlignTextToFramePadding();
  put_text(field.label, desk_.palette().faint_ink);
  ImGui::SameLine(ems(18));
  ImGui::SetNextItemWidth(-1);
  if (field.choices.empty()) {
    ImGui::InputTextWithHint("##box", field.hint.c_str(), &typed);
  } else if (ImGui::BeginCombo("##choice", (typed.empty() ? "(" + field.hint + ")" : typed).c_str(),
                               ImGuiComboFlags_HeightLarge)) {
    for (const std::string& choice : field.choices) {
      if (ImGui::Selectable(choice.c_str(), choice == typed)) typed = choice;
    }
    ImGui::EndCombo();
  }
  ImGui::PopID();
}

void ShipDialog::save_as(const std::filesystem::path& file) {
  if (!form_) return;
  try {
    form_->save_as(file);
  } catch (const Error& error) {
    complaint_ = error.what();
    return;
  }
  form_.reset();
  desk_.workbench.open_ship(file);
}

void ShipDialog::show_buttons(ShipForm& form) {
  ImGui::BeginDisabled(desk_.workbench.busy().has_value());
  const bool saves = ImGui::Button("Save and use", {ems(8.5), 0});
  ImGui::SameLine();
  const bool saves_anew =
      (!form.file().empty() && ImGui::Button("Save as…", {ems(7), 0})) || (saves && form.file().empty());
  ImGui::EndDisabled();
  ImGui::SameLine();
  if (ImGui::Button("Cancel", {ems(7), 0})) return form_.reset();
  if (!saves && !saves_anew) return;
  if (!saves_anew) return save_as(std::filesystem::path(form.file()));
  try {
    std::ignore = form.checked_text();
    complaint_.clear();
    desk_.files.open({.title = "Save the ship",
                      .endings = {".toml"},
                      .saves = true,
                      .chosen = [this](const std::filesystem::path& file) { save_as(file); }});
  } catch (const InputError& error) {
    complaint_ = error.what();
  }
}

void ShipDialog::show() {
  if (!form_) return;
  ShipForm& form = *form_;
  bool is_open = true;
  ImGui::SetNextWindowPos({ems(23), ems(2.4)}, ImGuiCond_Appearing);
  ImGui::SetNextWindowSize({ems(38), 0});
  if (ImGui::Begin(form.file().empty() ? "New ship###ship form" : "Edit the ship###ship form", &is_open,
                   ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoCollapse) &&
      ImGui::BeginTabBar("pages")) {
    for (const ShipForm::Page& page : ShipForm::pages()) {
      tab_page(page.title.c_str(), [&] {
        put_wrapped(page.advice, desk_.palette().faint_ink);
        for (const ShipForm::Field& field : page.fields) show_field(form, field);
      });
    }
    ImGui::EndTabBar();
    ImGui::Separator();
    if (!complaint_.empty()) put_wrapped(complaint_, desk_.palette().danger);
    show_buttons(form);
  }
  ImGui::End();
  if (!is_open) form_.reset();
}

}  // namespace keelway
