#include "ui/cli/option_values.hpp"

#include "core/text.hpp"

namespace keelway {
namespace {

template <typename Reader>
auto read_option(std::string_view option, Reader read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError("{}: {}", option, error.what());
  }
}

void add_limit(const Typed& text, LimitOverrides& overrides) {
  const std::size_t equals = text.find('=');
  const std::string name = replace_all(lower_case(trim(text.substr(0, equals))), "-", "_");
  std::vector<std::string> names;
  for (const Criterion criterion : all_criteria) {
    const CriterionInfo& info = info_of(criterion);
    if (info.greatest_limit > 0) names.emplace_back(info.name);
    if (name != info.name && name != info.key) continue;
    const auto value = number_option("--limit", equals == std::string::npos ? "" : text.substr(equals + 1), {0, 1e9});
    if (!value) throw InputError("--limit: write it as {}=VALUE", info.name);
    return read_option("--limit", [&] { overrides.set(criterion, *value); });
  }
  const auto closest = closest_word(name, names);
  throw InputError("--limit: '{}' is not a criterion; {}", abridged(name),
                   closest ? fmt::format("did you mean '{}'?", *closest) : "they are " + join(names, ", "));
}

}  // namespace

std::optional<double> number_option(std::string_view option, const Typed& text, Range range) {
  if (text.empty()) return std::nullopt;
  const auto value = parse_number(replace_all(text, ",", "."));
  if (!value || *value < range.least || *value > range.most) {
    throw InputError("{}: '{}' is not a number from {:g} to {:g}", option, abridged(text), range.least, range.most);
  }
  return value;
}

std::optional<UtcTime> time_option(std::string_view option, const Typed& text) {
  return text.empty() ? std::nullopt : std::optional(read_option(option, [&] { return parse_time(text); }));
}

Waypoint place_option(std::string_view option, const Typed& text) {
  if (text.empty()) throw InputError("{} is required", option);
  return read_option(option, [&] { return resolve_place(text); });
}

std::vector<std::filesystem::path> paths_of(const std::vector<Typed>& texts) { return {texts.begin(), texts.end()}; }

VoyageSetup setup_from(const VoyageOptions& options, VoyageSetup base) {
  VoyageSetup setup = std::move(base);
  if (!options.ship.empty()) setup.ship = options.ship;
  if (!options.weather.empty()) setup.weather = paths_of(options.weather);
  if (!options.from.empty() || !options.to.empty() || !options.via.empty()) {
    setup.places = {place_option("--from", options.from)};
    for (const Typed& via : options.via) setup.places.push_back(place_option("--via", via));
    setup.places.push_back(place_option("--to", options.to));
  }
  if (const auto time = time_option("--depart", options.depart)) setup.departure = time;
  if (const auto time = time_option("--arrive", options.arrive)) setup.goal.arrival = time;
  if (const auto speed = number_option("--speed", options.speed, {0.5, 60})) setup.goal.speed = knots(*speed);
  if (const auto price = number_option("--hour-price", options.hour_price, {0, 1000}))
    setup.goal.time_price = tonnes(*price) / hours(1);
  setup.goal.least_motion = setup.goal.least_motion || options.least_motion;
  for (const Typed& limit : options.limits) add_limit(limit, setup.overrides);
  if (const auto height = number_option("--max-wave", options.max_wave, {0.1, 30}))
    setup.overrides.set(Criterion::WaveHeight, *height);
  if (const auto speed = number_option("--max-wind", options.max_wind, {1, 200}))
    setup.overrides.set(Criterion::WindSpeed, *speed);
  if (const auto miles = number_option("--clearance", options.clearance, {0, 100}))
    setup.overrides.land_clearance = nautical_miles(*miles);
  setup.avoid = paths_of(options.avoid);
  setup.allow_polar = setup.allow_polar || options.allow_polar;
  return setup;
}

}  // namespace keelway
