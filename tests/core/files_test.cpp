#include "core/storage/files.hpp"

#include "core/parallel.hpp"
#include "core/text/csv.hpp"
#include "tests/support/checks.hpp"

namespace keelway::test {

using namespace std::string_literals;

TEST_CASE("Text reads the same whichever way it was saved") {
  const std::string bytes = GENERATE("Malmö 5°\nx\n"s, "\xEF\xBB\xBFMalmö 5°\r\nx\r\n"s, "Malm\xF6 5\xB0\rx\r"s,
                                     "\xFF\xFEM\0a\0l\0m\0\xF6\0 \0"
                                     "5\0\xB0\0\n\0x\0\n\0"s);
  const Scratch scratch;
  CHECK(read_text(scratch.write("a.txt", bytes)) == "Malmö 5°\nx\n");
}

TEST_CASE("A file that cannot be read is named with the cause") {
  const Scratch scratch;
  CHECK_THROWS_WITH(read_text(scratch.path("none.toml")), Contains("none.toml: no such file"));
  CHECK_THROWS_WITH(read_text(scratch.folder()), Contains("is a folder"));
  CHECK_THROWS_WITH(read_text(scratch.write("empty", " \n")), Contains("is empty"));
  CHECK_THROWS_WITH(read_text(scratch.write("binary", "ab\0\1cd"s)), Contains("not a text file"));
  std::filesystem::resize_file(scratch.write("huge", "x"), largest_text_file + 1);
  CHECK_THROWS_WITH(read_text(scratch.path("huge")), Contains("the limit"));
}

TEST_CASE("Files are written all or not at all") {
  const Scratch scratch;
  const std::string first = scratch.write("first.txt", "old");
  const std::vector<FileContent> files{{first, "new"}, {scratch.path("no/such/folder.txt"), "new"}};
  CHECK_THROWS_AS(write_files(files), InputError);
  CHECK(read_text(first) == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}) == 1);
}

TEST_CASE("A table reads the same as a spreadsheet saves it") {
  const std::string text =
      GENERATE("name,speed_kn\n\"A, B\",12.5\n"s, "Voyage 7;\n\nName;Speed (kn);\nA, B;12,5;\n;;\n"s,
               "NAME\tspeed kn\n# note\nA, B\t 12.5 \n"s);
  const Scratch scratch;
  const CsvTable table(scratch.write("a.csv", text), {{"name"}, {"speed_kn"}});
  REQUIRE(table.rows().size() == 1);
  CHECK(CsvTable::text(table.rows()[0], table.column({"name"})) == "A, B");
  CHECK(table.number(table.rows()[0], 1, {0, 60}) == 12.5);
}

TEST_CASE("A row that starts with a numbered name or a spreadsheet's error is no comment") {
  const Scratch scratch;
  const auto rows_of = [&](const std::string& text) {
    return CsvTable(scratch.write("a.csv", text), {{"lat"}}).rows().size();
  };
  CHECK(rows_of("name,lat\nPilot,1\n#3 buoy,2\n#old,3\n# note\n#2nd try\nBerth,4\n") == 3);
  CHECK(rows_of("name,lat\n#1,1\n#2,2\n") == 2);
  CHECK(rows_of("lat,lon\n1,1\n#2,2\n3,3\n") == 2);
  CHECK(rows_of("lat,lon\n1,1\n#DIV/0!,2\n3,3\n") == 3);
}

TEST_CASE("A table in which either mark could part thousands is refused as ambiguous") {
  const Scratch scratch;
  const CsvTable unclear(scratch.write("a.csv", "mass;lever\n7,000;2.012\n"), {{"mass"}});
  CHECK_THROWS_WITH(unclear.number(unclear.rows()[0], 0, {0, 1e5}), Contains("a.csv:2") && Contains("ambiguous"));
  const CsvTable clear(scratch.write("a.csv", "mass;lever\n7,000;2.012\n8,000;2.5\n"), {{"mass"}});
  CHECK(clear.number(clear.rows()[0], 0, {0, 1e5}) == 7000);
}

TEST_CASE("Decimal commas between commas are refused and not misread") {
  const Scratch scratch;
  CHECK_THROWS_WITH(CsvTable(scratch.write("a.csv", "lat,lon\n49,6,-6,6\n"), {{"lat"}}),
                    Contains("a.csv:2") && Contains("decimal comma"));
}

TEST_CASE("Text in a CSV cell is never a formula") {
  CHECK(csv_text("=SUM(A1)") == "'=SUM(A1)");
  CHECK(csv_text("a \"b\", c") == "\"a \"\"b\"\", c\"");
}

TEST_CASE("The cache computes once, mends damage, and keeps to its size") {
  const Scratch scratch;
  const DiskCache cache(scratch.folder(), 3000);
  int computed = 0;
  const auto get = [&](const char* name) {
    return cache.get<int>(CacheKey(name), [&] { return std::vector<int>(250, ++computed); }).back();
  };
  CHECK(get("a") == 1);
  CHECK(get("a") == 1);
  scratch.write(std::filesystem::directory_iterator(scratch.folder())->path().filename(), std::string(1008, 'x'));
  CHECK(get("a") == 2);
  const std::string foreign = scratch.write("notes.txt", std::string(5000, 'x'));
  for (const char* name : {"b", "c", "d"}) get(name);
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}) == 3);
  CHECK(std::filesystem::exists(foreign));
}

TEST_CASE("The cache is safe for runs at the same time, and for a folder that cannot be made") {
  const Scratch scratch;
  for (const DiskCache& cache :
       {DiskCache(scratch.folder(), 50'000), DiskCache(scratch.write("file", "") + "/cache", 50'000)}) {
    std::vector<int> sound(200);
    parallel_for(sound.size(), [&](std::size_t i) {
      const std::vector<std::size_t> wanted(2000, i % 5);
      sound[i] = cache.get<std::size_t>(CacheKey(std::to_string(i % 5)), [&] { return std::vector(wanted); }) == wanted
                     ? 1
                     : 0;
    });
    CHECK(std::ranges::count(sound, 1) == 200);
  }
}

}  // namespace keelway::test
