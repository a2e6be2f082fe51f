#pragma once

#include "tests/bench/parts.hpp"

namespace keelway::test {

/// Casualties and ordinary ships in one table, the forbidden share of the polar, and the ship's tables.
void bench_roll(Scoreboard& board);

}  // namespace keelway::test
