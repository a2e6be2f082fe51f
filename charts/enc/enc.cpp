#include "charts/enc/enc.hpp"

#include <regex>
#include <tuple>

#include "charts/enc/enc_files.hpp"
#include "charts/enc/enc_words.hpp"
#include "charts/geometry/shapes.hpp"
#include "core/parallel.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

namespace fs = std::filesystem;

/// S-57 has no attribute for the figure, so it stands in the remarks.
std::optional<Speed> speed_limit_of(const EncObject& object) {
  static const std::regex figure(R"((\d\d?(?:\.\d)?) ?(?:knots?|kts?|kn)\b)");
  if (!object.has("RESTRN", 27)) return std::nullopt;
  const std::string remarks = lower_case(object.attribute("INFORM"));
  std::smatch parts;
  if (!std::regex_search(remarks, parts, figure)) return std::nullopt;
  return knots(std::max(std::stod(parts[1]), 1.0));
}

}  // namespace

std::string EncObject::attribute(std::string_view name) const {
  const auto found = std::ranges::find(attributes, name, &std::pair<std::string, std::string>::first);
  return found != attributes.end() ? found->second : "";
}

std::optional<double> EncObject::number(std::string_view name) const { return parse_number(attribute(name)); }

bool EncObject::has(std::string_view name, int value) const {
  const std::vector<std::string> values = split(attribute(name), ',');
  return std::ranges::find(values, std::to_string(value)) != values.end();
}

bool EncObject::is_unsafe(Length safety_depth) const {
  if (kind == Kind::Depths && shapes.rings.empty())
    return false;  // a line between two areas, which speak for themselves
  if (prohibited) return true;
  if (kind == Kind::Depths || kind == Kind::Danger) return !least_depth || *least_depth < safety_depth - metres(1e-6);
  return kind == Kind::Land || kind == Kind::Unsurveyed || kind == Kind::Mark;
}

std::string EncObject::describe() const {
  std::string text = prohibited ? "prohibited area" : what;
  if (const std::string name = attribute("OBJNAM"); !name.empty()) text += fmt::format(" '{}'", name);
  if (kind == Kind::Depths && number("DRVAL1") && number("DRVAL2"))
    return fmt::format("{} of {:g} to {:g} m", text, number("DRVAL1").value_or(0), number("DRVAL2").value_or(0));
  if (least_depth) return fmt::format("{}, {:g} m", text, least_depth->si());
  if (kind != Kind::Restricted) return text;
  std::vector<std::string> details;
  for (const char* name : {"CATREA", "CATMPA", "CATDPG", "RESTRN", "INFORM"}) {
    if (const std::string value = attribute(name); !value.empty())
      details.push_back(std::string_view(name) == "INFORM" ? abridged(value) : enc_value_in_words(name, value));
  }
  return details.empty() ? text : fmt::format("{} ({})", text, join(details, "; "));
}

Enc::Enc(std::span<const fs::path> paths) {
  const std::vector<EncCellFiles> found = find_enc_cells(paths, warnings_);
  cells_.resize(found.size());
  parallel_for(found.size(), [&](std::size_t i) { cells_[i] = read_enc_files(found[i]); });
  std::ranges::stable_sort(cells_, {}, &EncCell::scale);
  std::vector<Outlines> larger;
  for (EncCell& cell : cells_) {
    std::vector<Outlines> overlapping;
    std::ranges::copy_if(larger, std::back_inserter(overlapping),
                         [&](const Outlines& other) { return other.bounds().meets(cell.coverage.bounds()); });
    cell.overruled = merged(overlapping);
    larger.push_back(cell.coverage);
  }
  coverage_ = merged(larger);
}

const EncCell* Enc::cell_at(ChartPoint point) const {
  const auto found = std::ranges::find_if(cells_, [&](const EncCell& cell) { return cell.coverage.contains(point); });
  return found != cells_.end() ? &*found : nullptr;
}

std::vector<const EncObject*> Enc::objects_at(ChartPoint point, double reach) const {
  std::vector<const EncObject*> found;
  const EncCell* cell = cell_at(point);
  if (cell == nullptr) return found;
  for (const std::size_t i : cell->index.meeting(ChartBox::around(point, point, reach))) {
    const EncObject& object = cell->objects[i];
    if (object.shapes.rings.empty() ? object.outlines.comes_within(point, point, reach)
                                    : object.outlines.contains(point))
      found.push_back(&object);
  }
  std::ranges::stable_sort(found, {}, [](const EncObject* object) {
    return std::tuple(object->shapes.points.empty(), object->shapes.lines.empty(), object->kind);
  });
  return found;
}

void Enc::add_traffic(TrafficRules& rules) const {
  for (const EncCell& cell : cells_) {
    for (const EncObject& object : cell.objects) {
      if (object.shapes.rings.empty()) continue;
      const std::string name = object.attribute("OBJNAM");
      // A lane with no direction is a junction.
      if (const auto direction = parse_number(object.attribute("ORIENT"));
          direction && object.kind == EncObject::Kind::Lane)
        rules.lanes.push_back({name, object.outlines, degrees(*direction)});
      if (object.kind == EncObject::Kind::SeparationZone) rules.lanes.push_back({name, object.outlines});
      if (const auto limit = speed_limit_of(object))
        rules.speed_areas.push_back(
            {name.empty() ? "a restricted area of " + cell.name : name, object.outlines, *limit});
    }
  }
}

}  // namespace keelway
