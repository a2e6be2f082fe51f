#include "ui/window/screen/option_row.hpp"

#include "ui/drawing/labels.hpp"

namespace keelway {
namespace {

/// By the name that the command line gives an option's value. Empty if it has no unit.
std::string unit_of(const Option& option) {
  static const std::map<std::string, std::string> units{{"M", "m"},
                                                        {"NM", "nm"},
                                                        {"KN", "kn"},
                                                        {"T", "t"},
                                                        {"S", "s"},
                                                        {"H", "h"},
                                                        {"MIN", "min"},
                                                        {"DEG", "degrees"},
                                                        {"PERCENT", "%"},
                                                        {"M3", "m3"},
                                                        {"M3/T", "m3/t"},
                                                        {"MB", "MB"},
                                                        {"TIME", "UTC"},
                                                        {"DATE", "UTC"},
                                                        {"M,M,DEG", "m, m, deg"},
                                                        {"M,S,DEG", "m, s, deg"},
                                                        {"S,W,N,E", "degrees"}};
  static const std::map<std::string, std::string> by_name{{"fuel-price", "per t"},
                                                          {"eca-price", "per t"},
                                                          {"hire", "per day"},
                                                          {"hour-price", "t per h"},
                                                          {"port-fuel", "t per day"}};
  return by_name.contains(option.name) ? by_name.at(option.name)
         : units.contains(option.type) ? units.at(option.type)
                                       : "";
}

}  // namespace

void option_row(Desk& desk, TextBoxes& boxes, const Option& option, const Settings& settings,
                const std::function<void(const Settings::Texts&)>& set) {
  const bool is_list = option.kind == Option::Kind::List;
  const std::string unit = unit_of(option);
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
                                           ems(option.is_input ? 35.6
                                               : unit.empty()  ? 38
                                                               : 32.6))) {
    Settings::Texts texts = is_list ? split(*typed, ';') : Settings::Texts{*typed};
    for (std::string& text : texts) text = trim(text);
    set(texts);
  }
  if (!unit.empty()) {
    ImGui::SameLine();
    put_text(unit);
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
