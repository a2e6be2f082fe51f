#include "seakeeping/monitor/nmea.hpp"

#include <algorithm>

#include "core/text/text.hpp"

namespace keelway {
namespace {

unsigned checksum_of(std::string_view body) {
  unsigned sum = 0;
  for (const char c : body) sum ^= static_cast<unsigned char>(c);
  return sum;
}

/// Each reader throws InputError for a field that is there but wrong.
class Fields {
 public:
  explicit Fields(std::string_view body) : fields_(split(body, ',')) {}

  [[nodiscard]] std::size_t size() const { return fields_.size(); }
  [[nodiscard]] std::string text(std::size_t i) const { return i < fields_.size() ? fields_[i] : ""; }

  [[nodiscard]] std::optional<double> number(std::size_t i, Range range) const {
    if (text(i).empty()) return std::nullopt;
    const auto value = parse_number(fields_[i]);
    if (!value || *value < range.least || *value > range.most) throw InputError("field {} is out of range", i);
    return value;
  }

  [[nodiscard]] std::optional<Angle> direction(std::size_t i) const {
    const auto value = number(i, {0, 360});
    return value ? std::optional(degrees(*value)) : std::nullopt;
  }
  [[nodiscard]] std::optional<Speed> speed(std::size_t i) const {
    const auto value = number(i, {-30, 80});
    return value ? std::optional(knots(*value)) : std::nullopt;
  }

  /// An angle with E or W after it; east is positive.
  [[nodiscard]] std::optional<Angle> easterly(std::size_t i) const {
    const auto value = parse_number(text(i));
    if (!value || std::abs(*value) > 180 || (*value != 0 && text(i + 1) != "E" && text(i + 1) != "W"))
      return std::nullopt;
    return degrees(text(i + 1) == "W" ? -*value : *value);
  }

  [[nodiscard]] std::optional<Duration> time_of_day(std::size_t i) const {
    const auto value = parse_number(text(i));
    if (!value || *value < 0 || *value > 235961) return std::nullopt;
    return hours(std::floor(*value / 1e4)) + minutes(std::floor(std::fmod(*value, 1e4) / 100)) +
           seconds(std::fmod(*value, 100));
  }

  [[nodiscard]] std::optional<Position> position(std::size_t i) const {
    const auto lat = number(i, {0, 9000});
    const auto lon = number(i + 2, {0, 18000});
    if (!lat || !lon) return std::nullopt;
    const auto angle = [](double packed, const std::string& side, std::string_view sides) {
      if (side.size() != 1 || sides.find(side) == std::string_view::npos || std::fmod(packed, 100) >= 60)
        throw InputError("not a position");
      return (side[0] == sides[0] ? 1 : -1) * (std::floor(packed / 100) + std::fmod(packed, 100) / 60);
    };
    return lat_lon(angle(*lat, text(i + 1), "NS"), angle(*lon, text(i + 3), "EW"));
  }

 private:
  std::vector<std::string> fields_;
};

constexpr std::size_t most_kinds = 60;

/// A wrong date must not lose the fix that comes with it.
std::optional<UtcTime> dated(std::optional<Duration> clock, const std::string& day, const std::string& month,
                             const std::string& year) {
  const auto part = [](const std::string& text) {
    return static_cast<int>(std::clamp(parse_number(text).value_or(-1), -1.0, 9999.0));
  };
  const int whole_year = part(year) + (year.size() > 2 || part(year) < 0 ? 0 : part(year) < 80 ? 2000 : 1900);
  if (!clock || whole_year < 1980 || whole_year > 2200 || part(month) < 1 || part(day) < 1) return std::nullopt;
  try {
    return UtcTime::from_date(whole_year, part(month), part(day)) + *clock;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Fills in one sentence. The fields are those of IEC 61162-1.
class SentenceReader {
 public:
  SentenceReader(const Fields& fields, NmeaReader::State& state, NmeaSentence& sentence)
      : fields_(fields), state_(state), sentence_(sentence), said_(sentence.said) {}

  void read() {
    const std::string address = fields_.text(0);
    const std::string kind = address.size() == 5 && address[0] != 'P' ? address.substr(2) : address;
    if (!read_fix(kind) && !read_steering(kind) && !read_surroundings(kind)) pass_over("");
  }

 private:
  void pass_over(std::string_view why) {
    if (state_.unused.size() < most_kinds)
      state_.unused.insert(abridged(fields_.text(0)) + (why.empty() ? "" : fmt::format(" ({})", why)));
  }

  bool is_valid(bool by_its_status) {
    if (!by_its_status) pass_over("when marked not valid");
    return by_its_status;
  }

  void take_position(std::size_t field, bool by_its_status) {
    if (!is_valid(by_its_status)) return;
    said_.position = fields_.position(field);
    const auto datum = state_.datums.find(sentence_.talker);
    if (!said_.position || datum == state_.datums.end()) return;
    if (const auto offset = datum->second) {
      said_.position = lat_lon(said_.position->lat.degrees() - offset->first / 60,
                               said_.position->lon.degrees() - offset->second / 60);
    } else {
      said_.position.reset();
      pass_over("its datum is not WGS 84, and DTM gives no offset");
    }
  }

  void take_time_of_day(std::size_t field) {
    sentence_.has_date = false;
    if (const auto clock = fields_.time_of_day(field)) said_.time = UtcTime(*clock);
  }

  void read_rmc() {
    const std::string date = fields_.text(9).size() == 5 ? "0" + fields_.text(9) : fields_.text(9);
    if (date.size() == 6)
      said_.time = dated(fields_.time_of_day(1), date.substr(0, 2), date.substr(2, 2), date.substr(4));
    if (!said_.time) take_time_of_day(1);
    const bool has_fix = fields_.text(2) == "A" && fields_.text(12) != "N";
    take_position(3, has_fix);
    if (!has_fix) return;
    said_.over_ground = fields_.speed(7);
    said_.course = fields_.direction(8);
    if (const auto variation = fields_.easterly(10)) state_.variation = variation;
  }

  void read_datum() {
    state_.datums.erase(sentence_.talker);
    if (fields_.text(1) == "W84" || fields_.text(1).empty() || state_.datums.size() >= most_kinds) return;
    const auto north = fields_.number(3, {-60, 60});
    const auto east = fields_.number(5, {-60, 60});
    auto& offset = state_.datums[sentence_.talker];
    if (north && east) offset = {fields_.text(4) == "S" ? -*north : *north, fields_.text(6) == "W" ? -*east : *east};
  }

  bool read_fix(const std::string& kind) {
    if (kind == "RMC") {
      read_rmc();
    } else if (kind == "ZDA") {
      said_.time = dated(fields_.time_of_day(1), fields_.text(2), fields_.text(3), fields_.text(4));
      if (!said_.time) take_time_of_day(1);
    } else if (kind == "GGA" || kind == "GNS") {
      take_time_of_day(1);
      take_position(2, kind == "GGA" ? fields_.number(6, {0, 9}) > 0
                                     : fields_.text(6).find_first_not_of('N') != std::string::npos);
    } else if (kind == "GLL") {
      take_time_of_day(5);
      take_position(1, fields_.text(6) != "V" && fields_.text(7) != "N");
    } else if (kind == "VTG") {
      if (!is_valid(fields_.text(9) != "N")) return true;
      said_.course = fields_.direction(1);
      said_.over_ground = fields_.speed(fields_.size() == 5 ? 3 : 5);  // the old form has no letters
    } else if (kind == "DTM") {
      read_datum();
    } else {
      return false;
    }
    return true;
  }

  void read_magnetic_heading() {
    const auto heading = fields_.direction(1);
    if (const auto variation = fields_.easterly(4)) state_.variation = variation;
    if (!state_.variation) return pass_over("no variation is known");
    sentence_.heading_rank = 3;
    if (heading) said_.heading = compass(*heading + fields_.easterly(2).value_or(Angle()) + *state_.variation);
  }

  /// Kongsberg Seapath. Its roll is positive with the port side up, as ours is; its heave is positive down.
  void read_seapath() {
    auto& [heave, heading, attitude] = state_.seapath_is_valid;
    if (fields_.text(1) == "20") {
      state_.seapath_is_valid = {fields_.text(3) != "2", fields_.text(4) != "2", fields_.text(5) != "2"};
      return;
    }
    if (fields_.text(1) != "23") return pass_over(abridged(fields_.text(1)));
    const auto take = [&](Sensor sensor, std::size_t field, double sign, bool by_its_status) {
      if (const auto value = is_valid(by_its_status) ? fields_.number(field, {-360, 360}) : std::nullopt)
        said_.values.emplace_back(sensor, sign * *value);
    };
    take(Sensor::Roll, 2, 1, attitude);
    take(Sensor::Pitch, 3, 1, attitude);
    take(Sensor::Heave, 5, -1, heave);
    sentence_.heading_rank = 1;
    if (is_valid(heading)) said_.heading = fields_.direction(4);
  }

  bool read_steering(const std::string& kind) {
    if (kind == "HDT" || kind == "THS") {
      if (is_valid(fields_.text(2) != "V")) said_.heading = fields_.direction(1);
    } else if (kind == "HDG") {
      read_magnetic_heading();
    } else if (kind == "VHW") {
      sentence_.heading_rank = 2;
      said_.heading = fields_.direction(1);
      said_.through_water = fields_.speed(5);
      if (const auto metric = said_.through_water ? std::nullopt : fields_.number(7, {-60, 150}))
        said_.through_water = Speed(*metric / 3.6);
    } else if (kind == "VBW") {
      if (is_valid(fields_.text(3) != "V")) said_.through_water = fields_.speed(1);
    } else if (kind == "ROT") {
      if (const auto rate = is_valid(fields_.text(2) != "V") ? fields_.number(1, {-9999, 9999}) : std::nullopt)
        said_.rate_of_turn = degrees(*rate) / minutes(1);
    } else if (kind == "RPM") {
      if (fields_.text(1) != "S") pass_over("of an engine, not a shaft");
      if (const auto rate = fields_.text(1) == "S" && is_valid(fields_.text(5) != "V") ? fields_.number(3, {-1e4, 1e4})
                                                                                       : std::nullopt)
        said_.values = {{Sensor::ShaftRpm, *rate}};
    } else if (kind == "PSXN") {
      read_seapath();
    } else {
      return false;
    }
    return true;
  }

  void read_mwv() {
    const auto from = fields_.direction(1);
    const auto speed = fields_.number(3, {0, 400});
    const std::size_t unit =
        fields_.text(4).size() == 1 ? std::string_view("NMKS").find(fields_.text(4)) : std::string::npos;
    if (!is_valid(fields_.text(5) != "V") || !speed) return;
    if (unit == std::string::npos) return pass_over("it has no unit");
    const Speed size = std::array{knots(1), Speed(1), Speed(1 / 3.6), Speed(0.44704)}.at(unit) * *speed;
    if (from) said_.wind = {*from, size, fields_.text(2) != "T"};
    if (!from && fields_.text(2) == "T") said_.true_wind_speed = size;
  }

  void read_mwd() {
    const auto in_knots = fields_.number(5, {0, 250});
    const auto metric = fields_.number(7, {0, 130});
    if (in_knots || metric) said_.true_wind_speed = in_knots ? knots(*in_knots) : Speed(metric.value_or(0));
    said_.true_wind_from = fields_.direction(1);
    const auto magnetic = fields_.direction(3);
    if (!said_.true_wind_from && magnetic && state_.variation)
      said_.true_wind_from = compass(*magnetic + *state_.variation);
  }

  void read_xdr() {
    for (std::size_t i = 1; i + 3 < fields_.size(); i += 4) {
      const std::string name = name_key(fields_.text(i + 3));
      const std::string unit = fields_.text(i + 2);
      const auto sensor = unit == "D" && (name == "roll" || name == "heel")    ? std::optional(Sensor::Roll)
                          : unit == "D" && (name == "pitch" || name == "ptch") ? std::optional(Sensor::Pitch)
                          : unit == "M" && name == "heave"                     ? std::optional(Sensor::Heave)
                                                                               : std::nullopt;
      if (!sensor) pass_over(abridged(fields_.text(i + 3)));
      if (const auto value = sensor ? fields_.number(i + 1, {-360, 360}) : std::nullopt)
        said_.values.emplace_back(*sensor, *value);
    }
  }

  bool read_surroundings(const std::string& kind) {
    if (kind == "MWV") {
      read_mwv();
    } else if (kind == "MWD") {
      read_mwd();
    } else if (kind == "XDR") {
      read_xdr();
    } else if (kind == "DPT") {
      using enum EchoDepth::From;
      const double offset = fields_.number(2, {-50, 50}).value_or(0);
      if (const auto depth = fields_.number(1, {0, 12'000}))
        said_.sounding = {metres(*depth + offset), offset > 0 ? Waterline : offset < 0 ? Keel : Transducer};
    } else {
      return false;
    }
    return true;
  }

  const Fields& fields_;
  NmeaReader::State& state_;
  NmeaSentence& sentence_;
  Observation& said_;
};

/// The value of a code in the tag block before a sentence, as GP0001 in \s:GP0001,n:7*5D\.
std::string_view tag_value(std::string_view line, std::string_view code) {
  const std::string_view before = line.substr(0, line.find_first_of("$!"));
  for (std::size_t at = before.find(code); at != std::string_view::npos; at = before.find(code, at + 1)) {
    if (at > 0 && (before[at - 1] == '\\' || before[at - 1] == ','))
      return before.substr(at + 2, before.find_first_of(",*\\", at) - at - 2);
  }
  return {};
}

}  // namespace

/// Checksums were optional in old equipment. From any other, a sentence without one was cut short.
bool NmeaReader::may_lack_checksum(const std::string& address, std::size_t fields, bool has_checksum) {
  constexpr int enough = 3;
  if (habits_.size() >= most_kinds && !habits_.contains(address)) return false;
  Habit& habit = habits_[address];
  if (has_checksum) habit.times = -1;
  if (habit.times >= 0 && habit.times < enough) habit = {fields, fields == habit.fields ? habit.times + 1 : 1};
  return habit.times == enough && fields == habit.fields;
}

std::vector<std::string> NmeaReader::unchecked() const {
  std::vector<std::string> addresses;
  for (const auto& [address, habit] : habits_) {
    if (habit.times >= 3 && !state_.unused.contains(address)) addresses.push_back(address);
  }
  return addresses;
}

std::optional<NmeaSentence> NmeaReader::read_sentence(std::string_view line) {
  // Loggers and gateways put time stamps and tag blocks before the sentence.
  const std::size_t start = line.find_first_of("$!");
  if (start == std::string_view::npos) return std::nullopt;
  const std::size_t star = line.find('*', start);
  const bool has_checksum = star != std::string_view::npos;
  const std::string_view body = has_checksum ? line.substr(start + 1, star - start - 1) : trim(line.substr(start + 1));
  if (has_checksum && lower_case(line.substr(star + 1, 2)) != fmt::format("{:02x}", checksum_of(body)))
    return std::nullopt;
  const Fields fields(body);
  const std::string address = fields.text(0);
  const bool is_address = address.size() >= 4 && address.size() <= 8 && name_key(address).size() == address.size();
  if (!(is_address && may_lack_checksum(address, fields.size(), has_checksum)) && !has_checksum) return std::nullopt;
  const std::string sender = tag_value(line, "s:").empty() ? "" : " of " + abridged(tag_value(line, "s:"));
  NmeaSentence sentence{.source = abridged(address) + sender,
                        .talker = abridged(address.substr(0, address.starts_with('P') ? 4 : 2)) + sender};
  try {
    SentenceReader(fields, state_, sentence).read();
  } catch (const InputError&) {
    return std::nullopt;
  }
  return sentence;
}

std::optional<Observation> NmeaReader::read(std::string_view line) {
  const auto sentence = read_sentence(line);
  if (!sentence) return std::nullopt;
  Observation said = sentence->said;
  if (said.time && !sentence->has_date)
    said.time =
        last_time_ ? std::optional(*said.time + days(std::round((*last_time_ - *said.time) / days(1)))) : std::nullopt;
  if (said.time) last_time_ = said.time;
  return said;
}

std::optional<UtcTime> logged_time(std::string_view line) {
  // In seconds since 1970, or in milliseconds.
  if (const auto count = parse_number(tag_value(line, "c:")); count > 1e8 && count < 1e13)
    return UtcTime(seconds(count.value_or(0) / (count > 1e11 ? 1000 : 1)));
  const std::string_view stamp = line.substr(0, line.find_first_of("$!\\"));
  const std::size_t dash = stamp.find('-');
  if (dash < 4 || dash == std::string_view::npos || stamp.size() < dash + 15 || stamp[dash + 3] != '-' ||
      stamp[dash + 9] != ':')
    return std::nullopt;
  try {
    return parse_time(stamp.substr(dash - 4, stamp.find_first_not_of("0123456789:.+-Z", dash + 7) - dash + 4));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string nmea_sentence(std::string_view body) { return fmt::format("${}*{:02X}\r\n", body, checksum_of(body)); }

}  // namespace keelway
