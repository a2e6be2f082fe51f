#include "seakeeping/ship/conditions.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/error.hpp"
#include "seakeeping/ship/ship_keys.hpp"
#include "seakeeping/ship/type_estimates.hpp"

namespace keelway {
namespace {

/// What becomes of the file's own value in a condition that does not give it.
enum class Inherits { Always, UnlessDraughtChanges, Never };

struct ConditionKey {
  const char* table;
  const char* key;
  Inherits inherits = Inherits::UnlessDraughtChanges;

  [[nodiscard]] std::string in_full() const { return *table == 0 ? key : fmt::format("{}.{}", table, key); }
};

constexpr auto condition_keys = std::to_array<ConditionKey>({{"", "service_speed_kn", Inherits::Always},
                                                             {"hull", "draught_forward_m", Inherits::Always},
                                                             {"hull", "draught_aft_m", Inherits::Always},
                                                             {"hull", "displacement_t"},
                                                             {"hull", "block_coefficient"},
                                                             {"hull", "waterline_length_m"},
                                                             {"hull", "midship_coefficient"},
                                                             {"hull", "waterplane_coefficient"},
                                                             {"hull", "lcb_percent"},
                                                             {"hull", "wetted_area_m2"},
                                                             {"hull", "bulb_area_m2"},
                                                             {"hull", "transom_area_m2"},
                                                             {"hull", "half_entrance_angle_deg"},
                                                             {"hull", "sections"},
                                                             {"hull", "bow_freeboard_m"},
                                                             {"hull", "front_area_m2"},
                                                             {"hull", "side_area_m2"},
                                                             {"hull", "air_draught_m"},
                                                             {"loading", "gm_m", Inherits::Never},
                                                             {"loading", "roll_period_s", Inherits::Never},
                                                             {"loading", "pitch_period_s"},
                                                             {"loading", "heave_period_s"},
                                                             {"loading", "pitch_gyradius"},
                                                             {"loading", "bridge_height_m"},
                                                             {"loading", "cargo_from_aft_m", Inherits::Always},
                                                             {"loading", "cargo_height_m"},
                                                             {"loading", "still_water_bending_mnm", Inherits::Always},
                                                             {"loading", "still_water_shear_mn", Inherits::Always},
                                                             {"loading", "lashing_angle_deg", Inherits::Always},
                                                             {"calm_water", "trial_curve"},
                                                             {"calm_water", "consumption"},
                                                             {"propeller", "wake_fraction"},
                                                             {"propeller", "thrust_deduction"},
                                                             {"speed_loss", "speed_kn"},
                                                             {"motions", "rao_table", Inherits::Never}});

/// Pairs of keys that say the same thing, so that one in a condition hides the other in the file.
constexpr std::array<std::array<const char*, 3>, 2> rival_keys{
    {{"hull", "displacement_t", "block_coefficient"}, {"calm_water", "trial_curve", "consumption"}}};

/// Her curve is for another draught. The share by which it differs from the calculated resistance still holds.
TomlTable with_measured_resistance(const TomlTable& view, const Ship& own) {
  const std::vector<double>& factors = own.performance.trial_factors;
  if (factors.empty()) return view;
  constexpr Range allowed{0.4, 2.5};
  const double fitted = view.table("calibration").number("calm_water_factor", allowed).value_or(1);
  const double mean = std::accumulate(factors.begin(), factors.end(), 0.0) / static_cast<double>(factors.size());
  return view.with_number("calm_water.fouling_percent", 100 * own.performance.fouling)
      .with_number("calibration.calm_water_factor", std::clamp(fitted * mean, allowed.least, allowed.most));
}

/// The figures that the file gives for its own draught, brought to the condition's.
TomlTable corrected_for_draught(TomlTable view, const TomlTable& root, const TomlTable& condition) {
  Ship own;
  read_particulars(root, own);
  read_hull(root, own);
  read_machinery(root, own);
  const Hull& hull = own.hull;
  const Range draughts{0.5, 30};
  const double forward = condition.number("draught_forward_m", draughts).value_or(hull.draught_forward.si());
  const double mean = (forward + condition.number("draught_aft_m", draughts).value_or(hull.draught_aft.si())) / 2;
  const double risen = hull.draught().si() - mean;
  const auto correct = [&](const std::string& table, const std::string& key, double change) {
    if (const auto value = root.table(table).number(key, {0, 1e6}))
      view = view.with_number(table + "." + key, std::max(*value + change, 0.5));
  };
  correct("hull", "bow_freeboard_m", hull.draught_forward.si() - forward);
  correct("hull", "front_area_m2", risen * hull.beam.si());
  correct("hull", "side_area_m2", risen * hull.length.si());
  correct("hull", "air_draught_m", risen);
  for (const char* key : {"bridge_height_m", "cargo_height_m"}) correct("loading", key, risen);
  // Her hull and her propeller are the same in every condition.
  view = view.with_number("hull.design_draught_m", std::max(hull.design_draught.si(), 0.81 * mean));
  const double diameter = own.propeller.diameter.si();
  if (diameter < 2 * mean - forward) view = view.with_number("propeller.diameter_m", diameter);
  if (!condition.has("trial_curve") && !condition.has("consumption")) view = with_measured_resistance(view, own);
  return view.with_number("hull.block_coefficient",
                          block_coefficient_at(metres(mean), hull.block_coefficient(), hull.draught()));
}

}  // namespace

void check_conditions(const TomlTable& root) {
  std::vector<std::string> keys(condition_keys.size());
  std::ranges::transform(condition_keys, keys.begin(), &ConditionKey::key);
  const TomlTable all = root.table("condition");
  for (const std::string& name : all.keys()) all.table(name).allow_only(keys);
}

TomlTable in_condition(const TomlTable& root, const std::string& name) {
  const TomlTable all = root.table("condition");
  const std::vector<std::string> names = all.keys();
  const auto found =
      std::ranges::find(names, lower_case(trim(name)), [](const std::string& one) { return lower_case(one); });
  if (found == names.end())
    throw InputError("{}: has no condition '{}'; {}", root.file().string(), abridged(name),
                     names.empty() ? "add a table such as [condition.ballast]" : suggestion(name, names));
  const TomlTable condition = all.table(*found);
  const TomlTable hull = root.table("hull");
  const bool has_own_loading = hull.has("draught_forward_m") && hull.has("draught_aft_m");
  const bool changes_draught =
      has_own_loading && std::ranges::any_of(std::array{"draught_forward_m", "draught_aft_m"}, [&](const char* key) {
        return condition.has(key) && condition.number(key, {0.5, 30}) != hull.number(key, {0.5, 30});
      });
  const bool changes_stability = changes_draught || condition.has("gm_m") || condition.has("roll_period_s");
  TomlTable view = root;
  for (const ConditionKey& one : condition_keys) {
    if (one.inherits == Inherits::Never ? changes_stability : one.inherits != Inherits::Always && changes_draught)
      view = view.without(one.in_full());
  }
  if (changes_draught) view = corrected_for_draught(view, root, condition);
  for (const auto& [table, one, other] : rival_keys) {
    if (condition.has(one) || condition.has(other))
      view = view.without(fmt::format("{}.{}", table, one)).without(fmt::format("{}.{}", table, other));
  }
  for (const ConditionKey& one : condition_keys) {
    if (condition.has(one.key)) view = view.with_value_of(one.in_full(), condition, one.key);
  }
  return view;
}

}  // namespace keelway
