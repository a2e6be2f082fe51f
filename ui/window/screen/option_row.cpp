#include "ui/window/screen/option_row.hpp"

#include "ui/drawing/labels.hpp"

namespace keelway {

void option_row(Desk& desk, TextBoxes& boxes, const Option& option, const Settings& settings,
                const std::function<void(const Settings::Texts&)>& set) {
  const bool is_list = option.kind == Option::Kind::List;
  ImGui::PushID(option.name.c_str());
  ImGui::AlignTextToFramePadding();
  put_text(sentence_case(replace_all(replace_all(replace_all(option.name, "-", " "), "enc", "ENC"), "eca ", "ECA ")),
           desk.palette().faint_ink);
  tooltip(option.help);
  ImGui::SameLine(ems(9.5));
  if (option.kind == Option::Kind::Flag) {
    if (bool on = settings.flag(option.name); ImGui::Checkbox("##flag", &on)) set({on ? "true" : ""});
    ImGui::SameLine();
    put_text(option.help, desk.palette().faint_ink);
  } else if (const auto typed = boxes.edit(option.name, join(settings.list(option.name), "; "), option.help,
                                           ems(option.is_input ? 35.6 : 38))) {
    Settings::Texts texts = is_list ? split(*typed, ';') : Settings::Texts{*typed};
    for (std::string& text : texts) text = trim(text);
    set(texts);
  }
  if (option.is_input) {
    ImGui::SameLine();
    const auto chosen = [set, before = is_list ? settings.list(option.name)
                                               : Settings::Texts()](const std::filesystem::path& file) {
      Settings::Texts texts = before;
      texts.push_back(file.string());
      set(texts);
    };
    if (ImGui::Button("…", {ems(2), 0}))
      desk.files.open({.title = option.help, .takes_folder = option.type.ends_with("DIR"), .chosen = chosen});
  }
  ImGui::PopID();
}

}  // namespace keelway
