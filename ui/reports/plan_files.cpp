#include "ui/reports/plan_files.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "planner/files/geojson.hpp"
#include "planner/files/gpx.hpp"
#include "planner/files/order_text.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/files/route_csv.hpp"
#include "planner/files/rtz.hpp"
#include "ui/drawing/cairo_painter.hpp"
#include "ui/drawing/chart/chart_picture.hpp"

namespace keelway {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const fs::path& file) { return fs::absolute(file).parent_path(); }

std::string plan_file_bytes(const PlanContext& context, const fs::path& file) {
  const std::string ending = file_ending(file);
  const Voyage& voyage = context.plan.voyage;
  if (ending == ".json") return to_json_text(plan_with_setup(context, folder_of(file)));
  if (ending == ".rtz")
    return write_rtz(voyage, context.model.ship(), file.stem().string(),
                     context.old_rtz ? RtzVersion::V1_0 : RtzVersion::V1_2);
  if (ending == ".gpx") return write_gpx(voyage);
  if (ending == ".geojson") return write_geojson(voyage);
  if (ending == ".csv") return write_route_csv(voyage);
  const Scene chart = chart_picture(context.plan, context.model, context.world, context.restrictions, {1600, 900});
  return paint_file({&chart, 1}, file);
}

Json areas_to_json(const std::vector<NamedArea>& areas) {
  Json list = Json::array();
  for (const NamedArea& area : areas) {
    Json rings = Json::array();
    for (const Ring& ring : area.outlines.rings()) {
      Json& corners = rings.emplace_back(Json::array());
      // Longitudes run on past 180, so that a ring keeps its shape.
      for (const ChartPoint point : ring)
        corners.push_back({rounded(in_degrees(Angle(point.x)), 7), rounded(from_chart(point).lat.degrees(), 7)});
    }
    list.push_back({{"name", area.name}, {"rings", rings}});
  }
  return list;
}

std::vector<NamedArea> areas_from(const Json& list) {
  std::vector<NamedArea> areas;
  for (const Json& area : list) {
    std::vector<Ring> rings;
    for (const Json& corners : area.at("rings")) {
      Ring& ring = rings.emplace_back();
      for (const Json& corner : corners)
        ring.push_back(
            {degrees(std::clamp<double>(corner.at(0), -900, 900)).si(), to_chart(lat_lon(corner.at(1), 0)).y});
    }
    areas.push_back({printable(area.value("name", "")), Outlines(std::move(rings))});
  }
  return areas;
}

}  // namespace

void require_plan_file(const fs::path& file) {
  constexpr std::array<std::string_view, 5> data_endings{".json", ".rtz", ".gpx", ".geojson", ".csv"};
  if (!is_picture_file(file) && std::ranges::find(data_endings, file_ending(file)) == data_endings.end()) {
    throw InputError("{}: the name must end in .json, .rtz, .gpx, .geojson, .csv, .png, .svg or .pdf", file.string());
  }
  require_writable(file);
}

void write_plan_files(const PlanContext& context, std::span<const fs::path> files) {
  std::vector<FileContent> contents;
  for (const fs::path& file : files) {
    require_plan_file(file);
    contents.push_back({file, plan_file_bytes(context, file)});
  }
  write_files(contents);
}

Json plan_with_setup(const PlanContext& context, const fs::path& folder) {
  const VoyageSetup& setup = context.setup;
  const auto relative = [&](const fs::path& path) { return fs::proximate(path, folder).string(); };
  Json saved{{"ship", relative(setup.ship)},
             {"weather", Json::array()},
             {"limits", Json::object()},
             {"allow_polar", setup.allow_polar},
             {"least_motion", setup.goal.least_motion},
             {"areas_to_avoid", areas_to_json(context.restrictions.areas_to_avoid)}};
  for (const fs::path& path : setup.weather) saved["weather"].push_back(relative(path));
  for (const auto& [criterion, limit] : setup.overrides.limits)
    saved["limits"][std::string(info_of(criterion).name)] = limit;
  if (setup.overrides.land_clearance) saved["land_clearance_nm"] = in_nautical_miles(*setup.overrides.land_clearance);
  if (setup.goal.arrival) saved["arrive"] = to_iso(*setup.goal.arrival);
  if (setup.goal.speed) saved["speed_kn"] = rounded(in_knots(*setup.goal.speed), 6);
  if (setup.goal.time_price) saved["hour_price_t"] = rounded(in_tonnes(*setup.goal.time_price * hours(1)), 6);
  Json json = plan_to_json(context.plan, context.model.ship());
  json["setup"] = saved;
  return json;
}

std::optional<std::pair<VoyageSetup, std::vector<NamedArea>>> read_saved_setup(const fs::path& file) {
  if (file_ending(file) != ".json") return std::nullopt;
  const JsonFile json(read_text(file), file.string());
  if (!json.root().contains("setup")) return std::nullopt;
  const Json& saved = json.root()["setup"];
  VoyageSetup setup;
  std::vector<NamedArea> areas;
  json.reading("setup", [&] {
    const auto resolved = [&](const Json& path) { return fs::proximate(folder_of(file) / path.get<std::string>()); };
    const auto number = [&](const char* key, double most) {
      if (!(saved[key] >= 0 && saved[key] <= most)) throw InputError("{} must be from 0 to {:g}", key, most);
      return saved[key].get<double>();
    };
    setup.ship = resolved(saved.at("ship"));
    for (const Json& path : saved.at("weather")) setup.weather.push_back(resolved(path));
    for (const auto& limit : saved.at("limits").items()) setup.overrides.set(danger_named(limit.key()), limit.value());
    setup.allow_polar = saved.value("allow_polar", false);
    setup.goal.least_motion = saved.value("least_motion", false);
    if (saved.contains("land_clearance_nm"))
      setup.overrides.land_clearance = nautical_miles(number("land_clearance_nm", 100));
    if (saved.contains("arrive")) setup.goal.arrival = parse_time(saved["arrive"].get<std::string>());
    if (saved.contains("speed_kn")) setup.goal.speed = knots(number("speed_kn", 60));
    if (saved.contains("hour_price_t")) setup.goal.time_price = tonnes(number("hour_price_t", 1000)) / hours(1);
    areas = areas_from(saved.value("areas_to_avoid", Json::array()));
  });
  return std::pair(std::move(setup), std::move(areas));
}

}  // namespace keelway
