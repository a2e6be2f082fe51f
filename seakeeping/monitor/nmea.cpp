#include "seakeeping/monitor/nmea.hpp"

#include "core/text.hpp"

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

  [[nodiscard]] std::optional<Duration> time_of_day(std::size_t i) const {
    const auto value = number(i, {0, 235961});
    if (!value) return std::nullopt;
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

Observation read_rmc(const Fields& fields) {
  Observation said;
  const auto clock = fields.time_of_day(1);
  const auto date = fields.number(9, {10100, 311299});
  if (clock && date) {
    const auto packed = static_cast<int>(*date);
    said.time =
        UtcTime::from_date(packed % 100 + (packed % 100 < 80 ? 2000 : 1900), packed / 100 % 100, packed / 10000) +
        *clock;
  }
  if (fields.text(2) != "A") return said;
  said.position = fields.position(3);
  said.over_ground = fields.speed(7);
  said.course = fields.direction(8);
  return said;
}

Observation read_zda(const Fields& fields) {
  const auto clock = fields.time_of_day(1);
  const auto part = [&](std::size_t i) { return static_cast<int>(fields.number(i, {1, 2200}).value_or(0)); };
  return clock && part(4) > 0 ? Observation{UtcTime::from_date(part(4), part(3), part(2)) + *clock} : Observation();
}

Observation read_mwv(const Fields& fields) {
  const auto from = fields.direction(1);
  const auto speed = fields.number(3, {0, 400});
  const std::string unit = fields.text(4);
  if (!from || !speed || fields.text(5) != "A" || (unit != "N" && unit != "M" && unit != "K")) return {};
  return {
      .wind = {{*from, (unit == "N" ? knots(1) : Speed(unit == "M" ? 1 : 1 / 3.6)) * *speed, fields.text(2) != "T"}}};
}

Observation read_xdr(const Fields& fields) {
  Observation said;
  for (std::size_t i = 1; i + 3 < fields.size(); i += 4) {
    const std::string name = name_key(fields.text(i + 3));
    const std::string unit = fields.text(i + 2);
    const auto sensor = unit == "D" && (name == "roll" || name == "heel")    ? std::optional(Sensor::Roll)
                        : unit == "D" && (name == "pitch" || name == "ptch") ? std::optional(Sensor::Pitch)
                        : unit == "M" && name == "heave"                     ? std::optional(Sensor::Heave)
                                                                             : std::nullopt;
    if (const auto value = sensor ? fields.number(i + 1, {-360, 360}) : std::nullopt)
      said.values.emplace_back(*sensor, *value);
  }
  return said;
}

Observation read_fields(const Fields& fields, std::optional<UtcTime> last_time) {
  const std::string address = fields.text(0);
  const std::string kind = address.size() == 5 && address[0] != 'P' ? address.substr(2) : "";
  if (kind == "RMC") return read_rmc(fields);
  if (kind == "ZDA") return read_zda(fields);
  if (kind == "MWV") return read_mwv(fields);
  if (kind == "XDR") return read_xdr(fields);
  if (kind == "HDT") return {.heading = fields.direction(1)};
  if (kind == "VHW") return {.heading = fields.direction(1), .through_water = fields.speed(5)};
  if (kind == "VTG" && fields.text(9) != "N") return {.course = fields.direction(1), .over_ground = fields.speed(5)};
  if (const auto rate = kind == "RPM" && fields.text(1) == "S" && fields.text(5) == "A" ? fields.number(3, {-1e4, 1e4})
                                                                                        : std::nullopt)
    return {.values = {{Sensor::ShaftRpm, *rate}}};
  if (kind != "GGA") return {};
  Observation said{.position = fields.number(6, {0, 9}) > 0 ? fields.position(2) : std::nullopt};
  if (const auto clock = fields.time_of_day(1); clock && last_time)
    said.time = UtcTime(*clock + days(std::round((last_time->since_1970() - *clock) / days(1))));
  return said;
}

}  // namespace

std::optional<Observation> NmeaReader::read(std::string_view line) {
  // Loggers and gateways put time stamps and tag blocks before the sentence.
  const std::size_t start = line.find_first_of("$!");
  const std::size_t star = line.find('*', start);
  if (star == std::string_view::npos) return std::nullopt;
  const std::string_view body = line.substr(start + 1, star - start - 1);
  if (lower_case(line.substr(star + 1, 2)) != fmt::format("{:02x}", checksum_of(body))) return std::nullopt;
  try {
    Observation said = read_fields(Fields(body), last_time_);
    if (said.time) last_time_ = said.time;
    return said;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string nmea_sentence(std::string_view body) { return fmt::format("${}*{:02X}\r\n", body, checksum_of(body)); }

}  // namespace keelway
