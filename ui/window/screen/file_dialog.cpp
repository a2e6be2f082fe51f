#include "ui/window/screen/file_dialog.hpp"

#include <algorithm>
#include <utility>

#include <imgui.h>
#include <imgui_stdlib.h>

#include "core/storage/files.hpp"
#include "ui/window/screen/widgets.hpp"

namespace keelway {

namespace fs = std::filesystem;

void FileDialog::open(Request request) {
  request_ = std::move(request);
  name_ = request_.saves ? "plan" + request_.endings.front() : "";
  to_replace_.clear();
  opening_ = true;
  enter(folder_);
}

void FileDialog::enter(const fs::path& folder) {
  std::error_code error;
  folder_ = fs::weakly_canonical(folder, error);
  entries_ = {{false, ".."}};
  for (fs::directory_iterator at(folder_, error); !error && at != fs::directory_iterator(); at.increment(error)) {
    std::error_code unknown;
    const bool is_file = !at->is_directory(unknown);
    const std::string name = at->path().filename().string();
    const bool wanted = !is_file || request_.endings.empty() ||
                        std::ranges::find(request_.endings, file_ending(name)) != request_.endings.end();
    if (wanted && !name.starts_with('.')) entries_.push_back({is_file, name});
  }
  std::ranges::sort(entries_);
}

bool FileDialog::show_entries(const Palette& palette) {
  std::optional<Entry> opened;
  ImGui::BeginChild("entries", {0, ems(17)}, true);
  for (const Entry& entry : entries_) {
    ImGui::PushID(&entry);
    if (ImGui::Selectable("", entry.name == name_,
                          ImGuiSelectableFlags_DontClosePopups | ImGuiSelectableFlags_AllowDoubleClick)) {
      if (entry.is_file) name_ = entry.name;
      if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) opened = entry;
    }
    ImGui::SameLine(0, 0);
    put_text(entry.is_file ? entry.name : entry.name + "/", entry.is_file ? palette.ink : palette.blue);
    ImGui::PopID();
  }
  ImGui::EndChild();
  if (opened && !opened->is_file) enter(folder_ / opened->name);
  return opened && opened->is_file;
}

void FileDialog::show_formats() {
  for (const std::string& ending : request_.endings) {
    if (toggle_button(ending.c_str(), file_ending(name_) == ending))
      name_ = fs::path(name_).replace_extension(ending).string();
    ImGui::SameLine();
  }
  ImGui::NewLine();
}

void FileDialog::choose(const fs::path& path) {
  ImGui::CloseCurrentPopup();
  request_.chosen(path);
}

void FileDialog::accept() {
  const fs::path path = folder_ / name_;
  std::error_code unknown;
  if (fs::is_directory(path, unknown)) {
    name_.clear();
    enter(path);
  } else if (request_.saves && fs::exists(path, unknown) && to_replace_ != name_) {
    to_replace_ = name_;
  } else {
    choose(path);
  }
}

void FileDialog::show(const Palette& palette) {
  const std::string id = request_.title + "###file";
  if (std::exchange(opening_, false)) ImGui::OpenPopup(id.c_str());
  ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({ems(42), 0});
  if (!ImGui::BeginPopupModal(id.c_str(), nullptr, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove)) return;
  put_fitted(folder_.string(), ems(40), palette.faint_ink);
  bool accepted = show_entries(palette);
  if (request_.saves) show_formats();
  if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-1);
  accepted |= ImGui::InputTextWithHint("##name", "a file's name, or a whole path", &name_,
                                       ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  const bool replaces = !name_.empty() && to_replace_ == name_;
  accepted |= ImGui::Button(replaces ? "Replace" : request_.saves ? "Save" : "Open", {ems(7), 0});
  ImGui::SameLine();
  if (request_.takes_folder) {
    if (ImGui::Button("All in this folder")) choose(folder_);
    ImGui::SameLine();
  }
  if (ImGui::Button("Cancel", {ems(7), 0}) || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape)))
    ImGui::CloseCurrentPopup();
  if (replaces) {
    ImGui::SameLine();
    put_text("That file exists.", palette.danger);
  }
  if (accepted) accept();
  ImGui::EndPopup();
}

}  // namespace keelway
