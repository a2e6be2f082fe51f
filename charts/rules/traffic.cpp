#include "charts/rules/traffic.hpp"

#include <array>
#include <regex>

#include "charts/geometry/shapes.hpp"
#include "charts/geometry/vector_file.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

constexpr Angle widest_in_a_lane = degrees(30);
constexpr Angle widest_off_square = degrees(26);
constexpr Length usual_half_width = nautical_miles(0.5);
constexpr Length widest_half_width = nautical_miles(4);
constexpr Length shoulder_width = nautical_miles(12);
constexpr Length shoulders_open_within = nautical_miles(25);

struct LaneLine {
  std::string name;
  std::vector<ChartPoint> line;
  std::optional<Length> width;
};

std::string kind_of(const VectorFeature& feature) {
  // GDAL's export of OpenStreetMap packs the tags into one text.
  static const std::regex packed(R"re("seamark:type"=>"(\w{1,40})")re");
  const std::string tags = feature.property({"other_tags"});
  std::smatch parts;
  return name_key(std::regex_search(tags, parts, packed) ? parts.str(1)
                                                         : feature.property({"seamark:type", "kind", "type"}));
}

/// Each piece of a lane's middle line becomes a band that reaches to the nearest border on either side.
void widen(const LaneLine& lane, const Outlines& borders, std::vector<Lane>& lanes) {
  for (std::size_t i = 1; i < lane.line.size(); ++i) {
    const ChartPoint a = lane.line[i - 1];
    const ChartPoint b = lane.line[i];
    if (norm(b - a) == 0) continue;
    const ChartPoint middle = mix(a, b, 0.5);
    const ChartPoint per_metre = ChartPoint{b.y - a.y, a.x - b.x} * (1 / norm(b - a) / chart_scale(middle.y).si());
    const auto side = [&](double sign) {
      std::vector<double> shares;
      if (!lane.width) borders.add_crossings(middle, middle + per_metre * (sign * widest_half_width.si()), shares);
      const Length reach = lane.width       ? *lane.width / 2
                           : shares.empty() ? usual_half_width
                                            : widest_half_width * std::ranges::min(shares);
      return per_metre * (sign * reach.si());
    };
    const ChartPoint right = side(1);
    const ChartPoint left = side(-1);
    lanes.push_back({lane.name, Outlines({{a + right, b + right, b + left, a + left, a + right}}),
                     direction_of(b.x - a.x, b.y - a.y)});
  }
}

/// Twice its area over its perimeter: the width of a long band.
Length width_of(const Outlines& outlines) {
  double area = 0;
  double perimeter = 1e-12;
  for (const Ring& ring : outlines.rings()) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      area += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
      perimeter += norm(ring[i] - ring[i - 1]);
    }
  }
  return chart_scale(outlines.bounds().low.y) * (std::abs(area) / perimeter);
}

}  // namespace

void read_traffic(const std::filesystem::path& file, TrafficRules& rules) {
  const std::size_t before = rules.lanes.size() + rules.speed_areas.size();
  std::vector<LaneLine> lines;
  std::vector<Ring> borders;
  read_features(file, [&](VectorFeature feature) {
    const std::string kind = kind_of(feature);
    const std::string name = feature.property({"name"});
    const std::string direction = feature.property({"direction_deg", "orient", "seamark:separation_lane:orientation"});
    const std::string width = feature.property({"width_nm"});
    std::vector<Ring>& rings = feature.shapes.rings;
    if (const std::string limit = feature.property({"speed_limit_kn"}); !limit.empty()) {
      if (rings.empty()) throw InputError("a speed limit needs a polygon");
      rules.speed_areas.push_back(
          {name.empty() ? file.filename().string() : name, Outlines(rings), knots(typed_number(limit, {1, 60}))});
    }
    if (kind == "separationzone" || kind == "separationboundary" || kind == "separationline" ||
        kind == "inshoretrafficzone") {
      std::ranges::move(feature.shapes.as_rings(), std::back_inserter(borders));
      for (Ring& line : feature.shapes.lines) {
        if (norm(line.back() - line.front()) > 1e-9) continue;
        line.back() = line.front();
        orient(rings.emplace_back(line));
      }
      if (kind == "separationzone" && !rings.empty()) rules.lanes.push_back({name, Outlines(rings)});
    } else if (!rings.empty() && !direction.empty()) {
      rules.lanes.push_back({name, Outlines(rings), degrees(typed_number(direction, {0, 360}))});
    } else if (kind == "separationlane" || kind == "lane" || !width.empty()) {
      if (!rings.empty()) throw InputError("a lane that is a polygon needs 'direction_deg'");
      for (const auto& line : feature.shapes.lines)
        lines.push_back(
            {name, line,
             width.empty() ? std::nullopt : std::optional(nautical_miles(typed_number(width, {0.01, 20})))});
    }
  });
  const Outlines all_borders(std::move(borders));
  for (const LaneLine& line : lines) widen(line, all_borders, rules.lanes);
  if (rules.lanes.size() + rules.speed_areas.size() == before) {
    throw InputError(
        "{}: holds no traffic lane, separation zone or speed limit; a lane needs 'direction_deg' or 'width_nm', and a "
        "limit 'speed_limit_kn'",
        file.string());
  }
}

Lanes::Lanes(std::vector<Lane> lanes) : lanes_(std::move(lanes)) {
  std::vector<ChartBox> boxes;
  for (const Lane& lane : lanes_) {
    boxes.push_back(lane.outlines.bounds());
    widths_.push_back(width_of(lane.outlines));
  }
  index_ = BoxIndex(boxes);
}

std::optional<Angle> Lanes::direction_near(ChartPoint point) const {
  double least = nautical_miles(10) / chart_scale(point.y);
  std::optional<Angle> direction;
  for (const std::size_t i : index_.meeting(ChartBox::around(point, point, least))) {
    const auto nearest =
        lanes_[i].direction && !lanes_[i].is_shoulder ? lanes_[i].outlines.nearest_edge(point, least) : std::nullopt;
    if (!nearest) continue;
    least = norm(*nearest - point);
    direction = lanes_[i].direction;
  }
  return direction;
}

Lanes Lanes::with_shoulders(std::span<const Position> places) const {
  std::vector<Lane> lanes = lanes_;
  for (const Lane& lane : lanes_) {
    if (!lane.direction || lane.outlines.empty()) continue;
    const Ring& ring = lane.outlines.rings().front();
    const ChartPoint ahead{sin(*lane.direction), cos(*lane.direction)};
    const ChartPoint abeam{ahead.y, -ahead.x};
    const auto is_near = [&](Position place) {
      const ChartPoint point = to_chart(place, ring.front());
      return lane.outlines.comes_within(point, point, shoulders_open_within / chart_scale(point.y));
    };
    if (std::ranges::any_of(places, is_near)) continue;
    const auto [back, front] = std::ranges::minmax(ring, {}, [&](ChartPoint point) { return dot(point, ahead); });
    const double edge = dot(std::ranges::max(ring, {}, [&](ChartPoint point) { return dot(point, abeam); }), abeam);
    const ChartPoint a = ahead * dot(back, ahead) + abeam * edge;
    const ChartPoint b = ahead * dot(front, ahead) + abeam * edge;
    const ChartPoint out = abeam * (shoulder_width / chart_scale(a.y));
    lanes.push_back({lane.name, Outlines({{a, a + out, b + out, b, a}}), lane.direction, true});
  }
  return Lanes(std::move(lanes));
}

std::optional<LaneFault> Lanes::fault(ChartPoint from, ChartPoint to, bool strict) const {
  if (lanes_.empty()) return std::nullopt;
  if (!strict) return fault_on_line(from, to, false);
  // A line that only grazes a border would cut it once it is drawn with other chords.
  const ChartPoint aside =
      ChartPoint{to.y - from.y, from.x - to.x} * (metres(60) / chart_scale(from.y) / std::max(norm(to - from), 1e-12));
  const auto found = fault_on_line(from + aside, to + aside, true);
  return found ? found : fault_on_line(from - aside, to - aside, true);
}

std::optional<LaneFault> Lanes::fault_on_line(ChartPoint from, ChartPoint to, bool strict) const {
  const std::vector<std::size_t> near = index_.meeting(ChartBox::around(from, to, 0));
  if (near.empty()) return std::nullopt;
  const Angle course = direction_of(to.x - from.x, to.y - from.y);
  const Angle slack = degrees(strict ? 0 : 2);
  const double least_share = strict ? 0 : metres(20) / chart_scale(from.y) / std::max(norm(to - from), 1e-12);
  std::optional<LaneFault> worst;
  const auto cut = [&](ChartPoint a, ChartPoint b, std::vector<double>& shares) {
    for (const std::size_t i : near) lanes_[i].outlines.add_crossings(a, b, shares);
  };
  for_each_piece(std::array{from, to}, cut, [&](double start, double end, ChartPoint middle) {
    if (end - start < std::min(least_share, 0.5)) return;
    std::optional<LaneFault> here;
    for (const std::size_t i : near) {
      const Lane& lane = lanes_[i];
      if (!lane.outlines.contains(middle)) continue;
      const auto direction = lane.direction ? lane.direction : direction_near(middle);
      const Angle off = abs(turn_between(direction.value_or(course), course));
      if (lane.is_shoulder && off < degrees(120)) continue;
      // Where lanes overlap, at a bend or a junction, it is enough to follow one of them.
      if (lane.direction && off <= widest_in_a_lane + slack) return;
      if (abs(off - degrees(90)) <= widest_off_square + slack) continue;
      using enum LaneFault::Kind;
      const LaneFault::Kind kind = !lane.direction
                                       ? (off > degrees(45) && off < degrees(135) ? Oblique : InSeparationZone)
                                   : off > degrees(90) ? WrongWay
                                                       : Oblique;
      if (!here || kind > here->kind) here = LaneFault{kind, middle, &lane};
    }
    if (here && (!worst || here->kind > worst->kind)) worst = here;
  });
  return worst;
}

std::optional<Length> Lanes::detail_in(const ChartBox& box) const {
  if (lanes_.empty()) return std::nullopt;
  std::optional<Length> finest;
  const ChartPoint centre = mix(box.low, box.high, 0.5);
  for (const std::size_t i : index_.meeting(box)) {
    const Outlines& outlines = lanes_[i].outlines;
    if (outlines.comes_within(centre, centre, norm(box.high - centre)) || outlines.contains(centre))
      finest = std::min(finest.value_or(metres(1e9)), std::max(widths_[i], nautical_miles(0.3)));
  }
  return finest;
}

}  // namespace keelway
