#pragma once

#include <cstdio>

#include <catch2/catch.hpp>

#include "tests/support/fixtures.hpp"

/// Ends a test, saying so, if the real data are not there.
#define REQUIRE_SHARED_DATA()                                                                    \
  if (!std::filesystem::exists(keelway::test::shared_file("README.md"))) {                       \
    std::printf("SKIPPED: needs the real data in %s\n", keelway::test::shared_file("").c_str()); \
    return;                                                                                      \
  }

namespace keelway::test {

using Catch::Contains;

inline Approx within(double expected, double margin) { return Approx(expected).epsilon(0).margin(margin); }
inline Approx within_percent(double expected, double percent) { return Approx(expected).epsilon(percent / 100); }

}  // namespace keelway::test
