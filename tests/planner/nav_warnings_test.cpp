#include <regex>

#include "core/text/text.hpp"
#include "planner/notices/nav_warning.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/made_files.hpp"

namespace keelway::test {
namespace {

// The texts in this file are made up, in the coordinators' forms.
constexpr const char* closed_box =
    "NAVAREA II 12/26\n100000 UTC JAN 26\n1. NAVIGATION PROHIBITED IN AREA BOUND BY\n41-00N 031-00W, 41-00N\n029-00W, "
    "39-00N 029-00W, 39-00N 031-00W.\n2. CANCEL THIS MSG\n200000Z JAN 26.\n";

std::vector<NavWarning> messages_in(const std::filesystem::path& file) {
  Warnings warnings;
  return read_nav_warnings(std::array{file}, warnings);
}

bool is_shut(const std::vector<NavWarning>& messages, double lat, double lon) {
  return std::ranges::any_of(areas_closed_by(messages), [&](const NamedArea& area) {
    return area.outlines.contains(to_chart(lat_lon(lat, lon)));
  });
}

}  // namespace

TEST_CASE("A warning's position is read in each usual form", "[notices]") {
  const std::string typed =
      GENERATE("48-30S 010-15W", "48-30.00S 10-15.00W", "48-30,0 S 010-15,0 W", "48-30-00S/010-15-00W",
               "48 30.0S, 010 15.0W", "48°30.0'S 010°15.0'W", "4830S 01015W", "48.5S 10.25W", "48-30S\n 010-15W");
  INFO(typed);
  const NavWarning message =
      parse_nav_warning("DNC 01. 2 CONTAINERS ADRIFT SINCE 14 JUNE IN " + typed + ". PHONE 305 415 6800.");
  REQUIRE(message.places.size() == 1);
  CHECK(message.places[0].positions == std::vector{lat_lon(-48.5, -10.25)});
  CHECK(message.doubt.empty());
}

TEST_CASE("A warning's words make its positions points, lines, circles or areas", "[notices]") {
  using enum WarnedPlace::Kind;
  const auto shapes = [](const std::string& text) {
    std::vector<std::tuple<WarnedPlace::Kind, std::size_t, double>> found;
    for (const WarnedPlace& place : parse_nav_warning(text).places)
      found.emplace_back(place.kind, place.positions.size(), std::round(place.radius.si()));
    return found;
  };
  using Shapes = decltype(shapes(""));
  CHECK(shapes("ICEBERGS IN: A. 60-00S 050-00W. B. B15, 61-00S 051-00W.") == Shapes{{Point, 1, 0}, {Point, 1, 0}});
  CHECK(shapes("IN AREA WITHIN TEN MILES OF 10-00N 020-00W.") == Shapes{{Point, 1, 18520}});
  CHECK(shapes("WITHIN 500 METERS OF TRACKLINE JOINING 10-00N 020-00W, 11-00N 020-00W.") == Shapes{{Line, 2, 500}});
  CHECK(shapes("AREA BOUNDED BY LINES JOINING: A. 10-00N 020-00W B. 11-00N 020-00W C. 11-00N 021-00W") ==
        Shapes{{Polygon, 3, 0}});
  CHECK(shapes("1. AREAS BOUND BY: A. 1N 1E, 2N 1E, 2N 2E. B. 5N 1E, 6N 1E, 6N 2E.\n2. WRECK IN 9N 9E.") ==
        Shapes{{Polygon, 3, 0}, {Polygon, 3, 0}, {Point, 1, 0}});
}

TEST_CASE("Only a closed area binds, until its warning is cancelled", "[notices]") {
  const Scratch scratch;
  const std::vector<NavWarning> messages = messages_in(scratch.write("a.txt", closed_box));
  REQUIRE(messages.size() == 1);
  CHECK(is_shut(messages, 40, -30));
  CHECK(areas_closed_by(messages).at(0).until == parse_time("2026-01-20T00:00Z"));
  CHECK_FALSE(is_shut({parse_nav_warning(replace_all(closed_box, "NAVIGATION", "FISHING"))}, 40, -30));
  CHECK(is_shut({parse_nav_warning("AREA CLOSED TO SHIPPING BOUND BY 1S 179E, 1S 179W, 1N 179W, 1N 179E.")}, 0, 180));
  const auto later = messages_in(
      scratch.write("b.txt", std::string(closed_box) + "NAVAREA II 13/26\nCANCEL\nNAVAREA II 0012/2026.\n"));
  REQUIRE(later.size() == 1);
  CHECK(later[0].name == "NAVAREA II 13/26");
}

TEST_CASE("Warnings near a route are told with their distance, and one that cannot be read in full", "[notices]") {
  const std::vector messages{parse_nav_warning("WRECK IN 00-30N 005-00E."),
                             parse_nav_warning("BUOY IN 01-30N 005-00E."),
                             parse_nav_warning(replace_all(closed_box, "39-00N 029", "39-0ON 029")),
                             parse_nav_warning("NAVIGATION PROHIBITED OFF CAPE TEST.")};
  const Route route = route_through({lat_lon(0, 0), lat_lon(0, 10)});
  const std::vector<NearWarning> near = warnings_near(messages, route, nautical_miles(50), std::nullopt);
  REQUIRE(near.size() == 1);
  CHECK(in_nautical_miles(near[0].off) == within(29.85, 0.1));  // half a degree of the meridian at the equator
  CHECK(in_nautical_miles(near[0].along) == within(300.5, 0.6));
  Warnings warnings;
  tell_of_nav_warnings(messages, route, start_time(), warnings);
  CHECK_THAT(text_of(warnings), Contains("30 nm off the track") && Contains("39-0ON 029-00W") &&
                                    Contains("CAPE TEST") && !Contains("BUOY"));
}

TEST_CASE("Real warnings give every position that they hold, and an iceberg limit shuts the ice's side", "[notices]") {
  REQUIRE_SHARED_DATA();
  const std::vector<NavWarning> navarea = messages_in(shared_file("warnings/navarea_samples.txt"));
  REQUIRE(navarea.size() == 4);
  CHECK(is_shut(navarea, 55, -52.8));
  CHECK(is_shut(navarea, 60, -42));
  CHECK(is_shut(navarea, 52, -55));  // off the Strait of Belle Isle
  CHECK_FALSE(is_shut(navarea, 49, -61));
  CHECK(is_shut(navarea, 50.96, -57.83));
  CHECK_FALSE(is_shut(navarea, 55, -45));
  CHECK_FALSE(is_shut(navarea, 46, -53));
  CHECK(is_shut(navarea, 46.5, 31.2));
  CHECK_FALSE(is_shut(navarea, 44.92, 30.25));  // a waiting area
  const std::regex longitude(R"(\d\d-\d\d[.,]?\d* ?[EW]\b)");
  for (const auto& messages : {navarea, messages_in(shared_file("warnings/nga_2024.jsonl"))}) {
    for (const NavWarning& message : messages) {
      INFO(message.text);
      std::ptrdiff_t count = 0;
      for (const WarnedPlace& place : message.places) count += std::ssize(place.positions);
      CHECK(count == std::distance(std::sregex_iterator(message.text.begin(), message.text.end(), longitude), {}));
    }
  }
}

}  // namespace keelway::test
