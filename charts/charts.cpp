#include "charts/charts.hpp"

#include "charts/geometry/shapes.hpp"
#include "charts/rules/directions.hpp"
#include "charts/world/depths.hpp"
#include "charts/world/ports.hpp"
#include "core/storage/data_files.hpp"

namespace keelway {
namespace {

std::optional<Length> known_depth(const Enc& enc, std::span<const std::shared_ptr<const DepthRaster>> grids,
                                  ChartPoint point) {
  if (const EncCell* cell = enc.cell_at(point); cell != nullptr && cell->is_detailed()) {
    for (const std::size_t i : cell->index.meeting({point, point})) {
      const EncObject& object = cell->objects[i];
      if (object.kind == EncObject::Kind::Depths && object.outlines.contains(point)) return object.least_depth;
    }
  }
  for (const auto& grid : grids) {
    if (const auto depth = grid->at(from_chart(point)); depth && *depth > Length()) return depth;
  }
  return std::nullopt;
}

}  // namespace

Charts::Charts(Outlines land) : land_(std::move(land)) {}

Charts::Charts(const DiskCache& cache, const ChartFiles& files)
    : real_(true),
      shore_(std::make_shared<const Shore>(cache)),
      land_(with_shore(world_land(cache), shore_)),
      cache_(cache),
      enc_(std::make_shared<const Enc>(files.enc)) {
  TrafficRules rules;
  enc_->add_traffic(rules);
  for (const std::filesystem::path& file : files.traffic) read_traffic(file, rules);
  lanes_ = std::make_shared<const Lanes>(std::move(rules.lanes));
  speed_areas_ = std::move(rules.speed_areas);
  if (!files.depths.empty()) depths_.push_back(std::make_shared<const DepthRaster>(files.depths, land_));
  for (const std::filesystem::path& file : files.more_depths)
    depths_.push_back(std::make_shared<const DepthRaster>(file, land_));
}

Outlines Charts::made(const std::string& what, Length depth, const std::function<Outlines()>& make) const {
  const std::scoped_lock lock(made_->turn);
  const auto found = made_->outlines.find({what, depth});
  return found != made_->outlines.end() ? found->second : made_->outlines[{what, depth}] = make();
}

const WorldDepths& Charts::world_depths() const {
  const std::scoped_lock lock(made_->depths_turn);
  if (!made_->world_depths) made_->world_depths = std::make_shared<const WorldDepths>(cache_);
  return *made_->world_depths;
}

void Charts::add_directions(const ChartNeeds& needs, Waters& waters) const {
  // The built-in routes are tested to keep this far off the shore.
  constexpr Length clearance_of_routes = nautical_miles(2);
  const auto is_the_users = [](const char* file) {
    std::error_code unreadable;
    return std::filesystem::exists(user_charts_folder() / file, unreadable);
  };
  const std::scoped_lock lock(made_->turn);
  auto& offing = made_->offings[{needs.offing, needs.ignores_banks}];
  if (!offing)
    offing = std::make_shared<const Offing>(needs.offing, !needs.ignores_banks, land_.without_tiles(), shore_, cache_);
  waters.set_directions(std::make_shared<const Directions>(Directions{
      offing, recognised_routes(), recognised_routes().lanes_away_from(*lanes_), needs.size.draught,
      needs.safety_depth < 0.8 * Offing::shelf_depth,
      needs.clearance <= clearance_of_routes && !is_the_users("routes.toml") && !is_the_users("passages.toml")}));
}

Outlines Charts::shallower_in(const DepthRaster& grid, Length depth) const {
  return made(fmt::format("grid {}", static_cast<const void*>(&grid)), depth,
              [&] { return grid.shallower_than(depth); });
}

std::vector<Outlines> Charts::own_depths_under(Length depth) const {
  std::vector<Outlines> shoals(depths_.size());
  std::ranges::transform(depths_, shoals.begin(), [&](const auto& grid) { return shallower_in(*grid, depth); });
  return shoals;
}

void Charts::add_grid(const DepthRaster& grid, const ChartNeeds& needs, Waters& waters) const {
  const std::string id = fmt::format("grid {}", static_cast<const void*>(&grid));
  std::vector<Outlines> better{enc_->coverage()};
  if (grid.is_large()) {
    // A grid of an ocean or of the world averages over canals, narrows and dredged approaches, and would shut them.
    for (const Passage& passage : named_passages()) better.push_back(passage.corridor);
    better.emplace_back(made(id + " approaches", {}, [] {
      std::vector<Ring> approaches;
      for (const Port& port : major_ports()) approaches.push_back(circle_round(port.approach, nautical_miles(25)));
      for (const Fairway& leg : recognised_routes().all()) {
        if (leg.greatest_draught > Length())
          std::ranges::move(strip_along(std::array{leg.from, leg.to}, nautical_miles(1)),
                            std::back_inserter(approaches));
      }
      return Outlines(std::move(approaches));
    }));
  } else {
    waters.overrule(Barrier::Kind::Bank, made(id + " coverage", {}, [&] { return grid.coverage(); }));
  }
  waters.add({Barrier::Kind::Charted,
              fmt::format("water of less than {:.1f} m in {}", needs.safety_depth.si(), grid.name()),
              shallower_in(grid, needs.safety_depth), needs.cross_track, needs.cross_track, merged(better)});
}

Waters Charts::waters_for(const ChartNeeds& needs) const {
  Waters waters(land_, needs.clearance);
  if (!real_) return waters;
  add_directions(needs, waters);
  if (!needs.ignores_banks) {
    // The world grid is not good to less than this, and whole figures let ships share the cache.
    const Length depth = metres(std::ceil(needs.safety_depth.si()));
    waters.add({Barrier::Kind::Bank, "a bank",
                made("banks", depth, [&] { return world_banks(depth, land_.without_tiles(), cache_); })});
  }
  for (const auto& grid : depths_) add_grid(*grid, needs, waters);
  if (!depths_.empty() || !enc_->cells().empty())
    waters.set_depths([enc = enc_, grids = depths_](ChartPoint point) { return known_depth(*enc, grids, point); });
  for (const Barrier::Kind coarse : {Barrier::Kind::Coast, Barrier::Kind::Bank})
    waters.overrule(coarse, enc_->coverage());
  for (const EncCell& cell : enc_->cells()) add_cell(cell, needs, waters);
  for (const Passage& passage : named_passages()) {
    const auto objection =
        std::ranges::find(needs.closed, &passage) != needs.closed.end() ? "is closed" : passage.objection(needs.size);
    objection ? waters.close(passage, *objection) : waters.open(passage);
  }
  waters.set_lanes(lanes_);
  for (const SpeedArea& area : speed_areas_) waters.add(area);
  return waters;
}

}  // namespace keelway
