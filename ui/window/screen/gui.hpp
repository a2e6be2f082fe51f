#pragma once

#include <deque>
#include <string>

#include <SFML/Graphics/RenderWindow.hpp>
#include <SFML/Window/Event.hpp>

#include "ui/drawing/palette.hpp"
#include "ui/window/screen/screen_damage.hpp"

namespace keelway {

/// Dear ImGui in an SFML window.
class Gui {
 public:
  Gui(sf::RenderWindow& window, double scale);
  Gui(const Gui&) = delete;
  Gui& operator=(const Gui&) = delete;
  ~Gui();

  void use(const Palette& palette) const;
  void queue(const sf::Event& event) { events_.push_back(event); }
  [[nodiscard]] bool has_queued_events() const { return !events_.empty(); }
  void begin_frame(double seconds_passed);
  void end_frame(Colour ground, const std::set<ImTextureID>& repainted);

 private:
  [[nodiscard]] bool holds_the_last_frame(Colour ground) const;
  /// False once the frame has had a button or key change: Dear ImGui sees only states, and would miss a quick click.
  bool feed(const sf::Event& event);

  sf::RenderWindow& window_;
  double scale_;
  std::string clipboard_;
  std::deque<sf::Event> events_;
  bool is_software_ = false;  ///< then only what has changed is drawn
  ScreenDamage damage_;
  unsigned frames_ = 0;
};

}  // namespace keelway
