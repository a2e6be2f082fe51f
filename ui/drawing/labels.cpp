#include "ui/drawing/labels.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <sstream>

#include "ui/drawing/cairo_painter.hpp"

namespace keelway {

bool Labels::is_free(const Rect& box) const {
  return area_.contains({box.left, box.top}) && area_.contains({box.right(), box.bottom()}) &&
         std::ranges::none_of(taken_, [&](const Rect& other) { return other.meets(box); });
}

bool Labels::put(std::span<const Point> places, const std::string& text, const Font& font) {
  const double width = text_width(text, font);
  const auto box_at = [&](Point place) {
    return Rect{place.x - width / 2, place.y - font.size / 2, width, font.size}.grown(2);
  };
  const auto free = std::ranges::find_if(places, [&](Point place) { return is_free(box_at(place)); });
  if (free == places.end()) return false;
  reserve(box_at(*free));
  Font centred = font;
  centred.align = Align::Centre;
  scene_.text(*free, text, centred);
  return true;
}

bool Labels::put_beside(Point symbol, double radius, const std::string& text, const Font& font) {
  const double across = radius + text_width(text, font) / 2 + 3;
  const double up = radius + font.size / 2 + 3;
  const std::array places{symbol + Point{0, -up},     symbol + Point{across, 0},   symbol + Point{0, up},
                          symbol + Point{-across, 0}, symbol + Point{across, -up}, symbol + Point{-across, up},
                          symbol + Point{across, up}, symbol + Point{-across, -up}};
  return put(places, text, font);
}

bool Labels::put_along(const Polyline& line, const std::string& text, const Font& font) {
  if (line.empty()) return false;
  std::vector<Point> places;
  for (const double share : {0.5, 0.38, 0.62, 0.26, 0.74, 0.15, 0.85, 0.06, 0.94}) {
    places.push_back(line[static_cast<std::size_t>(share * static_cast<double>(line.size()))]);
  }
  return put(places, text, font);
}

std::vector<std::string> unbreakable_pieces(const std::string& text) {
  constexpr std::array<std::string_view, 10> units{"m", "nm", "kn", "t", "h", "d", "min", "s", "%", "rpm"};
  std::vector<std::string> pieces;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    const std::string before = pieces.empty() ? " " : pieces.back();
    const bool is_longitude = (before.ends_with("'N") || before.ends_with("'S")) && word.find("°") != std::string::npos;
    const bool is_unit = std::isdigit(static_cast<unsigned char>(before.back())) != 0 &&
                         std::ranges::find(units, word.substr(0, word.find_first_of(".,;:)"))) != units.end();
    if (is_longitude || is_unit) {
      pieces.back() += " " + word;
    } else {
      pieces.push_back(word);
    }
  }
  return pieces;
}

std::vector<std::string> wrapped(const std::string& text, const Font& font, double width) {
  std::vector<std::string> lines;
  for (const std::string& word : unbreakable_pieces(text)) {
    if (!lines.empty() && text_width(lines.back() + " " + word, font) <= width) {
      lines.back() += " " + word;
    } else {
      lines.push_back(fitted(word, font, width));
    }
  }
  return lines;
}

std::string fitted(std::string text, const Font& font, double width) {
  if (text_width(text, font) <= width) return text;
  const auto drop_a_character = [&] {
    while (!text.empty() && (static_cast<unsigned char>(text.back()) & 0xC0U) == 0x80U) text.pop_back();
    if (!text.empty()) text.pop_back();
  };
  constexpr std::size_t more_than_ever_fits = 600;
  while (text.size() > more_than_ever_fits) drop_a_character();
  while (!text.empty() && text_width(text + "…", font) > width) drop_a_character();
  return text + "…";
}

std::string sentence_case(std::string_view text) {
  std::string result(text);
  if (!result.empty()) result[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(result[0])));
  return result;
}

}  // namespace keelway
