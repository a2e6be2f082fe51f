#include "core/numerics/dice.hpp"
#include "samples/forecast/grib_writer.hpp"
#include "tests/support/checks.hpp"
#include "weather/grib/grib_decoder.hpp"

namespace keelway::test {
namespace {

const Grid half_degree_world{-60, 0, 0.5, 0.5, 241, 720};

double rolling_height(Position place) { return 4 + 2 * sin(3 * place.lon.angle()) + place.lat.degrees() / 40; }

/// With an island that has no values, so that the message has a bit map.
std::vector<float> rolling_heights(bool with_island) {
  std::vector<float> values;
  for (int row = 0; row < half_degree_world.rows; ++row) {
    for (int column = 0; column < half_degree_world.columns; ++column) {
      const bool ashore = with_island && row > 200 && row < 215 && column > 90 && column < 133;
      values.push_back(ashore ? NAN : static_cast<float>(rolling_height(half_degree_world.position(row, column))));
    }
  }
  return values;
}

Forecast jpeg_forecast(const Scratch& scratch, bool northward = false) {
  const GribDescription description{
      .grid = half_degree_world, .run = start_time(), .packing = "grid_jpeg", .northward = northward};
  const std::filesystem::path file = scratch.write("a.grib2", grib_message(description, rolling_heights(true)));
  return Forecast::open({&file, 1});
}

/// The number of values in which OpenJPEG's rows differ from ecCodes' whole field.
std::size_t differences_in_rows(const FieldRecord& record, int first, int count) {
  const GribDecoder* decoder = row_decoder_of(record);
  REQUIRE(decoder != nullptr);
  const std::vector<float> whole = record.decode();
  const std::vector<float> rows = decoder->rows(first, count);
  REQUIRE(rows.size() == record.grid.index(count, 0));
  std::size_t differences = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const float wanted = whole[record.grid.index(first, 0) + i];
    differences +=
        (std::isnan(wanted) ? std::isnan(rows[i]) : std::abs(rows[i] - wanted) <= 1e-6F * std::abs(wanted)) ? 0 : 1;
  }
  return differences;
}

}  // namespace

TEST_CASE("Rows of a JPEG 2000 message have ecCodes' values") {
  const Scratch scratch;
  const Forecast forecast = jpeg_forecast(scratch, GENERATE(false, true));
  for (const auto& [first, count] : {std::pair(0, 241), {0, 2}, {195, 30}, {239, 2}})
    CHECK(differences_in_rows(forecast.records().front(), first, count) == 0);
}

TEST_CASE("Rows of real JPEG 2000 messages have ecCodes' values") {
  REQUIRE_SHARED_DATA();
  const std::filesystem::path file =
      shared_file("forecasts") / GENERATE("ww3_global/multi_1.glo_30m.2017061700.f006.grib2",
                                          "gefs_member10_20051211.grib2",
                                          "gfswave.20221222.t18z.atlocn.0p16.f064.grib2");
  const Forecast forecast = Forecast::open({&file, 1});
  Dice dice(5);
  int compared = 0;
  for (const FieldRecord& record : forecast.records()) {
    if (row_decoder_of(record) == nullptr || ++compared > 8) continue;
    const auto first = static_cast<int>(dice.between(0, record.grid.rows - 40));
    CHECK(differences_in_rows(record, first, static_cast<int>(dice.between(2, 40))) == 0);
  }
  CHECK(compared > 0);
}

TEST_CASE("Tiles join without a step, across the grid's seam too") {
  const Scratch scratch;
  const Weather weather(jpeg_forecast(scratch), {}, DiskCache::for_user());
  Dice dice(11);
  for (int i = 0; i < 400; ++i) {
    // Tiles are 10 by 48 degrees.
    const Position place = lat_lon(10 * std::round(dice.between(-5, 3)) + dice.between(-0.6, 0.6),
                                   48 * std::round(dice.between(-0.4, 7.4)) + dice.between(-0.6, 0.6));
    CHECK(weather.at(place, start_time()).sea.height().si() == within(rolling_height(place), 0.01));
  }
}

TEST_CASE("A second voyage that overlaps the first decodes only what is new") {
  const Scratch scratch;
  const Scratch folder;
  const DiskCache cache(folder.folder(), 1U << 28U);
  const Forecast forecast = jpeg_forecast(scratch);
  const auto bytes_decoded_for = [&](const GeoBox& area) {
    const Weather weather(forecast, area.widened(nautical_miles(900)), cache);
    weather.prepare_within(start_time(), start_time(), [&](UtcTime) { return area; });
    return weather.decoded_bytes();
  };
  const std::size_t one_tile = std::size_t{21} * 97 * sizeof(PackedSlot);
  CHECK(bytes_decoded_for({2, 18, 100, 60}) == 4 * one_tile);
  CHECK(bytes_decoded_for({4, 15, 110, 70}) == 0);
  CHECK(bytes_decoded_for({4, 25, 110, 70}) == 2 * one_tile);
  // A damaged entry is decoded again.
  for (const auto& entry : std::filesystem::directory_iterator(folder.folder()))
    std::filesystem::resize_file(entry, 99);
  CHECK(Weather(forecast, {}, cache).at(lat_lon(5, 120), start_time()).sea.height().si() ==
        within(rolling_height(lat_lon(5, 120)), 0.01));
}

}  // namespace keelway::test
