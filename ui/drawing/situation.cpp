#include "ui/drawing/situation.hpp"

#include <fmt/core.h>

#include "core/text/text.hpp"
#include "ui/drawing/labels.hpp"

namespace keelway {

std::string three_figures(Angle direction) {
  return fmt::format("{:03}°", std::lround(in_degrees(compass(direction))) % 360);
}

std::string describe(const Conditions& conditions) {
  std::vector<std::string> parts;
  for (const WaveSystem& system : conditions.sea.systems()) {
    if (system.height < metres(0.05)) continue;
    parts.push_back(fmt::format("{} {:.1f} m, {:.1f} s from {}", system.kind == WaveKind::Swell ? "swell" : "sea",
                                system.height.si(), system.peak_period.si(), three_figures(system.from)));
  }
  if (parts.empty()) parts.emplace_back("calm sea");
  const Speed wind = conditions.wind.speed();
  parts.push_back(wind > knots(0.5)
                      ? fmt::format("wind {:.0f} kn from {}", in_knots(wind), three_figures(conditions.wind.from()))
                      : "no wind");
  if (conditions.depth) parts.push_back(fmt::format("depth {:g} m", conditions.depth->si()));
  return sentence_case(join(parts, "; "));
}

Scene titled_page(std::string_view title, const Ship& ship, const Situation& situation, const Palette& palette) {
  Scene page{1200, 850};
  page.fill(page.bounds().outline(), palette.paper);
  const auto write = [&](double y, const std::string& text, const Font& font) {
    page.text({30, y}, fitted(text, font, 1140), font);
  };
  write(32, fmt::format("{}: {}{}", title, ship.name, situation.place.empty() ? "" : ", " + situation.place),
        palette.bold_font(20));
  const std::vector<std::string> estimated = situation.conditions.estimated.names();
  write(58,
        fmt::format("Heading {}. {}.{}", three_figures(situation.heading), describe(situation.conditions),
                    estimated.empty() ? "" : " Estimated: " + join(estimated, ", ") + "."),
        palette.font(13));
  return page;
}

std::string describe(const EngineSetting& setting) {
  const auto* rate = std::get_if<ShaftRate>(&setting);
  return rate != nullptr ? fmt::format("{:.0f} rpm", in_rpm(*rate))
                         : fmt::format("{:.0f} kW", in_kilowatts(std::get<Power>(setting)));
}

}  // namespace keelway
