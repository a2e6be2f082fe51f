#include "charts/enc/enc.hpp"

#include <cpl_vsi.h>

#include "charts/enc/enc_hazards.hpp"
#include "charts/enc/enc_words.hpp"
#include "core/storage/files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/synthetic_charts.hpp"

namespace keelway::test {
namespace {

Enc enc_in(const std::vector<std::filesystem::path>& paths) { return Enc(paths); }

/// Each update adds one wreck.
SyntheticCell wreck_update(int number, int edition = 1) {
  SyntheticCell update{edition, number, true};
  update.issued = fmt::format("202502{:02}", number);
  return update.point("WRECKS", 0.01 * number, -30, {{"VALSOU", "3"}});
}

long wrecks_on(const Enc& enc) { return std::ranges::count(enc.cells().at(0).objects, "WRECKS", &EncObject::code); }

void add_to_zip(const std::string& zip, const std::string& member, const std::string& file) {
  const std::string bytes = read_bytes(file, 0, readable_size(file));
  VSILFILE* stream = VSIFOpenL(fmt::format("/vsizip/{}/{}", zip, member).c_str(), "wb");
  REQUIRE(VSIFWriteL(bytes.data(), 1, bytes.size(), stream) == bytes.size());
  VSIFCloseL(stream);
}

}  // namespace

TEST_CASE("An update is applied wherever it lies", "[enc]") {
  const Scratch scratch;
  const std::string base = SyntheticCell::deep().write(scratch.path("base/ENC_ROOT/XX5TEST/1/0/XX5TEST.000"));
  const std::string first = wreck_update(1).write(scratch.path("week1/ENC_ROOT/XX5TEST/1/1/XX5TEST.001"));
  const std::string second = wreck_update(2).write(scratch.path("week2/xx5test.002"));
  scratch.write("week2/CATALOG.031", "not a cell");
  add_to_zip(scratch.path("base.zip"), "ENC_ROOT/XX5TEST.000", base);
  add_to_zip(scratch.path("weeks.zip"), "a/XX5TEST.001", first);
  add_to_zip(scratch.path("weeks.zip"), "b/XX5TEST.002", second);
  for (const std::vector<std::filesystem::path>& paths : std::vector<std::vector<std::filesystem::path>>{
           {scratch.folder()},
           {scratch.path("week2"), scratch.path("base"), scratch.path("week1")},
           {base, first, second},
           {scratch.path("base.zip"), scratch.path("weeks.zip")}}) {
    INFO(paths.front());
    const Enc enc = enc_in(paths);
    REQUIRE(enc.cells().size() == 1);
    CHECK(wrecks_on(enc) == 2);
    CHECK(enc.cells()[0].update == 2);
    CHECK(enc.cells()[0].issued == "2025-02-02");
    CHECK(enc.warnings().empty());
  }
}

TEST_CASE("A re-issued cell takes only the updates that follow it, and a new edition only its own", "[enc]") {
  const Scratch scratch;
  SyntheticCell cell = SyntheticCell::deep();
  cell.write(scratch.path("old/XX5TEST.000"));
  for (const int number : {1, 2, 3}) wreck_update(number).write(scratch.path(fmt::format("old/XX5TEST.00{}", number)));
  cell.update = 2;
  cell.write(scratch.path("reissue/XX5TEST.000"));
  CHECK(wrecks_on(enc_in({scratch.folder()})) == 1);
  wreck_update(1, 2).write(scratch.path("new/XX5TEST.001"));
  CHECK_THROWS_WITH(enc_in({scratch.folder()}), Contains("get the new edition"));
  cell.edition = 2;
  cell.update = 0;
  cell.write(scratch.path("new/XX5TEST.000"));
  const Enc enc = enc_in({scratch.folder()});
  CHECK((enc.cells()[0].edition == 2 && enc.cells()[0].update == 1 && wrecks_on(enc) == 1));
}

TEST_CASE("A missing or damaged update is reported, and so is a cell that is not used", "[enc]") {
  const Scratch scratch;
  SyntheticCell::deep().write(scratch.path("a/XX5TEST.000"));
  wreck_update(2).write(scratch.path("b/XX5TEST.002"));
  CHECK_THROWS_WITH(enc_in({scratch.folder()}), Contains("update 001 is missing"));
  CHECK_THROWS_WITH(enc_in({scratch.path("b")}), Contains("no base cell"));
  const std::string first = wreck_update(1).write(scratch.path("b/XX5TEST.001"));
  const std::string whole = read_bytes(first, 0, readable_size(first));
  for (const std::size_t kept : {std::size_t{0}, std::size_t{100}, whole.size() - 10}) {
    scratch.write("b/XX5TEST.001", whole.substr(0, kept));
    CHECK_THROWS_AS(enc_in({scratch.folder()}), InputError);
  }
  wreck_update(1, 0).write(first);
  CHECK_THROWS_WITH(enc_in({scratch.folder()}), Contains("cancelled"));
  SyntheticCell::deep().write(scratch.path("a/XX5OTHER.000"));
  // An S-101 cell names its encoding where an S-57 cell has its name.
  const std::string newer = SyntheticCell::deep().write(scratch.path("c/S-100 Part 10a.000"));
  CHECK_THROWS_WITH(enc_in({newer}), Contains("S-101"));
  const Enc enc = enc_in({scratch.folder()});
  CHECK((enc.cells().size() == 1 && enc.warnings().has("enc-not-used")));
}

TEST_CASE("Real updates in another folder bring their wreck, and an S-101 cell is named as such", "[enc]") {
  REQUIRE_SHARED_DATA();
  const Scratch scratch;
  for (const std::string number : {"000", "001", "002", "003"}) {
    std::filesystem::create_directory(scratch.path(number));
    std::filesystem::copy(shared_file("enc/US4MD81M/US4MD81M." + number), scratch.path(number));
  }
  const Enc enc = enc_in({scratch.folder()});
  CHECK(enc.objects_at(to_chart(lat_lon(38.82093, -76.42318)), 1e-6).at(0)->code == "WRECKS");
  CHECK_THROWS_WITH(enc_in({shared_file("enc_iho/10100AA_X01NE.000")}), Contains("S-101"));
  const Enc iho = enc_in({shared_file("enc_iho")});
  for (const Enc* one : {&enc, &iho}) {
    for (const EncObject& object : one->cells().at(0).objects) {
      for (const auto& [name, value] : attributes_in_words(object)) {
        if (value.find("unknown value") != std::string::npos) FAIL_CHECK(name << ": " << value);
      }
    }
  }
}

TEST_CASE("Codes are put in words, and a light's character as a chart prints it", "[enc]") {
  CHECK(enc_value_in_words("RESTRN", "8,16") == "entry restricted, discharging prohibited");
  CHECK(enc_value_in_words("VERCLR", "17.600") == "17.6 m");
  const auto character = [](std::vector<std::pair<std::string, std::string>> attributes) {
    return light_character({.attributes = std::move(attributes)});
  };
  CHECK(
      character(
          {{"LITCHR", "2"}, {"SIGGRP", "(2)"}, {"COLOUR", "3"}, {"SIGPER", "6"}, {"HEIGHT", "12"}, {"VALNMR", "5"}}) ==
      "Fl(2) R 6s 12m 5M");
  CHECK(character({{"LITCHR", "25"}, {"SIGGRP", "(6)(1)"}, {"COLOUR", "1"}, {"SIGPER", "15"}}) == "Q(6)+LFl 15s");
}

TEST_CASE("What is overhead is passed only if it is charted to clear her", "[enc]") {
  ShipSize size{metres(8), metres(22), metres(140)};
  size.air_draught = metres(30);
  const auto passes = [&](std::vector<std::pair<std::string, std::string>> attributes) {
    return judge_overhead({.attributes = std::move(attributes)}, size).can_pass;
  };
  CHECK(passes({{"VERCLR", "31"}}));
  CHECK(!passes({{"VERCLR", "30.5"}}));
  CHECK(!passes({}));
  CHECK(!passes({{"VERCLR", "35"}, {"VERCSA", "29"}}));
  CHECK(!passes({{"VERCLR", "35"}, {"HORCLR", "20"}}));
  CHECK(passes({{"CATBRG", "5"}, {"VERCCL", "5"}}));
  CHECK(!passes({{"CATBRG", "4"}, {"VERCCL", "5"}}));
  CHECK(!passes({{"CATBRG", "4"}, {"VERCCL", "5"}, {"VERCOP", "25"}}));
  // The ZOC table at 10 m: 0.6 m in zone A1, 1.2 m in B, and 2.5 m in C.
  CHECK(depth_allowance(Confidence::B, metres(10)).si() == within(1.2 - 0.6, 1e-9));
  CHECK(depth_allowance(Confidence::C, metres(10)).si() == within(2.5 - 0.6, 1e-9));
}

}  // namespace keelway::test
