#include "charts/enc.hpp"

#include <regex>
#include <tuple>

#include "charts/enc_reader.hpp"
#include "charts/shapes.hpp"
#include "core/files.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"

namespace keelway {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_cells = 2000;

void list_cells(const fs::path& path, std::vector<fs::path>& files) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return files.push_back(path);
  const std::size_t before = files.size();
  for (const auto& entry : fs::recursive_directory_iterator(path, fs::directory_options::skip_permission_denied)) {
    if (file_ending(entry) == ".000" && !entry.path().filename().string().starts_with('.')) files.push_back(entry);
    if (files.size() > most_cells)
      throw InputError("{}: holds more than {} cells; give the folders that the voyage needs", path.string(),
                       most_cells);
  }
  if (files.size() == before) throw InputError("{}: holds no S-57 cell (a file that ends in .000)", path.string());
}

/// S-57 has no attribute for the figure, so it stands in the remarks.
std::optional<Speed> speed_limit_of(const EncObject& object) {
  static const std::regex figure(R"((\d\d?(?:\.\d)?) ?(?:knots?|kts?|kn)\b)");
  const std::vector<std::string> restrictions = split(object.attribute("RESTRN"), ',');
  const std::string remarks = lower_case(object.attribute("INFORM"));
  std::smatch parts;
  if (std::ranges::find(restrictions, "27") == restrictions.end() || !std::regex_search(remarks, parts, figure))
    return std::nullopt;
  return knots(std::max(std::stod(parts[1]), 1.0));
}

}  // namespace

std::string EncObject::attribute(std::string_view name) const {
  const auto found = std::ranges::find(attributes, name, &std::pair<std::string, std::string>::first);
  return found != attributes.end() ? found->second : "";
}

bool EncObject::is_unsafe(Length safety_depth) const {
  if (kind == Kind::Depths && shapes.rings.empty())
    return false;  // a line between two areas, which speak for themselves
  if (kind == Kind::Depths || kind == Kind::Danger) return least_depth.value_or(Length()) < safety_depth;
  return kind == Kind::Land || kind == Kind::Unsurveyed || prohibited || code.starts_with("BCN");
}

std::string EncObject::describe() const {
  std::string text = prohibited ? "prohibited area" : what;
  if (const std::string name = attribute("OBJNAM"); !name.empty()) text += fmt::format(" '{}'", name);
  if (kind == Kind::Depths && !attribute("DRVAL2").empty())
    return fmt::format("{} of {} to {} m", text, attribute("DRVAL1"), attribute("DRVAL2"));
  if (least_depth) return fmt::format("{}, {:g} m", text, least_depth->si());
  if (const std::string clearance = attribute("VERCLR"); !clearance.empty())
    return fmt::format("{}, clearance {} m", text, clearance);
  return kind == Kind::Restricted && !attribute("INFORM").empty()
             ? fmt::format("{} ({})", text, abridged(attribute("INFORM")))
             : text;
}

Enc::Enc(std::span<const fs::path> paths) {
  std::vector<fs::path> files;
  for (const fs::path& path : paths) list_cells(path, files);
  cells_.resize(files.size());
  parallel_for(files.size(), [&](std::size_t i) { cells_[i] = read_enc_cell(files[i]); });
  // Of two copies of one cell the newer stays.
  std::ranges::sort(cells_, {}, [](const EncCell& cell) { return std::tuple(cell.name, -cell.edition, -cell.update); });
  cells_.erase(
      std::unique(cells_.begin(), cells_.end(), [](const EncCell& a, const EncCell& b) { return a.name == b.name; }),
      cells_.end());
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
    return std::pair(object->shapes.points.empty(), object->shapes.lines.empty());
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
