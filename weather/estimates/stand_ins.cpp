#include "weather/estimates/stand_ins.hpp"

#include <algorithm>
#include <map>

#include "core/sea_state.hpp"
#include "core/text/heading.hpp"
#include "weather/sampling/field_ranks.hpp"

namespace keelway {
namespace {

constexpr int total_sea = 0;
constexpr int wind_sea = 1;
constexpr int first_swell = 2;

/// The period of a sea for which only a part's is known. Waves are no steeper than a period of 3.6 times the root of
/// their height makes them (the edge of the JONSWAP range in DNV-RP-C205), so a shorter one means that swell prevails.
float period_of_the_whole(float part, float height) {
  if (std::isnan(height) || std::isnan(part) || part >= 3.6F * std::sqrt(std::max(height, 0.0F))) return part;
  return static_cast<float>(estimated_peak_period(metres(height), Speed()).si());
}

float height_of_the_rest(float part, float total) {
  return std::isnan(part) ? total : std::sqrt(std::max(total * total - part * part, 0.0F));
}

/// The wave fields over one grid.
class WaveFields {
 public:
  WaveFields(const std::vector<FieldRecord>& records, const Grid& grid, Warnings& warnings)
      : records_(records), grid_(grid), warnings_(warnings) {
    const Position middle = grid.position(grid.rows / 2, grid.columns / 2);
    for (const FieldRecord& record : records) {
      if (!is_wave_field(record.field)) continue;
      bool& held = held_.at(static_cast<std::size_t>(record.field));
      held = held || record.grid == grid || record.grid.distance_outside(middle) == Length();
      if (record.field == Field::WaveHeight && record.grid == grid)
        totals_.emplace(std::tuple(record.run, record.valid, record.member), &record);
    }
  }

  std::vector<FieldRecord> stand_ins() && {
    const bool has_sea = holds(wind_sea, WaveAspect::Height);
    const bool has_swell = holds(first_swell, WaveAspect::Height);
    if (has_sea != has_swell && !holds(first_swell + 1, WaveAspect::Height))
      add_the_other_height(has_sea ? wind_sea : first_swell, has_sea ? first_swell : wind_sea);
    for (const WaveAspect aspect : {WaveAspect::Period, WaveAspect::Direction}) {
      const bool is_lent = !has_sea && !has_swell && !holds(total_sea, aspect) &&
                           (lend_to_the_total(wind_sea, aspect) || lend_to_the_total(first_swell, aspect));
      for (int system = wind_sea; system < wave_system_count; ++system) {
        if (holds(system, WaveAspect::Height) && !holds(system, aspect)) lend_to_a_part(system, aspect);
        if (!holds(system, WaveAspect::Height) && holds(system, aspect) && !is_lent)
          unused_.emplace_back(name_of(wave_field(system, aspect)));
      }
    }
    if (!unused_.empty())
      warnings_.add("field-not-used", fmt::format("Not used, for want of a height: the {}.", short_list(unused_)));
    return std::move(added_);
  }

 private:
  [[nodiscard]] bool holds(int system, WaveAspect aspect) const {
    return held_.at(static_cast<std::size_t>(wave_field(system, aspect)));
  }

  /// Copies the records of one field as another; with `combine`, each value is combined with the total height.
  bool derive(Field from, Field to, float (*combine)(float, float), int least_rank = 0) {
    const std::size_t before = added_.size();
    for (const FieldRecord& record : records_) {
      if (record.field != from || record.grid != grid_ || record.rank % 100 < least_rank) continue;
      const auto total = totals_.find({record.run, record.valid, record.member});
      if (combine != nullptr && total == totals_.end()) continue;
      FieldRecord& copy = added_.emplace_back(record);
      copy.field = to;
      copy.provider += ", derived";
      if (combine == nullptr) continue;
      copy.identity = record.identity != 0 ? record.identity * 31 + total->second->identity : 0;
      copy.decode = [combine, own = record.decode, heights = total->second->decode] {
        std::vector<float> values = own();
        std::ranges::transform(values, heights(), values.begin(), combine);
        return values;
      };
    }
    return held_.at(static_cast<std::size_t>(to)) = added_.size() > before;
  }

  void add_the_other_height(int known, int other) {
    if (holds(other, WaveAspect::Period) || holds(other, WaveAspect::Direction))
      derive(wave_field(known, WaveAspect::Height), wave_field(other, WaveAspect::Height), height_of_the_rest);
  }

  void say(Field lacking, std::string_view taken) {
    warnings_.add("field-stand-in", fmt::format("For the {}, the forecast's {} is taken.", name_of(lacking), taken));
  }

  /// OpenCPN asks Saildocs for the total height with the wind sea's period and direction.
  bool lend_to_the_total(int system, WaveAspect aspect) {
    const bool is_period = aspect == WaveAspect::Period;
    const Field field = wave_field(total_sea, aspect);
    if (!derive(wave_field(system, aspect), field, is_period ? period_of_the_whole : nullptr)) return false;
    warnings_.add(
        "field-stand-in",
        fmt::format("The forecast's {} is taken for the whole sea{}; motions and resonance zones are uncertain "
                    "where sea and swell differ.",
                    name_of(wave_field(system, aspect)),
                    is_period ? ", or a swell's where it is too short for the height" : ""));
    return true;
  }

  /// The total sea's is taken when the sea is composed, so it needs no record.
  void lend_to_a_part(int system, WaveAspect aspect) {
    const Field field = wave_field(system, aspect);
    const std::string_view what = aspect == WaveAspect::Period ? "period" : "direction";
    if (system > first_swell && derive(wave_field(first_swell, aspect), field, nullptr, total_swell_rank)) {
      say(field, fmt::format("{} of the total swell", what));
    } else if (holds(total_sea, aspect)) {
      say(field, fmt::format("{} of the total sea", what));
    }
  }

  const std::vector<FieldRecord>& records_;
  const Grid& grid_;
  Warnings& warnings_;
  std::array<bool, field_count> held_{};
  std::map<std::tuple<UtcTime, UtcTime, std::optional<int>>, const FieldRecord*> totals_;
  std::vector<FieldRecord> added_;
  std::vector<std::string> unused_;
};

void settle_ice(std::vector<FieldRecord>& records, Warnings& warnings) {
  const auto is_thickness = [](const FieldRecord& record) {
    return record.field == Field::Ice && record.rank % 100 >= ice_thickness_rank;
  };
  if (std::ranges::any_of(records,
                          [&](const FieldRecord& one) { return one.field == Field::Ice && !is_thickness(one); })) {
    if (std::erase_if(records, is_thickness) > 0) warnings.add("field-not-used", "Not used: the thickness of the ice.");
  } else if (std::ranges::any_of(records, is_thickness)) {
    warnings.add(
        "field-stand-in",
        "The forecast gives the thickness of the ice and not its concentration, so any ice is taken as 100 %.");
  }
}

}  // namespace

void add_stand_ins(std::vector<FieldRecord>& records, Warnings& warnings) {
  constexpr std::size_t most_grids = 100;
  settle_ice(records, warnings);
  std::vector<Grid> grids;
  for (const FieldRecord& record : records) {
    if (record.field == Field::WaveHeight && grids.size() < most_grids &&
        std::ranges::find(grids, record.grid) == grids.end())
      grids.push_back(record.grid);
  }
  std::vector<FieldRecord> added;
  for (const Grid& grid : grids)
    std::ranges::move(WaveFields(records, grid, warnings).stand_ins(), std::back_inserter(added));
  std::ranges::move(added, std::back_inserter(records));
}

}  // namespace keelway
