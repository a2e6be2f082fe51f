#include "ui/window/screen/study_panel.hpp"

#include "ui/window/screen/option_row.hpp"

namespace keelway {

void StudyPanel::show_menu(bool what_if) {
  for (const Command& command : commands_) {
    const bool is_what_if = command.takes == Command::Takes::Voyage && command.name.find(' ') == std::string::npos;
    if (command.menu.empty() || is_what_if != what_if || !ImGui::MenuItem((command.menu + "…").c_str())) continue;
    desk_.study.stop();
    command_ = command;
    shows_options_ = true;
  }
}

void StudyPanel::start_when_idle(const Command& command, const Settings& own) {
  command_ = command;
  typed_[command.name] = own;
  wants_start_ = true;
}

void StudyPanel::show_options(const Command& command) {
  Settings& own = typed_[command.name];
  Settings shown = desk_.document().settings;
  shown.overlay(own);
  for (const Option& option : command.options) {
    if (option.name == "plan") continue;  // the one on show
    option_row(desk_, boxes_, option, shown,
               [&own, name = option.name](const Settings::Texts& texts) { own.set(name, texts); });
  }
  if (std::ranges::count(command.options, Option::Kind::List, &Option::kind) > 0)
    put_text("To give several values in one box, put a semicolon between them.", desk_.palette().faint_ink);
}

void StudyPanel::show_actions(const Command& command, const std::shared_ptr<const ShownReport>& shown) {
  if (const auto status = desk_.study.busy()) {
    if (ImGui::Button("Stop", {ems(6), 0})) desk_.study.stop();
    ImGui::SameLine();
    ImGui::ProgressBar(static_cast<float>(status->done), {ems(16), 0}, status->stage.c_str());
    return;
  }
  wants_start_ |= ImGui::Button("Run", {ems(6), 0});
  if (!shown) return;
  ImGui::SameLine();
  if (toggle_button("Options", shows_options_)) shows_options_ = !shows_options_;
  const auto save = [this, shown](const std::filesystem::path& file) {
    desk_.workbench.attempt([&] { write_report_files(shown->report, {&file, 1}); });
  };
  ImGui::SameLine();
  if (!command.endings.empty() && ImGui::Button("Save…"))
    desk_.files.open({.title = "Save the report", .endings = command.endings, .saves = true, .chosen = save});
  ImGui::SameLine();
  if (!shown->report.plans.empty() &&
      ImGui::Button(shown->report.plans.size() > 1 ? "Put its plans on the chart" : "Put its plan on the chart"))
    desk_.workbench.add_plans(shown->report.plans);
  ImGui::Dummy({});
}

void StudyPanel::show_report(const std::shared_ptr<const ShownReport>& shown) {
  const Palette& palette = desk_.palette();
  if (std::exchange(painted_, shown) != shown) {
    canvases_.resize(shown->figures.size());
    for (std::size_t i = 0; i < canvases_.size(); ++i)
      canvases_[i].paint(desk_.painter, {shown->figures[i].width, shown->figures[i].height}, palette.paper,
                         {&shown->figures[i]});
  }
  ImGui::BeginChild("report", {}, false, ImGuiWindowFlags_HorizontalScrollbar);
  const auto say = [&](const std::string& text, Colour colour) {
    put_wrapped(text, colour, static_cast<float>(StudyRunner::figure_width * desk_.painter.scale()));
  };
  put_bold(shown->report.title);
  auto canvas = canvases_.begin();
  for (const Report::Block& block : shown->report.blocks) {
    ImGui::PushID(static_cast<int>(&block - shown->report.blocks.data()));
    if (const auto* heading = std::get_if<Report::Heading>(&block)) put_heading(heading->text.c_str());
    if (const auto* paragraph = std::get_if<Report::Paragraph>(&block))
      say(paragraph->text, paragraph->alert == Alert::None ? palette.ink : palette.of(paragraph->alert));
    if (const auto* table = std::get_if<TextTable>(&block))
      put_table("table", *table, {.colour = colour_by_alert(*table, palette), .wraps = true});
    if (std::holds_alternative<Report::Figures>(block)) (canvas++)->show();
    ImGui::PopID();
  }
  for (const Warning& warning : shown->report.warnings) say("• " + warning.message, palette.faint_ink);
  ImGui::EndChild();
}

double StudyPanel::docked_width() const {
  const bool is_docked = command_ && painted_ && !is_collapsed_;
  return is_docked ? std::round(StudyRunner::figure_width * desk_.painter.scale() + ems(2.4)) : 0;
}

void StudyPanel::show() {
  if (!command_) return;
  const Command command = *command_;
  if (wants_start_ && !desk_.workbench.busy()) {
    Job job = desk_.workbench.study_job();
    job.settings.overlay(typed_[command.name]);
    desk_.study.start(command, std::move(job), desk_.palette());
    wants_start_ = false;
  }
  const std::shared_ptr<const ShownReport> shown = desk_.study.shown();
  if (shown && !painted_) shows_options_ = false;
  if (!shown) painted_.reset();
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const float width = static_cast<float>(StudyRunner::figure_width * desk_.painter.scale()) + ems(2.4);
  bool is_open = true;
  ImGui::SetNextWindowPos({screen.x - width, ems(1.7)}, shown ? ImGuiCond_Always : ImGuiCond_Appearing);
  ImGui::SetNextWindowSize({width, shown ? screen.y - ems(3.4) : 0});
  is_collapsed_ = !ImGui::Begin((command.menu + "###study").c_str(), &is_open, ImGuiWindowFlags_NoResize);
  if (!is_collapsed_) {
    if (shows_options_ || !shown) {
      put_wrapped(command.help + ".", desk_.palette().faint_ink);
      show_options(command);
    }
    show_actions(command, shown);
    if (shown) show_report(shown);
  }
  ImGui::End();
  if (!is_open) {
    desk_.study.stop();
    command_.reset();
  }
}

}  // namespace keelway
