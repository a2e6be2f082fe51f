#include "ui/window/workbench.hpp"

#include <algorithm>
#include <utility>

#include "charts/geometry/shapes.hpp"
#include "core/storage/files.hpp"
#include "planner/files/route_files.hpp"
#include "ui/drawing/cairo_painter.hpp"
#include "ui/drawing/chart/chart_picture.hpp"
#include "ui/reports/plan_files.hpp"
#include "ui/settings/assignment_settings.hpp"
#include "ui/settings/call_settings.hpp"
#include "ui/settings/saved_setup.hpp"
#include "ui/settings/voyage_options.hpp"
#include "ui/window/document_work.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_undo_steps = 100;

/// A zigzag whose turns were moved is no longer the one that was worked out.
void unmark_zigzag_at(Route& route, std::size_t index) {
  std::vector<Waypoint>& waypoints = route.waypoints;
  waypoints[index].zigzag.reset();
  if (index > 0) waypoints[index - 1].zigzag.reset();
}

}  // namespace

Workbench::Workbench(Charts charts, const DiskCache& cache)
    : document_{Resources(World(std::move(charts), {}, cache))} {}

bool Workbench::attempt(const std::function<void()>& command) {
  try {
    command();
    return true;
  } catch (const Cancelled&) {
    notice_ = "Cancelled.";
  } catch (const NoPlanError& error) {
    error_ = fmt::format("No plan: {}.", error.what());
  } catch (const std::exception& error) {
    // A message may start with a file's name, so its first letter stays as it is.
    error_ = fmt::format("{}.", error.what());
  }
  return false;
}

void Workbench::commit(Document next, bool continues) {
  if (!continues) past_.push_back(document_);
  if (past_.size() > most_undo_steps) past_.erase(past_.begin());
  future_.clear();
  document_ = std::move(next);
  notice_.clear();
  ++revision_;
  set_time(time_);
}

void Workbench::start(std::string stage, Work work, std::function<void()> afterwards) {
  if (job_) return;
  error_.clear();
  job_ = std::make_unique<BackgroundJob>(
      std::move(stage),
      [this, copy = document_, job = std::move(work), then = std::move(afterwards)](const Progress& progress) mutable {
        job(copy, progress);
        return BackgroundJob::Finish([this, copy, then] {
          commit(copy);
          show_arrival();
          if (then) then();
        });
      });
}

void Workbench::show_arrival() {
  ++arrivals_;
  const ChartPlan* active = document_.active_plan();
  set_time(active != nullptr ? telling_time(active->plan) : document_.settings.time("depart").value_or(time_));
}

void Workbench::open(Settings settings, const std::filesystem::path& route, std::vector<NamedArea> areas) {
  std::vector<std::string> missing;
  // Last week's forecast may well be gone. A saved plan must still open, with what is open now in its place.
  for (const Option& option : voyage_options()) {
    const auto is_gone = [](const std::filesystem::path& path) { return !std::filesystem::exists(path); };
    if (!option.is_input || settings.source(option.name).find(": setup:") == std::string::npos ||
        std::ranges::none_of(settings.paths(option.name), is_gone))
      continue;
    missing.push_back(option.name);
    settings.set(option.name, document_.settings.list(option.name));
  }
  const auto load = [settings, kept_areas = std::move(areas)](Document& document, const Progress& progress) {
    document.areas = kept_areas;
    document.active.reset();
    load_settings(document, settings, progress);
  };
  // Two jobs, so that the ship and the forecast stay open if the second fails.
  start("Opening", load, [this, route, missing, has_departure = settings.has("depart")] {
    const auto sail = [=](Document& document, const Progress& progress) {
      if (!has_departure) document.settings.set("depart", {});
      add_route(document, route, progress);
    };
    if (!route.empty())
      start("Sailing the route", sail, [this, missing, route] {
        mark_saved(document_.plans.back(), route);
        if (!missing.empty())
          error_ = fmt::format(
              "The plan is open, but files that it was made with are gone ({}). Its figures are for those that are "
              "open now.",
              join(missing, ", "));
      });
    const bool has_start = document_.start || document_.settings.has("from");
    if (route.empty() && document_.resources.model && has_start && has_departure) plan();
  });
}

void Workbench::set(const std::string& name, const Settings::Texts& texts) {
  const bool picks_an_advisory = name == "depart" && document_.settings.has("cyclone");
  const bool is_of_rotation = std::ranges::count(rotation_options(), name, &Option::name) > 0;
  if (is_of_rotation || (!voyage_option(name).is_input && !picks_an_advisory && name != "condition"))
    return change([&](Document& document) { document.settings.set(name, texts); });
  start("Opening", [name, texts](Document& document, const Progress& progress) {
    document.settings.set(name, texts);
    document.resources.forget(name);
    if (name == "ship") document.settings.set("condition", {});
    check_settings(document.settings);
    load_files(document, progress);
    // Another ship's engine orders mean nothing to her.
    if (name == "ship") document.active.reset();
    if (name != "depart" && name != "ports") add_plan_sailed_again(document, progress);
  });
}

void Workbench::open_ship(const std::filesystem::path& file) { set("ship", {file.string()}); }

void Workbench::open_weather(std::vector<std::filesystem::path> files) { set("weather", {files.begin(), files.end()}); }

void Workbench::open_route(const std::filesystem::path& file) {
  attempt([&] {
    if (file_ending(file) == ".toml") return open(read_voyage_file(file).without({"out", "route"}));
    if (auto saved = read_saved_setup(file)) return open(saved->settings, file, saved->areas);
    start(
        "Sailing the route",
        [file](Document& document, const Progress& progress) { add_route(document, file, progress); },
        [this, file] { mark_saved(document_.plans.back(), file); });
  });
}

void Workbench::add_plans(std::span<const Report::NamedPlan> plans) {
  change([&](Document& document) {
    for (const Report::NamedPlan& made : plans) add_made_plan(document, made);
  });
}

void Workbench::plan() { start("Planning", add_new_plan); }
void Workbench::plan_speeds() { start("Planning", add_speed_plan); }

void Workbench::export_to(const std::filesystem::path& file) {
  if (job_) return;
  if (!document_.active) {
    error_ = "There is no plan to export.";
    return;
  }
  const auto write = [this, file, shown = document_.plans[*document_.active]](const Progress& progress) {
    const auto full =
        shown->lacks_outlook() ? std::make_shared<const ChartPlan>(with_outlook(*shown, progress)) : shown;
    write_file(file, plan_file_bytes(*full, file));
    return BackgroundJob::Finish([this, file, shown, full] {
      replace(shown, full);
      if (!is_picture_file(file)) mark_saved(full, file);
      notice_ = fmt::format("Wrote {}", file.string());
    });
  };
  job_ = std::make_unique<BackgroundJob>("Writing", write);
}

std::optional<BackgroundJob::Status> Workbench::busy() const {
  return job_ ? std::optional(job_->status()) : std::nullopt;
}

void Workbench::cancel() {
  if (job_) job_->cancel();
}

bool Workbench::awaits_outlook() const {
  const ChartPlan* active = document_.active_plan();
  return outlook_job_ || (active != nullptr && active->lacks_outlook() && active != outlook_for_.lock().get());
}

void Workbench::start_outlook() {
  if (job_ || outlook_job_ || holds_a_waypoint_ || !document_.active || !awaits_outlook()) return;
  const std::shared_ptr<const ChartPlan> quick = document_.plans[*document_.active];
  outlook_for_ = quick;
  outlook_job_ = std::make_unique<BackgroundJob>("Odds", [this, quick](const Progress& progress) {
    return BackgroundJob::Finish(
        [this, quick, full = std::make_shared<const ChartPlan>(with_outlook(*quick, progress))] {
          replace(quick, full);
        });
  });
}

/// No step of undo: it is the same plan, wherever it stands.
void Workbench::replace(const std::shared_ptr<const ChartPlan>& quick, const std::shared_ptr<const ChartPlan>& full) {
  std::ranges::replace(document_.plans, quick, full);
  for (std::vector<Document>* history : {&past_, &future_}) {
    for (Document& document : *history) std::ranges::replace(document.plans, quick, full);
  }
  ++revision_;
}

void Workbench::take_in(std::unique_ptr<BackgroundJob>& job) {
  const std::unique_ptr<BackgroundJob> taken = std::move(job);
  attempt([&] { taken->take()(); });
}

void Workbench::poll() {
  if (job_ && job_->is_done()) take_in(job_);
  // A running job has its own copy of the document, which would bring the quick plan back.
  if (!job_ && outlook_job_ && outlook_job_->is_done()) take_in(outlook_job_);
  start_outlook();
}

void Workbench::wait() {
  for (start_outlook(); job_ || outlook_job_; start_outlook()) take_in(job_ ? job_ : outlook_job_);
}

void Workbench::change(const std::function<void(Document&)>& edit) {
  // A running job would overwrite the change with its own copy of the document.
  if (job_) return;
  attempt([&] {
    Document next = document_;
    edit(next);
    check_settings(next.settings);
    commit(std::move(next));
  });
}

void Workbench::add_area(std::span<const Position> corners) {
  change([&](Document& document) {
    if (corners.size() < 3) throw InputError("an area needs three or more corners");
    document.areas.push_back({fmt::format("Area {}", document.areas.size() + 1), Outlines({ring_through(corners)})});
    if (!document.active) return;
    // The plan on show is judged against the new area at once.
    ChartPlan judged = *document.active_plan();
    judged.assignment.restrictions.areas_to_avoid.push_back(document.areas.back());
    document.plans[*document.active] = std::make_shared<const ChartPlan>(edited(judged, judged.plan.voyage.route));
  });
}

void Workbench::remove_plan(std::size_t index) {
  change([&](Document& document) {
    document.plans.erase(document.plans.begin() + static_cast<std::ptrdiff_t>(index));
    if (document.active && (*document.active > index || *document.active == document.plans.size())) {
      document.active = document.plans.empty() ? std::nullopt : std::optional(*document.active - 1);
    }
  });
}

void Workbench::show_plan(std::size_t index) {
  if (job_ || index >= document_.plans.size()) return;
  document_.active = index;
  ++revision_;
  set_time(time_);
}

void Workbench::edit_route(const std::function<void(Route&)>& edit, bool continues) {
  if (job_ || !document_.active) return;
  attempt([&] {
    Document next = document_;
    Route route = document_.active_plan()->plan.voyage.route;
    edit(route);
    next.plans[*next.active] = std::make_shared<const ChartPlan>(edited(*document_.active_plan(), route));
    commit(std::move(next), continues);
  });
}

void Workbench::move_waypoint(std::size_t index, Position position, bool continues) {
  edit_route(
      [&](Route& route) {
        route.waypoints.at(index).position = position;
        route.waypoints[index].name.clear();
        unmark_zigzag_at(route, index);
      },
      continues);
}

void Workbench::insert_waypoint(std::size_t leg, Position position) {
  edit_route(
      [&](Route& route) {
        Waypoint& before = route.waypoints.at(leg);
        before.zigzag.reset();
        const Waypoint added{.position = position,
                             .geometry = before.geometry,
                             .order = before.order,
                             .cross_track = before.cross_track,
                             .rtz_leg = before.rtz_leg};
        route.waypoints.insert(route.waypoints.begin() + static_cast<std::ptrdiff_t>(leg) + 1, added);
      },
      false);
}

void Workbench::delete_waypoint(std::size_t index) {
  edit_route(
      [&](Route& route) {
        if (route.waypoints.size() <= 2 || index >= route.waypoints.size())
          throw InputError("a route needs two waypoints");
        unmark_zigzag_at(route, index);
        route.waypoints.erase(route.waypoints.begin() + static_cast<std::ptrdiff_t>(index));
      },
      false);
}

void Workbench::step(std::vector<Document>& from, std::vector<Document>& to) {
  if (job_ || from.empty()) return;
  to.push_back(std::exchange(document_, from.back()));
  from.pop_back();
  ++revision_;
  set_time(time_);
}

void Workbench::undo() { step(past_, future_); }
void Workbench::redo() { step(future_, past_); }

void Workbench::mark_saved(const std::shared_ptr<const ChartPlan>& plan, const std::filesystem::path& file) {
  saved_.insert(plan);
  plan_file_ = file;
}

Job Workbench::study_job() const {
  Job job = document_.job();
  job.shown_file = plan_file_;
  return job;
}

bool Workbench::has_unsaved_work() const {
  return std::ranges::any_of(document_.plans, [&](const auto& plan) { return !saved_.contains(plan); });
}

std::optional<TimeSpan> Workbench::timeline() const {
  const ChartPlan* active = document_.active_plan();
  if (active == nullptr) return document_.resources.world.forecast().span();
  const Plan& plan = active->plan;
  TimeSpan span{plan.voyage.departure(),
                std::max(plan.voyage.arrival(), plan.baseline ? plan.baseline->arrival() : UtcTime())};
  if (const auto forecast = active->assignment.world.forecast().span())
    span = {std::min(span.first, forecast->first), std::max(span.last, forecast->last)};
  return span;
}

void Workbench::set_time(UtcTime time) {
  const auto span = timeline();
  time_ = span ? std::clamp(time, span->first, span->last) : time;
}

}  // namespace keelway
