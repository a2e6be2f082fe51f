#include "ui/window/screen/chart_window.hpp"

#include <utility>

#include "core/storage/files.hpp"
#include "ui/drawing/cairo_painter.hpp"
#include "ui/window/screen/chart_panel.hpp"
#include "ui/window/screen/details_panel.hpp"
#include "ui/window/screen/gui.hpp"
#include "ui/window/screen/menus.hpp"
#include "ui/window/screen/ship_panel.hpp"
#include "ui/window/screen/voyage_panel.hpp"

namespace keelway {
namespace {

constexpr Point least_size{1280, 720};

Point size_for(const WindowSettings& settings) {
  const sf::VideoMode screen = sf::VideoMode::getDesktopMode();
  const auto most_of = [](double whole, double least) {
    return whole <= 1.25 * least ? whole : std::round(0.9 * whole);
  };
  return settings.size.value_or(Point{most_of(screen.width, least_size.x), most_of(screen.height, least_size.y)});
}

/// In quarter steps, and never so large that the window holds less than the least size.
double scale_for(const WindowSettings& settings) {
  const Point size = size_for(settings);
  return settings.scale.value_or(std::max(std::floor(4 * std::min(size.x / 1600, size.y / 900)) / 4, 1.0));
}

}  // namespace

struct ChartWindow::Parts {
  Parts(Workbench& workbench, const WindowSettings& settings)
      : window(sf::VideoMode(static_cast<unsigned>(size_for(settings).x), static_cast<unsigned>(size_for(settings).y)),
               "Keelway"),
        gui(window, scale_for(settings)),
        desk(workbench, scale_for(settings), settings.lighting) {
    desk.layers.enc_category = settings.enc_category;
    desk.wanted_extent = settings.extent;
  }

  sf::RenderWindow window;
  Gui gui;
  Desk desk;
  Menus menus{desk};
  VoyagePanel voyage{desk};
  ChartPanel chart{desk};
  ShipPanel ship{desk};
  DetailsPanel details{desk};
  std::optional<Lighting> styled_for;
  std::string title;
  double study_width = 0;
  sf::Clock clock;

  /// Returns whether there were any.
  bool take_events() {
    bool any = false;
    for (sf::Event event{}; window.pollEvent(event); any = true) {
      if (event.type == sf::Event::Closed) menus.ask_to_quit();
      gui.queue(event);
    }
    return any;
  }

  /// The whole timeline plays in about half a minute.
  void advance_time(double seconds_passed) {
    Workbench& workbench = desk.workbench;
    const auto span = workbench.timeline();
    if (!span) desk.playing = false;
    if (!span || !desk.playing || chart.is_loading()) return;
    const UtcTime from = workbench.time() >= span->last ? span->first : workbench.time();
    workbench.set_time(from + (span->last - span->first) * (std::min(seconds_passed, 0.2) / 30));
    desk.playing = workbench.time() < span->last;
  }

  void show_status(const Rect& area) const {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ems(0.7), ems(0.3)});
    const Panel panel("status", area, ImGuiWindowFlags_NoScrollbar);
    ImGui::PopStyleVar();
    const Palette& palette = desk.palette();
    const std::string hint(desk.tools.hint());
    const std::string& notice = desk.workbench.notice();
    if (!hint.empty() || !notice.empty()) {
      put_bold(hint.empty() ? notice : hint, hint.empty() ? palette.safe : palette.magenta);
      ImGui::SameLine(0, ems(2));
    }
    const bool reads = !desk.read_out.empty();
    put_fitted(reads ? desk.read_out : "An aid to planning, not a type-approved ECDIS.  F1 lists the keys.",
               ImGui::GetContentRegionAvail().x, reads ? palette.ink : palette.faint_ink);
  }

  void show_panels() {
    const Point size = to_point(ImGui::GetIO().DisplaySize);
    const double top = menus.show_bar();
    const double bottom = size.y - std::round(ems(1.7));
    const bool panels = menus.shows_panels();
    const bool has_details = panels && desk.document().active;
    const double study = menus.studies().docked_width();
    if (std::exchange(study_width, study) != study) desk.wants_fit = true;
    const double left = panels && (study == 0 || size.x - study > ems(50)) ? std::round(ems(22)) : 0;
    const double right = study > 0     ? study
                         : has_details ? std::round(std::clamp(0.225 * size.x, 1.0 * ems(21.5), 1.0 * ems(30)))
                                       : 0;
    const double under = std::round(has_details ? std::clamp(0.27 * size.y, 1.0 * ems(13.5), 1.0 * ems(19)) : ems(2.7));
    const double middle = std::max(size.x - left - right, 32.0);
    if (left > 0) voyage.show({0, top, left, bottom - top});
    details.show({left, bottom - under, middle, under}, !has_details);
    chart.show({left, top, middle, std::max(bottom - under - top, 32.0)});
    if (has_details && study == 0) ship.show({left + middle, top, right, bottom - top});
    show_status({0, bottom, size.x, size.y - bottom});
    menus.handle_keys();
    menus.show_dialogs();
  }

  void show_title() {
    const ChartPlan* active = desk.document().active_plan();
    std::string wanted = "Keelway";
    if (active != nullptr)
      wanted += fmt::format(" - {} - {:.1f} t - {}", active->label(), in_tonnes(active->plan.voyage.fuel()),
                            to_string(desk.workbench.time()));
    if (desk.workbench.has_unsaved_work()) wanted += " - unsaved";
    if (!desk.playing && std::exchange(title, wanted) != wanted) window.setTitle(wanted);
  }

  void compose() {
    const double seconds_passed = clock.restart().asSeconds();
    desk.workbench.poll();
    desk.workbench.attempt([&] { desk.study.poll(); });
    advance_time(seconds_passed);
    if (std::exchange(styled_for, desk.lighting) != desk.lighting) gui.use(desk.palette());
    gui.begin_frame(seconds_passed);
    show_panels();
    gui.end_frame(desk.palette().paper, desk.painter.take_repainted());
    show_title();
  }

  [[nodiscard]] bool is_working() {
    return desk.workbench.busy() || desk.workbench.awaits_outlook() || chart.is_loading() || chart.is_behind() ||
           desk.study.is_starting() || menus.studies().is_waiting();
  }
};

ChartWindow::ChartWindow(Workbench& workbench, const WindowSettings& settings) {
  sf::err().rdbuf(nullptr);  // SFML remarks on harmless things, such as a driver with no vertical sync
  parts_ = std::make_unique<Parts>(workbench, settings);
}
ChartWindow::~ChartWindow() = default;

void ChartWindow::draw_frame() {
  parts_->take_events();
  parts_->compose();
  parts_->window.display();
}

void ChartWindow::run() {
  // Dear ImGui needs a few frames to come to rest. After them nothing is drawn until something happens.
  constexpr int frames_to_rest = 12;
  for (int frames_left = frames_to_rest; !parts_->menus.quitting();) {
    const bool lively = parts_->gui.has_queued_events() || parts_->desk.playing || parts_->is_working() ||
                        parts_->desk.study.busy() || ImGui::GetIO().WantTextInput;
    if (parts_->take_events() || lively) frames_left = frames_to_rest;
    const sf::Clock frame;
    if (frames_left > 0) {
      --frames_left;
      draw_frame();
    }
    // While planning, the cores are better spent on the plan.
    const int milliseconds = parts_->gui.has_queued_events()                              ? 0
                             : parts_->desk.workbench.busy() || parts_->desk.study.busy() ? 60
                                                                                          : 16;
    sf::sleep(sf::milliseconds(milliseconds) - frame.getElapsedTime());
  }
}

void ChartWindow::settle() {
  parts_->desk.workbench.wait();
  constexpr int frames_to_rest = 15;
  for (int quiet = 0; quiet < frames_to_rest; quiet = parts_->is_working() ? 0 : quiet + 1) draw_frame();
}

void ChartWindow::start_study(const Command& command, const Settings& own) {
  parts_->menus.studies().start_when_idle(command, own);
}

void ChartWindow::play() { parts_->desk.playing = true; }
void ChartWindow::pan(Point by) { parts_->desk.view.pan(by); }

void ChartWindow::save_screenshot(const std::filesystem::path& file) {
  settle();
  parts_->compose();
  const sf::Vector2u size = parts_->window.getSize();
  sf::Texture texture;
  texture.create(size.x, size.y);
  texture.update(parts_->window);
  const sf::Image captured = texture.copyToImage();
  Scene scene{1.0 * size.x, 1.0 * size.y};
  Image image{scene.bounds(), static_cast<int>(size.x), static_cast<int>(size.y)};
  for (const sf::Uint8* pixel = captured.getPixelsPtr(); image.pixels.size() < std::size_t{size.x} * size.y; pixel += 4)
    image.pixels.push_back({pixel[0], pixel[1], pixel[2], 255});
  // The bottom left pixel carries the frame's signature, which would make two equal pictures differ.
  const std::size_t corner = image.pixels.size() - size.x;
  image.pixels.at(corner) = image.pixels.at(corner + 1);
  scene.shapes.emplace_back(std::move(image));
  write_file(file, paint_file({&scene, 1}, file));
}

}  // namespace keelway
