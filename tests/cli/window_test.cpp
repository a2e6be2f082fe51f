#include <thread>

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "core/storage/files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

Words on_a_display() {
  return {"xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x900x24 -nolisten tcp -noreset"};
}

Words view_of_a_plan() {
  return Words{built_file("keelway"),
               "view",
               "--size",
               "1600x900",
               "--from",
               "0,-30",
               "--via",
               "0,-25",
               "--to",
               "0,-20"} +
         leaving() + ship_option("container");
}

}  // namespace

TEST_CASE("With no display the window points to a picture") {
  const Run result = run({"env", "-u", "DISPLAY", built_file("keelway"), "view"});
  CHECK(result.status == 1);
  CHECK_THAT(result.err, Contains("--out chart.png"));
}

TEST_CASE("A display that drops the connection is tried again, but not for ever") {
  // Our own stand-in for an X server, on the first free display of a range that real ones do not use.
  const int server = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  const auto serves = [&](int display) {
    sockaddr_un address{.sun_family = AF_UNIX, .sun_path = {}};
    const std::size_t length =
        fmt::format("/tmp/.X11-unix/X{}", display).copy(&address.sun_path[1], sizeof address.sun_path - 1);
    return bind(server, reinterpret_cast<sockaddr*>(&address),
                static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + 1 + length)) == 0;
  };
  int display = 7000;
  while (!serves(display)) REQUIRE(++display < 7100);
  REQUIRE(listen(server, 1) == 0);
  int connections = 0;
  std::jthread dropper([&] {
    for (int client = 0; (client = accept(server, nullptr, nullptr)) >= 0; close(client)) {
      std::array<char, 256> greeting{};
      connections += read(client, greeting.data(), greeting.size()) > 0 ? 1 : 0;
    }
  });
  const Run result = run({"env", fmt::format("DISPLAY=:{}", display), built_file("keelway"), "view"});
  shutdown(server, SHUT_RDWR);
  dropper.join();
  close(server);
  CHECK(connections > 1);
  CHECK(result.status == 1);
  CHECK_THAT(result.err, Contains("no display"));
}

TEST_CASE("In the real window a navigator plans, drags a waypoint, scrubs the time and exports") {
  const Scratch scratch;
  const Run result =
      run(on_a_display() + Words{source_file("tests/cli/drive-window"), scratch.path("plan.json")} + view_of_a_plan());
  INFO(result.out + result.err);
  REQUIRE(result.status == 0);
  const Json plan = Json::parse(read_text(scratch.path("plan.json")));
  CHECK(number_at(plan, "/waypoints/1/lat") > 1);
  CHECK(number_at(plan, "/waypoints/1/lon") == within(-25, 0.2));
}

TEST_CASE("Drawing only what changed gives the same window as drawing it all") {
  const Scratch scratch;
  // Under another name Mesa passes for a graphics card, where each frame is drawn whole.
  const auto picture_by = [&](const std::string& renderer) {
    const std::string file = scratch.path(renderer + ".png");
    const Run result = run(on_a_display() + Words{"env", "force_gl_renderer=" + renderer} + view_of_a_plan() +
                           Words{"--screenshot", file});
    INFO(result.err);
    REQUIRE(result.status == 0);
    return read_bytes(file, 0, readable_size(file));
  };
  const bool is_the_same = picture_by("llvmpipe") == picture_by("card");
  CHECK(is_the_same);
}

}  // namespace keelway::test
