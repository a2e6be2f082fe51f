#include "charts/rules/polar_waters.hpp"

namespace keelway {
namespace {

/// The area between a line once round the earth, from 180 W to 180 E, and a pole.
Outlines cap(std::initializer_list<std::pair<double, double>> border, double pole) {
  Ring ring;
  const auto add = [&](double lat, double lon) { ring.push_back({degrees(lon).si(), to_chart(lat_lon(lat, 0)).y}); };
  for (const auto& [lat, lon] : border) add(lat, lon);
  add(pole, 180);
  add(pole, -180);
  ring.push_back(ring.front());
  return Outlines({ring});
}

}  // namespace

std::vector<NamedArea> polar_waters() {
  // Over land the border only has to keep the Gulf of Alaska and the Sea of Okhotsk out.
  return {{"Arctic waters", cap({{60, -180},
                                 {60, -162},
                                 {63, -152},
                                 {63, -135},
                                 {60, -120},
                                 {60, -56.62},
                                 {58, -42},
                                 {64.62, -35.45},
                                 {67.07, -26.56},
                                 {70.83, -8.99},
                                 {73.53, 19.02},
                                 {68.64, 43.38},
                                 {65, 50},
                                 {64, 167},
                                 {62, 168},
                                 {60, 170.3},
                                 {60, 180}},
                                90)},
          {"Antarctic waters", cap({{-60, -180}, {-60, 180}}, -90)}};
}

}  // namespace keelway
