#include "charts/world/ports.hpp"

#include <set>

#include "core/text/csv.hpp"
#include "core/text/text.hpp"
#include "tests/support/checks.hpp"

namespace keelway::test {

TEST_CASE("Ports are found by name or code, and near misses get suggestions") {
  CHECK(find_port(major_ports(), "new  york").code == "USNYC");
  CHECK(find_port(major_ports(), "NL RTM").name == "Rotterdam");
  CHECK(find_port(major_ports(), "Valparaíso").code == "CLVAP");
  CHECK(find_port(major_ports(), "sgsin").name == "Singapore");
  CHECK_THROWS_WITH(find_port(major_ports(), "Roterdam"), Contains("did you mean Rotterdam?"));
}

TEST_CASE("Every port has its own code and an approach in open water") {
  CHECK(major_ports().size() >= 150);
  std::set<std::string> codes;
  Waters waters(real_land(), nautical_miles(2));
  for (const Port& port : major_ports()) {
    INFO(port.name);
    CHECK(codes.insert(port.code).second);
    CHECK_FALSE(waters.fault_of(port.approach));
    CHECK(distance(port.harbour, port.approach) < nautical_miles(150));
  }
}

TEST_CASE("Every port agrees with the World Port Index") {
  REQUIRE_SHARED_DATA();
  const CsvTable index(shared_file("world/wpi_UpdatedPub150.csv"), {{"UN/LOCODE"}, {"Latitude"}, {"Longitude"}});
  const std::size_t code = *index.column({"UN/LOCODE"});
  const std::size_t lat = *index.column({"Latitude"});
  const std::size_t lon = *index.column({"Longitude"});
  std::multimap<std::string, Position> listed;
  for (const CsvTable::Row& row : index.rows()) {
    listed.emplace(replace_all(CsvTable::text(row, code), " ", ""),
                   lat_lon(index.number(row, lat, {-90, 90}), index.number(row, lon, {-180, 180})));
  }
  for (const Port& port : major_ports()) {
    INFO(port.name);
    const auto [first, end] = listed.equal_range(port.other_code.empty() ? port.code : port.other_code);
    CHECK(std::any_of(first, end,
                      [&](const auto& entry) { return distance(entry.second, port.harbour) < nautical_miles(1); }));
  }
}

}  // namespace keelway::test
