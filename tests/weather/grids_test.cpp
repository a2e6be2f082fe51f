#include <eccodes.h>

#include "core/storage/files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

/// A GRIB message to change through ecCodes itself.
class Message {
 public:
  explicit Message(const std::string& bytes)
      : Message(codes_handle_new_from_message_copy(nullptr, bytes.data(), bytes.size())) {}
  static Message blank() { return Message(codes_grib_handle_new_from_samples(nullptr, "regular_ll_sfc_grib2")); }

  Message& set(std::initializer_list<std::pair<const char*, long>> keys) {
    for (const auto& [key, value] : keys) {
      INFO(key);
      REQUIRE(codes_set_long(handle_.get(), key, value) == 0);
    }
    return *this;
  }
  Message& fill(const std::vector<double>& values) {
    REQUIRE(codes_set_double_array(handle_.get(), "values", values.data(), values.size()) == 0);
    return *this;
  }
  [[nodiscard]] std::string bytes() const {
    const void* data = nullptr;
    std::size_t size = 0;
    codes_get_message(handle_.get(), &data, &size);
    return {static_cast<const char*>(data), size};
  }
  [[nodiscard]] std::vector<std::pair<Position, double>> nodes() const {
    std::size_t size = 0;
    codes_get_size(handle_.get(), "values", &size);
    std::vector<double> all(3 * size);
    REQUIRE(codes_grib_get_data(handle_.get(), all.data(), &all[size], &all[2 * size]) == 0);
    std::vector<std::pair<Position, double>> nodes(size);
    for (std::size_t i = 0; i < size; ++i)
      nodes[i] = {lat_lon(std::clamp(all[i], -90.0, 90.0), all[size + i]), all[2 * size + i]};
    return nodes;
  }

 private:
  explicit Message(codes_handle* handle) : handle_(handle, codes_handle_delete) {}

  std::shared_ptr<codes_handle> handle_;
};

std::string bytes_of_shared(const std::string& name) {
  const auto file = shared_file("forecasts") / name;
  return read_bytes(file, 0, readable_size(file));
}

Forecast forecast_from(const Scratch& scratch, const std::string& bytes) {
  return Forecast::open(std::array{std::filesystem::path(scratch.write("a.grib", bytes))});
}

}  // namespace

TEST_CASE("On Lambert, Mercator and polar grids a wind along the grid is turned to north") {
  constexpr long side = 30;
  const long projection = GENERATE(30, 10, 20);
  INFO("template " << projection);
  Message message = Message::blank();
  message.set({{"gridDefinitionTemplateNumber", projection},
               {"shapeOfTheEarth", 6},
               {"Ni", side},
               {"Nj", side},
               {"numberOfDataPoints", side * side},
               {"latitudeOfFirstGridPoint", 40'000'000},
               {"longitudeOfFirstGridPoint", 320'000'000},
               {"scanningMode", 64},
               {"resolutionAndComponentFlags", 56},
               {"LaD", projection == 20 ? 60'000'000 : 45'000'000}});
  if (projection == 10)
    message.set({{"Di", 50'000'000},
                 {"Dj", 50'000'000},
                 {"orientationOfTheGrid", 0},
                 {"latitudeOfLastGridPoint", 52'600'000},
                 {"longitudeOfLastGridPoint", 338'440'000}});
  if (projection != 10) message.set({{"Dx", 50'000'000}, {"Dy", 50'000'000}, {"projectionCentreFlag", 0}});
  if (projection == 20) message.set({{"orientationOfTheGrid", 290'000'000}});
  if (projection == 30) message.set({{"LoV", 290'000'000}, {"Latin1", 45'000'000}, {"Latin2", 45'000'000}});
  std::vector<double> along(side * side);
  for (std::size_t i = 0; i < along.size(); ++i) along[i] = 5.0 + static_cast<double>(i * 7 % 11);
  const std::string north =
      message.set({{"paramId", 166}, {"bitsPerValue", 16}}).fill(std::vector<double>(along.size())).bytes();
  const auto nodes = message.set({{"paramId", 165}, {"bitsPerValue", 16}}).fill(along).nodes();
  const Scratch scratch;
  const Weather weather(forecast_from(scratch, message.bytes() + north), {}, {});
  for (std::size_t i = side + 1; i + side < nodes.size(); i += 61) {
    if (i % side == 0 || i % side == side - 1) continue;
    const Velocity wind = weather.at(nodes[i].first, weather.forecast().records().front().valid).wind;
    const Angle grid_east = LegLine(nodes[i - 1].first, nodes[i + 1].first, LegGeometry::Rhumb).at(0.5).course;
    CHECK(wind.east.si() == within(along[i] * sin(grid_east), 0.05));
    CHECK(wind.north.si() == within(along[i] * cos(grid_east), 0.05));
  }
}

TEST_CASE("A real file with half a wind is refused, and with the other half gives ecCodes' values") {
  REQUIRE_SHARED_DATA();
  const std::string name = GENERATE("ecmwf_reduced_gaussian_10u.grib", "ecmwf-20260518-00z-f000-10u.grib2");
  INFO(name);
  const Scratch scratch;
  const std::string half = bytes_of_shared(name);
  CHECK_THROWS_WITH(forecast_from(scratch, half), Contains("holds no wind, wave or current field"));
  Message other(half);
  const auto nodes = other.nodes();
  other.set({{"paramId", 166}});
  const Weather weather(forecast_from(scratch, half + other.bytes()), {}, {});
  double worst = 0;
  for (std::size_t i = 0; i < nodes.size(); i += 1 + nodes.size() / 400) {
    if (nodes[i].second == 9999 ||
        (name.find("gaussian") != std::string::npos && std::abs(nodes[i].first.lat.degrees()) > 80))
      continue;
    const Velocity wind = weather.at(nodes[i].first, weather.forecast().records().front().valid).wind;
    worst = std::max(worst, std::abs(wind.east.si() - nodes[i].second));
  }
  CHECK(worst < 0.02);
}

TEST_CASE("Real files with nothing to route by are refused, and say so") {
  REQUIRE_SHARED_DATA();
  const Scratch scratch;
  const std::string name = GENERATE("gfswave_arctic_wind_drt40.grib2", "ecmwf_ens_gust_storm_20131028.grib");
  CHECK_THROWS_WITH(forecast_from(scratch, bytes_of_shared(name)), Contains("holds no wind, wave or current field"));
}

TEST_CASE("A real rotated grid gives ecCodes' wind speed at its nodes") {
  REQUIRE_SHARED_DATA();
  const std::string bytes = bytes_of_shared("rotated_latlon_wind.grb");
  const auto east = Message(bytes).nodes();
  const auto north = Message(bytes.substr(bytes.find("GRIB", Message(bytes).bytes().size()))).nodes();
  const Scratch scratch;
  const Weather weather(forecast_from(scratch, bytes), {}, {});
  double worst = 0;
  for (std::size_t i = 0; i < east.size(); i += 1 + east.size() / 400) {
    const Velocity wind = weather.at(east[i].first, weather.forecast().records().front().valid).wind;
    worst = std::max(worst, std::abs(wind.speed().si() - std::hypot(east[i].second, north[i].second)));
  }
  CHECK(worst < 0.02);
}

TEST_CASE("A plan is sailed through each member of an ensemble") {
  std::string bytes;
  for (long member = 0; member < 4; ++member) {
    for (const long lead : {0, 96}) {
      bytes += Message::blank()
                   .set({{"productDefinitionTemplateNumber", 1},
                         {"perturbationNumber", member},
                         {"discipline", 10},
                         {"parameterCategory", 0},
                         {"parameterNumber", 3},
                         {"dataDate", 20260115},
                         {"dataTime", 0},
                         {"forecastTime", lead},
                         {"longitudeOfFirstGridPoint", 310'000'000},
                         {"longitudeOfLastGridPoint", 340'000'000}})
                   .fill(std::vector(16 * 31, 1.5 + static_cast<double>(member)))
                   .bytes();
    }
  }
  const Scratch scratch;
  const Json risk = keelway_json(Words{"risk", "--from", "30,-40", "--to", "30,-30", "--max-wave", "4", "--weather",
                                       scratch.write("a.grib2", bytes)} +
                                 leaving() + ship_option("container"));
  CHECK(risk.at("source") == "ensemble");
  CHECK(risk.at("members") == 4);
  CHECK(number_at(risk, "/chances/wave_height") == 0.25);
  CHECK(number_at(risk, "/spread/most/max_wave_height_m") == within(4.5, 0.01));
}

}  // namespace keelway::test
