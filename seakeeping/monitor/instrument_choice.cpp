#include "seakeeping/monitor/instrument_choice.hpp"

#include "core/geometry/geodesy.hpp"

namespace keelway {

bool InstrumentChoice::takes(std::string_view quantity, const std::string& talker, int rank, UtcTime now) {
  constexpr Duration patience = seconds(10);
  constexpr std::size_t most_named = 30;
  Holder& holder = holders_.try_emplace(quantity, Holder{talker, rank, now}).first->second;
  if ((holder.talker == talker && holder.rank == rank) || rank < holder.rank || now - holder.heard > patience) {
    holder = {talker, rank, now};
    return true;
  }
  if (holder.talker != talker && passed_over_.size() < most_named)
    passed_over_.insert(fmt::format("the {} of {}", quantity, talker));
  return false;
}

Observation InstrumentChoice::filter(const NmeaSentence& sentence, bool is_sound, UtcTime now) {
  Observation said = sentence.said;
  const int rank = is_sound ? 0 : 10;
  const auto choose = [&](std::string_view quantity, auto& value, int own_rank) {
    if (value && !takes(quantity, sentence.talker, own_rank, now)) value.reset();
  };
  choose("position", said.position, rank);
  if (said.position) position_ = said.position;
  if (sentence.said.position && !said.position && position_)
    positions_differ_ = positions_differ_ || distance(*position_, *sentence.said.position) > nautical_miles(0.5);
  choose("course", said.course, rank);
  choose("speed over the ground", said.over_ground, rank);
  choose("heading", said.heading, sentence.heading_rank);
  choose("speed through the water", said.through_water, 0);
  choose("depth", said.sounding, 0);
  choose("rate of turn", said.rate_of_turn, 0);
  // A true wind needs no heading or speed, which may be lacking.
  const bool is_true_wind = said.true_wind_speed || (said.wind && !said.wind->is_apparent);
  if ((said.wind || is_true_wind) && !takes("wind", sentence.talker, is_true_wind ? 0 : 1, now)) {
    said.wind.reset();
    said.true_wind_speed.reset();
  }
  std::erase_if(said.values,
                [&](const auto& value) { return !takes(info_of(value.first).label, sentence.talker, 0, now); });
  return said;
}

}  // namespace keelway
