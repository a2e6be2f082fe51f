#include "charts/charts.hpp"

#include "charts/shapes.hpp"

namespace keelway {

Charts::Charts(Outlines land) : land_(std::move(land)) {}

Charts::Charts(const DiskCache& cache, const ChartFiles& files)
    : real_(true), land_(world_land(cache)), cache_(cache), enc_(std::make_shared<const Enc>(files.enc)) {
  TrafficRules rules;
  enc_->add_traffic(rules);
  for (const std::filesystem::path& file : files.traffic) read_traffic(file, rules);
  lanes_ = std::make_shared<const Lanes>(std::move(rules.lanes));
  speed_areas_ = std::move(rules.speed_areas);
  if (!files.depths.empty()) depths_ = std::make_shared<const DepthRaster>(files.depths, land_);
}

Outlines Charts::made(const std::string& what, Length depth, const std::function<Outlines()>& make) const {
  const std::scoped_lock lock(made_->turn);
  const auto found = made_->outlines.find({what, depth});
  return found != made_->outlines.end() ? found->second : made_->outlines[{what, depth}] = make();
}

void Charts::add_cell(const EncCell& cell, const ChartNeeds& needs, Waters& waters) const {
  const Length depth = needs.safety_depth_in(cell);
  // A chart is good to about a millimetre at its scale.
  const Length margin = std::max(needs.cross_track, std::min(metres(cell.scale / 1000), needs.clearance));
  const auto add = [&](const std::string& what, std::initializer_list<EncObject::Kind> kinds) {
    const Outlines outlines = made(what, depth, [&] {
      std::vector<Outlines> parts;
      for (const EncObject& object : cell.objects) {
        if (std::ranges::find(kinds, object.kind) != kinds.end() && object.is_unsafe(depth))
          parts.push_back(object.outlines);
      }
      return merged(parts);
    });
    waters.add({Barrier::Kind::Charted, what, outlines, margin, needs.cross_track, cell.overruled, true});
  };
  using enum EncObject::Kind;
  add(fmt::format("land on chart {}", cell.name), {Land});
  add(fmt::format("water that chart {} does not show to have the safety depth of {:.1f} m", cell.name, depth.si()),
      {Depths, Unsurveyed});
  add(fmt::format("a wreck, rock or obstruction on chart {}", cell.name), {Danger, Mark});
  add(fmt::format("a prohibited area on chart {}", cell.name), {Restricted});
}

Waters Charts::waters_for(const ChartNeeds& needs) const {
  Waters waters(land_, needs.clearance);
  if (!real_) return waters;
  if (!needs.ignores_banks) {
    // The world grid is not good to less than this, and whole figures let ships share the cache.
    const Length depth = metres(std::ceil(needs.safety_depth.si()));
    waters.add(
        {Barrier::Kind::Bank, "a bank", made("banks", depth, [&] { return world_banks(depth, land_, cache_); })});
  }
  if (depths_) {
    waters.overrule(Barrier::Kind::Bank, made("raster coverage", {}, [&] { return depths_->coverage(); }));
    waters.add({Barrier::Kind::Charted,
                fmt::format("water of less than {:.1f} m in {}", needs.safety_depth.si(), depths_->name()),
                made("raster", needs.safety_depth, [&] { return depths_->shallower_than(needs.safety_depth); }),
                needs.cross_track, needs.cross_track, enc_->coverage()});
  }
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
