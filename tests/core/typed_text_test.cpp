#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "tests/support/properties.hpp"

namespace keelway::test {

TEST_CASE("Positions are read in the forms that navigators type") {
  const auto* text = GENERATE("49.6,-6.6", "49.6, -6.6", "49.6 -6.6", "49.6N 6.6W", "49°36.0'N 006°36.0'W",
                              "N 49 36 W 006 36", "49-36.0N 006-36.0W", "49°36′00″N, 6°36′00″W", "49,6; -6,6",
                              "49°36,0'n 006°36,0'w", "6.6W 49.6N", "49.6,353.4", "49.6,−6.6", "49 36 -6 36");
  INFO(text);
  CHECK(distance(parse_position(text), lat_lon(49.6, -6.6)).si() < 0.001);
}

TEST_CASE("Under one degree the hemisphere still counts") {
  CHECK(parse_longitude("0°30'W").degrees() == -0.5);
  CHECK(parse_latitude("-0 30").degrees() == -0.5);
}

TEST_CASE("A wrong position says what is wrong") {
  CHECK_THROWS_WITH(parse_position("91,0"), Contains("more than 90"));
  CHECK_THROWS_WITH(parse_position("49°61'N 6°W"), Contains("minutes"));
  CHECK_THROWS_WITH(parse_position("-49.6S 6W"), Contains("both a minus sign and S"));
  CHECK_THROWS_WITH(parse_position("49 36 6"), Contains("not clear where the latitude ends"));
  CHECK_THROWS_WITH(parse_position("49N 6N"), Contains("where E or W belongs"));
  CHECK_THROWS_AS(parse_position("49.6"), InputError);
}

TEST_CASE("A written position reads back to a tenth of a minute") {
  CHECK(to_string(lat_lon(49.99999, -0.00001)) == "50°00.0'N 000°00.0'E");
  check_property([] {
    const Position position = any_position(89);
    RC_ASSERT(distance(parse_position(to_string(position)), position).si() < 135);
  });
}

TEST_CASE("Times are ISO 8601, in UTC unless they have an offset") {
  const auto* text = GENERATE("2023-03-12T06:00Z", "2023-03-12 06:00", "2023-03-12T08:30:00+02:30",
                              "2023-03-11T23:00-07", "20230312T0600Z", "2023-03-12t06z", "2023/3/12 6:00 UTC");
  INFO(text);
  CHECK(parse_time(text).since_1970().si() == 1'678'600'800);
}

TEST_CASE("Impossible and ambiguous times are refused") {
  CHECK_THROWS_WITH(parse_time("2023-02-29T00:00Z"), Contains("no day 2023-02-29"));
  CHECK_THROWS_WITH(parse_time("2023-03-12T25:00Z"), Contains("out of range"));
  CHECK_THROWS_WITH(parse_time("03/12/2023"), Contains("year first"));
  CHECK(to_string(parse_time("2024-02-29T23:59:45Z")) == "2024-03-01T00:00Z");
  CHECK(to_string(hours(49.5)) == "2 d 1 h 30 min");
}

TEST_CASE("A slip of the keys gets the word that was meant") {
  const std::vector<std::string> known{"beam_m", "length_m", "draught_aft_m"};
  CHECK(closest_word("lenght_m", known) == "length_m");
  CHECK(closest_word("beam", known) == "beam_m");
  CHECK(closest_word("draft_aft_m", known) == "draught_aft_m");
  CHECK_FALSE(closest_word("colour", known));
  CHECK_FALSE(parse_number("nan"));
  CHECK_FALSE(parse_number("12 kn"));
}

}  // namespace keelway::test
