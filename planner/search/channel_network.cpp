#include "planner/search/channel_network.hpp"

#include <map>

namespace keelway {

std::pair<long, long> junction_key(ChartPoint place) {
  return {std::lround(1e6 * std::remainder(place.x, 2 * pi)), std::lround(1e6 * place.y)};
}

ChannelNetwork::ChannelNetwork(const Waters& waters) {
  for (const Passage* passage : waters.passages()) {
    const auto is_its = [&](const Fairway& leg) { return leg.passage == passage; };
    if (waters.directions() != nullptr && std::ranges::any_of(waters.directions()->routes.all(), is_its)) continue;
    for (std::size_t i = 1; i < passage->line.size(); ++i)
      centrelines_.push_back({.from = passage->line[i - 1], .to = passage->line[i], .passage = passage});
  }
  std::vector<ChartBox> boxes;
  const auto add_point = [&](ChartPoint place) {
    place.x = std::remainder(place.x, 2 * pi);
    points_.push_back({place});
    boxes.push_back(ChartBox::around(place, place, 0.6 * (step / chart_scale(place.y))));
    return points_.size() - 1;
  };
  std::map<std::pair<long, long>, std::size_t> junctions;
  const auto junction_at = [&](ChartPoint place) {
    const auto [entry, is_new] = junctions.try_emplace(junction_key(place), points_.size());
    return is_new ? add_point(place) : entry->second;
  };
  const auto add_leg = [&](const Fairway& leg) {
    const bool both_ways = leg.traffic == Fairway::Traffic::TwoWay;
    const int pieces = 1 + static_cast<int>(chart_scale(leg.from.y) * norm(leg.to - leg.from) / step);
    std::size_t last = junction_at(leg.from);
    for (int piece = 1; piece <= pieces; ++piece) {
      const std::size_t next =
          piece == pieces ? junction_at(leg.to) : add_point(mix(leg.from, leg.to, 1.0 * piece / pieces));
      points_[last].links.push_back({next, &leg, true, both_ways});
      points_[next].links.push_back({last, &leg, both_ways, true});
      if (leg.passage != nullptr) points_[last].passage = points_[next].passage = leg.passage;
      last = next;
    }
  };
  std::ranges::for_each(centrelines_, add_leg);
  if (waters.directions() != nullptr) std::ranges::for_each(waters.directions()->routes.all(), add_leg);
  index_ = BoxIndex(boxes);
}

}  // namespace keelway
