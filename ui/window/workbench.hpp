#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "ui/window/background_job.hpp"
#include "ui/window/document.hpp"

namespace keelway {

/// The window's state and commands, with nothing of SFML or Dear ImGui. A command that fails changes nothing and leaves
/// its message in `error()`.
class Workbench {
 public:
  Workbench(Charts charts, const DiskCache& cache);

  [[nodiscard]] const Document& document() const { return document_; }
  /// Rises with every change, so that pictures know when to be redrawn.
  [[nodiscard]] int revision() const { return revision_; }
  /// Rises when something new should be brought into view.
  [[nodiscard]] int arrivals() const { return arrivals_; }
  [[nodiscard]] const std::string& error() const { return error_; }
  [[nodiscard]] const std::string& notice() const { return notice_; }
  void dismiss_error() { error_.clear(); }
  /// Runs a command, and keeps the message if it throws.
  bool attempt(const std::function<void()>& command);

  // These work in the background; `poll` takes their results in.
  /// Whatever the settings name; then a saved plan or route if one is given, or else a new plan if they are complete.
  void open(Settings settings, const std::filesystem::path& route = {}, std::vector<NamedArea> areas = {});
  void open_ship(const std::filesystem::path& file);
  /// The plan on show is sailed again in the new weather.
  void open_weather(std::vector<std::filesystem::path> files);
  /// A saved plan brings back its ship, forecast and settings.
  void open_route(const std::filesystem::path& file);
  /// Changes one of the voyage's options, and reads any files that it names.
  void set(const std::string& name, const Settings::Texts& texts);
  void plan();
  /// Keeps the track on show, and chooses its engine orders afresh.
  void plan_speeds();
  void export_to(const std::filesystem::path& file);

  [[nodiscard]] std::optional<BackgroundJob::Status> busy() const;
  void cancel();
  void poll();
  /// Whether the plan on show is about to get its cyclones and odds. That does not hold up other commands.
  [[nodiscard]] bool awaits_outlook() const;
  /// Blocks until the background work is done, and takes its result in.
  void wait();

  /// Changes settings, as one step of undo.
  void change(const std::function<void(Document&)>& edit);
  void add_area(std::span<const Position> corners);
  void add_plans(std::span<const Report::NamedPlan> plans);
  void remove_plan(std::size_t index);
  void show_plan(std::size_t index);

  // Each of these sails the edited route at once.
  /// `continues` joins the move to the one before in one step of undo, as a drag does.
  void move_waypoint(std::size_t index, Position position, bool continues = false);
  /// While a waypoint is held, nothing slower than the drag itself is worked out.
  void hold_waypoint(bool is_held) { holds_a_waypoint_ = is_held; }
  void insert_waypoint(std::size_t leg, Position position);
  void delete_waypoint(std::size_t index);

  [[nodiscard]] bool can_undo() const { return !past_.empty() && !job_; }
  [[nodiscard]] bool can_redo() const { return !future_.empty() && !job_; }
  void undo();
  void redo();
  /// What a study needs to work on the plan on show.
  [[nodiscard]] Job study_job() const;
  /// Whether a plan on the chart has not been written to a file that can bring it back.
  [[nodiscard]] bool has_unsaved_work() const;

  [[nodiscard]] UtcTime time() const { return time_; }
  /// From the start of the forecast or voyage to the end of the later.
  [[nodiscard]] std::optional<TimeSpan> timeline() const;
  void set_time(UtcTime time);

 private:
  using Work = std::function<void(Document&, const Progress&)>;
  void start(std::string stage, Work work, std::function<void()> afterwards = {});
  void commit(Document next, bool continues = false);
  void edit_route(const std::function<void(Route&)>& edit, bool continues);
  void step(std::vector<Document>& from, std::vector<Document>& to);
  void show_arrival();
  void take_in(std::unique_ptr<BackgroundJob>& job);
  void start_outlook();
  void replace(const std::shared_ptr<const ChartPlan>& quick, const std::shared_ptr<const ChartPlan>& full);
  void mark_saved(const std::shared_ptr<const ChartPlan>& plan, const std::filesystem::path& file);

  Document document_;
  std::vector<Document> past_;
  std::vector<Document> future_;
  std::set<std::shared_ptr<const ChartPlan>> saved_;
  std::filesystem::path plan_file_;
  UtcTime time_;
  int revision_ = 0;
  int arrivals_ = 0;
  std::string error_;
  std::string notice_;
  bool holds_a_waypoint_ = false;
  std::weak_ptr<const ChartPlan> outlook_for_;  ///< the last that was started, so that a failure is not tried again
  std::unique_ptr<BackgroundJob> outlook_job_;
  std::unique_ptr<BackgroundJob> job_;
};

}  // namespace keelway
