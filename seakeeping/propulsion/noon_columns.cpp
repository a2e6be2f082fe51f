#include "seakeeping/propulsion/noon_columns.hpp"

#include <algorithm>

namespace keelway {
namespace {

constexpr int no_use = 100;

bool names_weather(const Heading& heading) {
  return heading.has(
      {"wind", "winds", "wave", "waves", "swell", "current", "beaufort", "bft", "bf", "hs", "tp", "tws", "twd"});
}

bool names_a_grade(const Heading& heading) {
  return heading.has({"hfo", "hsfo", "lsfo", "vlsfo", "ulsfo", "ifo", "lfo", "mgo", "lsmgo", "mdo", "fo", "do", "lng"});
}

/// In each of these the lowest is the best column, and `no_use` is none.
int fuel_merit(const Heading& heading) {
  const bool is_fuel =
      heading.has({"fuel", "cons", "consumption", "consumed", "foc", "burn", "burnt"}) || names_a_grade(heading);
  if (!is_fuel ||
      heading.has({"ae",        "a e",     "aux",   "auxiliary", "generator", "generators", "gen",      "dg",
                   "boiler",    "blr",     "rob",   "remaining", "board",     "received",   "bunkered", "lub",
                   "lube",      "lo",      "cyl",   "cylinder",  "water",     "fw",         "specific", "kwh",
                   "type",      "grade",   "price", "cost",      "temp",      "density",    "sulphur",  "cp",
                   "warranted", "ordered", "index", "rack",      "nm",        "mile",       "voyage",   "cumulative"}))
    return no_use;
  const int whose = heading.has({"me", "m e", "main", "propulsion"}) ? 0 : heading.has({"total", "all"}) ? 8 : 4;
  return whose + (heading.has({"day", "tpd", "24h", "h", "hr", "hour"}) ? 2 : 0) + (names_a_grade(heading) ? 1 : 0);
}

int ground_merit(const Heading& heading) {
  if (heading.has({"log", "logged", "stw", "water"})) return 0;
  return heading.has({"sog", "ground", "obs", "observed", "gps", "made good"}) ? 2 : 1;
}

int speed_merit(const Heading& heading) {
  const bool is_other =
      names_weather(heading) ||
      heading.has({"ordered", "instructed", "cp", "c p", "charter", "warranted", "engine", "me", "rpm", "prop",
                   "propeller", "shaft", "max", "min", "loss", "required", "general", "voyage"});
  return heading.has({"speed", "spd", "stw", "sog"}) && !is_other ? ground_merit(heading) : no_use;
}

int distance_merit(const Heading& heading) {
  const bool is_other = heading.has({"go", "dtg", "remaining", "total", "engine", "eng", "prop", "propeller", "voyage",
                                     "cumulative", "per", "speed"});
  return heading.has({"distance", "dist", "miles", "run"}) && !is_other && !heading.has({"hours", "time"})
             ? ground_merit(heading)
             : no_use;
}

int hours_merit(const Heading& heading) {
  if (heading.has({"per",    "total", "stop", "stopped", "stoppage", "drifting", "port",
                   "anchor", "ae",    "aux",  "boiler",  "go",       "zone",     "utc",
                   "local",  "lt",    "cons", "fuel",    "distance", "speed"}) ||
      names_weather(heading))
    return no_use;
  const bool is_steaming = heading.has(
      {"steaming", "stmg", "steamed", "underway", "under way", "sea", "sailing", "running", "elapsed", "run"});
  if (heading.has({"hours", "hrs", "duration"})) return is_steaming ? 0 : 1;
  return is_steaming && heading.has({"time", "h", "hr", "hour"}) ? 0 : no_use;
}

bool names_a_direction(const Heading& heading) {
  return heading.has({"dir", "direction", "from", "heading", "angle", "twd", "deg"});
}

bool names_the_bow(const Heading& heading) {
  return heading.has({"rel", "relative", "heading", "angle", "bow", "apparent"});
}

}  // namespace

NoonColumns::NoonColumns(const std::vector<std::string>& cells)
    : headings(cells.begin(), cells.end()), is_used(cells.size()) {
  const auto best = [&](const auto& merit) {
    Column found;
    for (std::size_t i = 0; i < headings.size(); ++i) {
      if (!is_used[i] && merit(headings[i]) < (found ? merit(headings[*found]) : no_use)) found = i;
    }
    if (found) is_used[*found] = true;
    return found;
  };
  const auto first = [&](const auto& test) { return best([&](const Heading& one) { return test(one) ? 0 : no_use; }); };
  if (const Column main = best(fuel_merit)) {
    fuel = {*main};
    const auto is_other_grade = [&](const Heading& one) {
      return names_a_grade(one) && fuel_merit(one) == fuel_merit(headings[*main]);
    };
    while (const Column other = first(is_other_grade)) fuel.push_back(*other);
  }
  speed = best(speed_merit);
  distance = best(distance_merit);
  hours = best(hours_merit);
  force = first([](const Heading& one) {
    return one.has({"beaufort", "bft", "bf", "wind force", "force"}) &&
           !one.has({"kn", "kts", "knots", "m s", "dir", "direction"});
  });
  const auto read_train = [&](Train& train, const auto& is_its) {
    train.relative =
        first([&](const Heading& one) { return is_its(one) && names_a_direction(one) && names_the_bow(one); });
    train.from = first([&](const Heading& one) {
      return is_its(one) && names_a_direction(one) && !one.has({"to", "towards"});
    });
    train.period = first([&](const Heading& one) { return is_its(one) && one.has({"period", "tp"}); });
  };
  const auto is_wind = [](const Heading& one) {
    return one.has({"wind", "tws", "twd"}) && !one.has({"wave", "waves", "sea", "gust"});
  };
  const auto is_waves = [](const Heading& one) {
    return one.has({"wave", "waves", "sea", "hs", "tp"}) && !one.has({"swell", "state", "douglas", "max", "depth"});
  };
  const auto is_swell = [](const Heading& one) { return one.has({"swell"}); };
  const auto is_height = [](const Heading& one) { return one.has({"height", "ht", "hgt", "hs", "m", "ft"}); };
  read_train(wind, is_wind);
  wind.size = best([&](const Heading& one) {
    const bool is_speed =
        is_wind(one) && one.has({"speed", "spd", "kn", "kt", "kts", "knots", "m s", "ms", "km h", "tws"});
    return !is_speed ? no_use : names_the_bow(one) ? 1 : 0;
  });
  read_train(waves, is_waves);
  waves.size = first([&](const Heading& one) { return is_waves(one) && is_height(one); });
  // A wave height is that of sea and swell together; only to a sea's is the swell added.
  if (!waves.size || headings[*waves.size].has({"sea", "wind"})) {
    swell.size = first([&](const Heading& one) { return is_swell(one) && is_height(one); });
    if (swell.size) read_train(swell, is_swell);
  }
  course = best([](const Heading& one) {
    return names_weather(one) || one.has({"sea"}) ? no_use
           : one.has({"course", "crs"})           ? 0
           : one.has({"heading", "hdg", "cog"})   ? 1
                                                  : no_use;
  });
}

}  // namespace keelway
