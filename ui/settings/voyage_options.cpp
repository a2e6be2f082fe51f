#include "ui/settings/voyage_options.hpp"

#include "core/storage/files.hpp"
#include "core/text/toml_table.hpp"
#include "ui/settings/call_settings.hpp"

namespace keelway {

using enum Option::Kind;

namespace {

const std::vector<Option>& ship_and_sea_options() {
  static const std::vector<Option> options{
      {"ship", "SHIP.toml", "The ship file", Value, true},
      {"condition", "NAME", "One of the ship file's named conditions, such as ballast"},
      {"loading", "FILE.toml", "A loading condition: sets draughts, GM, roll period and roll limit", Value, true},
      {"weather", "FILE|DIR", "GRIB or NetCDF forecast", List, true},
      {"climate", "", "With no forecast, sail in the monthly mean climate instead of a calm", Flag},
      {"climatology", "FILE", "Monthly mean waves or currents, for where there is no forecast", List, true},
      {"depart", "TIME", "The time of departure, in ISO 8601. It is UTC unless it has an offset"},
      {"speed", "KN", "Hold this speed through the water wherever it is safe"},
      {"max-wave", "M", "Limit of significant wave height"},
      {"max-wind", "KN", "Limit of wind speed"},
      {"limit", "NAME=VALUE", "Any other limit, as roll=15", List},
      {"clearance", "NM", "Least distance off the world coastline"},
      {"offing", "NM", "Distance to keep off capes, islets and shoals where there is room (12)"},
      {"enc", "DIR", "S-57 cells, with their updates", List, true},
      {"traffic", "FILE", "Traffic lanes and speed limits, as GeoJSON or another vector file", List, true},
      {"depths", "FILE", "Your own grid of depths: GeoTIFF, NetCDF or ASCII", Value, true},
      {"safety-depth", "M",
       "The least depth that she may sail in (draught + squat + motion allowance + under-keel clearance)"},
      {"avoid", "FILE", "Areas to keep out of, which may have dates: any plain vector file", List, true},
      {"warnings", "FILE", "NAVAREA or NGA warnings: she keeps out of closed areas and ice limits", List, true},
      {"cyclone", "FILE", "An ATCF deck, or a warning of NHC, JTWC or JMA", List, true},
      {"close", "PASSAGE", "Do not use this canal or strait: suez, panama, kiel, ...", List},
      {"keep-out", "[ZONE]", "Keep out of war-risk, navigating-limits or a named zone. With no value, of both kinds",
       List},
      {"max-latitude", "DEG",
       "The highest latitude, north and south. Without it she stays north of 50 S, except at Cape Horn"},
      {"summer-draught", "M", "Her draught at the summer load line. With it, load-line zones are obeyed"},
      {"tides", "FILE.tcd", "Tide stations, besides those installed", List, true},
      {"use-tide", "", "Count the height of tide and the tidal stream", Flag},
      {"allow-polar", "", "Open Arctic and Antarctic waters", Flag},
      {"ignore-banks", "", "Do not keep off the banks of the world depth grid", Flag},
      {"fuel-price", "PRICE", "The price of a tonne of fuel, in any currency"},
      {"eca-price", "PRICE", "The price of a tonne of fuel for emission control areas"},
      {"ets-price", "PRICE", "The price of an EU allowance for a tonne of CO2"},
      {"ets-share", "PERCENT", "The share of her emissions that needs allowances (0, 50 or 100, by her ports)"},
      {"hire", "PRICE", "The hire for one day. Without --arrive, the plan then has the least total cost"},
      {"dues", "PASSAGE=PRICE", "The dues of a canal, as suez=450000", List},
      {"bunkers", "T", "Fuel on board at departure"},
      {"reserve", "T", "Fuel that must remain (a tenth of what is burnt)"}};
  return options;
}

/// They change no figure.
const std::vector<Option>& paperwork_options() {
  static const std::vector<Option> options{
      {"imo-number", "NUMBER", "Her IMO number for the passage plan, if the ship file has none"},
      {"voyage-number", "TEXT", "The voyage number for the passage plan"},
      {"report-point", "PLACE=TEXT", "A reporting point, with whom to call", List},
      {"abort-point", "PLACE=TEXT", "The last place at which she can turn back", List},
      {"anchorage", "PLACE=TEXT", "A contingency anchorage", List},
      {"remark", "PLACE=TEXT", "Any other entry in the passage plan", List},
      {"changeover", "H", "The hours needed to change fuel before an emission control area (3)"}};
  return options;
}

std::vector<Option> with_paperwork(std::vector<Option> options) {
  options.insert(options.end(), paperwork_options().begin(), paperwork_options().end());
  return options;
}

}  // namespace

const std::vector<Option>& sailing_options() {
  static const std::vector<Option> options = with_paperwork(ship_and_sea_options());
  return options;
}

const std::vector<Option>& voyage_options() {
  static const std::vector<Option> options = with_paperwork(planning_options());
  return options;
}

const std::vector<Option>& planning_options() {
  static const std::vector<Option> options = [] {
    std::vector<Option> all{
        {"from", "PLACE", "The start: a port, a UN/LOCODE, 49.6,-6.6 or 49°36.0'N 006°36.0'W"},
        {"to", "PLACE", "The destination"},
        {"via", "PLACE", "A place to pass, in order", List},
        {"ports", "FILE.csv", "A World Port Index, for more ports by name", Value, true},
        {"route", "ROUTE", "Keep this track and choose its speeds; of several, take the best", List, true},
        {"arrive", "TIME", "Arrive at this time on the least fuel. Without it, she arrives as soon as is safe"},
        {"arrive-after", "TIME", "The start of an arrival window"},
        {"arrive-by", "TIME", "The end of an arrival window"},
        {"hour-price", "T", "Count each hour at sea as this many tonnes of fuel, and make the sum least"},
        {"margin", "PERCENT",
         "The share of the cost to spend on keeping further from her limits (1); 0 for the cheapest plan"},
        {"limit-reserve", "PERCENT", "Keep this share of her weather and motion limits in hand, whatever it costs (0)"},
        {"least-motion", "", "With --arrive: the easiest ride instead of the least fuel", Flag}};
    all.insert(all.end(), ship_and_sea_options().begin(), ship_and_sea_options().end());
    return all;
  }();
  return options;
}

Settings read_voyage_file(const std::filesystem::path& file) {
  const TomlTable root = TomlTable::read(file);
  root.require_format("keelway-voyage/1");
  std::vector<Option> options = voyage_options();
  options.insert(options.end(), {{"out", "", "", List, true}, {"rtz-version"}});
  std::ranges::copy_if(rotation_options(), std::back_inserter(options), &Option::is_input);
  std::vector<std::string> keys{"format", "call"};
  for (const Option& option : options) keys.push_back(replace_all(option.name, "-", "_"));
  root.allow_only(keys);
  Settings settings;
  for (const Option& option : options) {
    const std::string key = replace_all(option.name, "-", "_");
    Settings::Texts texts = root.typed_values(key);
    for (std::string& text : texts) text = option.is_input ? beside(file, text).lexically_normal().string() : text;
    settings.set(option.name, std::move(texts), fmt::format("{}: '{}'", root.place(key), key));
  }
  Settings::Texts calls;
  for (const TomlTable& call : root.tables("call")) calls.push_back(call_as_typed(call));
  settings.set("call", std::move(calls), fmt::format("{}: call", file.string()));
  return settings;
}

}  // namespace keelway
