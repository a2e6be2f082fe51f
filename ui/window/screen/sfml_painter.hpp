#pragma once

#include <set>
#include <utility>

#include <SFML/Graphics.hpp>

#include "ui/drawing/scene.hpp"

namespace keelway {

/// Paints scenes with SFML. Lines get soft edges from their own geometry, as software renderers cannot afford
/// multisampling.
class SfmlPainter {
 public:
  /// `scale` is the screen's pixels for one of a scene's.
  explicit SfmlPainter(double scale);
  void paint(const Scene& scene, sf::RenderTarget& target);
  [[nodiscard]] double scale() const { return scale_; }
  /// Dear ImGui's names of the canvases that were painted since this was last asked.
  std::set<void*> take_repainted() { return std::exchange(repainted_, {}); }
  void note_repainted(void* canvas) { repainted_.insert(canvas); }

 private:
  void paint(const Fill& fill);
  void paint(const Lines& lines);
  void paint(const Text& text);
  void paint(const Image& image);
  void add_stroke(const Polyline& line, double width, Colour colour);
  void add_quad(const std::array<sf::Vertex, 4>& corners);
  void flush();

  double scale_;
  sf::Font regular_;
  sf::Font bold_;
  sf::Texture texture_;
  sf::RenderTarget* target_ = nullptr;
  std::vector<sf::Vertex> triangles_;
  std::set<void*> repainted_;
};

/// A picture that is painted when it changes, and shown by Dear ImGui on every frame.
class Canvas {
 public:
  /// `size` is in the scenes' pixels.
  void paint(SfmlPainter& painter, Point size, Colour ground, std::initializer_list<const Scene*> scenes);
  /// At Dear ImGui's cursor.
  void show() const;
  /// A part of it, over whatever is there, with its own corner at `corner` on the screen. `part` is in the scenes'
  /// pixels.
  void show_part(Point corner, const Rect& part, double scale) const;

 private:
  [[nodiscard]] void* name() const;

  sf::RenderTexture texture_;
};

}  // namespace keelway
