#include "core/text/position_text.hpp"
#include "planner/files/json_file.hpp"
#include "ui/commands/commands.hpp"
#include "ui/drawing/situation.hpp"
#include "ui/drawing/tide_curve.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

/// Beyond this a station says nothing of a place.
constexpr Length farthest_tide_station = nautical_miles(50);

/// A position; a port, at its harbour; or the start of a tide station's name.
Position tide_place(const std::string& text, const Tides& tides) {
  if (std::ranges::count_if(text, [](unsigned char c) { return std::isdigit(c) != 0; }) >= 2)
    return parse_position(text);
  const TideStation* named = nullptr;
  for (const auto& station : tides.stations()) {
    const bool is_it = name_key(station->name) == name_key(text) ||
                       name_key(station->name.substr(0, station->name.find_first_of(",("))) == name_key(text);
    if (!is_it) continue;
    if (named != nullptr && distance(named->position, station->position) > tide_height_reach)
      throw InputError("'{}' may be '{}' or '{}'; give the whole name or a position", abridged(text), named->name,
                       station->name);
    if (named == nullptr || named->is_stream) named = station.get();
  }
  return named != nullptr ? named->position : find_port(major_ports(), text).harbour;
}

struct TideQuery {
  std::shared_ptr<const Tides> tides;
  Position place;
  UtcTime time;
  const TideStation* height = nullptr;
  const TideStation* stream = nullptr;

  TideQuery(const Settings& settings, Warnings& warnings)
      : tides(Tides::open(settings.paths("tides"))), time(settings.time("time").value_or(time_now())) {
    settings.require("place");
    place = reading("PLACE", [&] { return tide_place(settings.text("place"), *tides); });
    height = tides->nearest_height(place, farthest_tide_station);
    stream = tides->nearest_stream(place, tidal_stream_reach);
    if (height == nullptr)
      throw InputError(
          "no tide station is within {:g} nm of {}. Those installed are for the United States; give a "
          ".tcd file for other waters with --tides",
          in_nautical_miles(farthest_tide_station), to_string(place));
    if (distance(place, height->position) > tide_height_reach)
      warnings.add(
          "tide-station-far",
          fmt::format("The station is {:.0f} nm away, so the tide here may differ much from this.", miles_to(*height)));
  }

  [[nodiscard]] double miles_to(const TideStation& station) const {
    return in_nautical_miles(distance(place, station.position));
  }
  [[nodiscard]] Json station_json(const TideStation& station) const {
    return {{"station", station.name},
            {"station_lat", rounded(station.position.lat.degrees(), 5)},
            {"station_lon", rounded(station.position.lon.degrees(), 5)},
            {"distance_nm", rounded(miles_to(station), 2)}};
  }
};

Report tide_at(Job& job) {
  Report report;
  const TideQuery query(job.settings, report.warnings);
  const TideStation& station = *query.height;
  const Length height = station.height(query.time);
  const bool rises = station.height(query.time + minutes(1)) > height;
  report.title = fmt::format("Tide at {}, {}", to_string(query.place), to_string(query.time));
  report.say(fmt::format("Height {:.2f} m above {}, {}. Station: {}, {:.1f} nm away.", height.si(), station.datum,
                         rises ? "rising" : "falling", station.name, query.miles_to(station)));
  Json json{
      {"time", to_iso(query.time)}, {"height_m", rounded(height.si(), 3)}, {"rising", rises}, {"datum", station.datum}};
  json.update(query.station_json(station));
  json["stream"] = nullptr;
  if (query.stream != nullptr) {
    const Velocity stream = query.stream->stream(query.time).value_or(Velocity());
    report.say(fmt::format("Stream {:.1f} kn toward {}. Station: {}, {:.1f} nm away.", in_knots(stream.speed()),
                           three_figures(stream.to()), query.stream->name, query.miles_to(*query.stream)));
    json["stream"] = {{"speed_kn", rounded(in_knots(stream.speed()), 2)},
                      {"to_deg", rounded(in_degrees(stream.to()), 0)}};
    json["stream"].update(query.station_json(*query.stream));
  }
  set_json(report, "keelway-tide/1", json);
  return report;
}

/// Returns the same events as JSON.
Json add_tide_events(Report& report, const TideStation& station, UtcTime from, Duration span) {
  constexpr std::array<const char*, 4> of_height{"high water", "low water"};
  constexpr std::array<const char*, 4> of_stream{"strongest flood", "strongest ebb", "slack, flood begins",
                                                 "slack, ebb begins"};
  TextTable table{{{"Time UTC"}, {"Event"}, {station.is_stream ? "kn" : "Height m", true}}};
  Json list = Json::array();
  for (const TideEvent& event : station.events(from, from + span)) {
    std::string name = (station.is_stream ? of_stream : of_height).at(static_cast<std::size_t>(event.kind));
    // A stream may slacken and grow again without turning.
    if (station.is_stream && event.kind == TideEvent::Kind::High && event.value < 0) name = "weakest ebb";
    if (station.is_stream && event.kind == TideEvent::Kind::Low && event.value > 0) name = "weakest flood";
    const double value = station.is_stream ? std::abs(in_knots(Speed(event.value))) : event.value;
    table.add({day_and_time(event.time), name, fmt::format("{:.2f}", value)});
    list.push_back({{"time", to_iso(event.time)},
                    {"event", name},
                    {station.is_stream ? "speed_kn" : "height_m", rounded(value, 3)}});
  }
  report.list(std::move(table));
  report.show({picture_of(tide_curve(station, from, span))}, 320);
  return list;
}

Report tide_table(Job& job) {
  Report report;
  const TideQuery query(job.settings, report.warnings);
  const UtcTime from(days(std::floor(query.time.since_1970() / days(1))));
  const Duration span = days(job.settings.number("days", {1, 366}).value_or(1));
  const TideStation& station = *query.height;
  report.title = "Tide table: " + station.name;
  report.say(fmt::format("Heights are above {}. The station is {:.1f} nm from {}.", station.datum,
                         query.miles_to(station), to_string(query.place)));
  Json json = query.station_json(station);
  json["datum"] = station.datum;
  json["events"] = add_tide_events(report, station, from, span);
  json["curve"] = Json::array();
  for (UtcTime time = from; time <= from + span; time += minutes(30))
    json["curve"].push_back({{"time", to_iso(time)}, {"height_m", rounded(station.value(time), 3)}});
  json["stream"] = nullptr;
  if (const TideStation* stream = query.stream) {
    report.head("Stream: " + stream->name);
    report.say(fmt::format("The flood sets {}, and the ebb {}.",
                           three_figures(stream->flood_direction.value_or(Angle())),
                           three_figures(stream->ebb_direction.value_or(Angle()))));
    json["stream"] = query.station_json(*stream);
    json["stream"]["events"] = add_tide_events(report, *stream, from, span);
  }
  set_json(report, "keelway-tide-table/1", json);
  return report;
}

}  // namespace

std::vector<Command> tide_commands() {
  const Option place{"place", "PLACE", "A position, a port, or a tide station's name"};
  return {{.name = "tide at",
           .help = "The height of tide and the stream at one place and time",
           .options = {place, {"time", "TIME", "ISO 8601, UTC unless it has an offset (now)"}, voyage_option("tides")},
           .run = tide_at,
           .positional = "place",
           .endings = {}},
          {.name = "tide table",
           .help = "High and low waters, streams and their curves, for a day or more",
           .options = {place,
                       {"time", "DATE", "The first day, in UTC (today)"},
                       {"days", "N", "How many days (1)"},
                       voyage_option("tides")},
           .run = tide_table,
           .positional = "place",
           .menu = "Tide table"}};
}

}  // namespace keelway
