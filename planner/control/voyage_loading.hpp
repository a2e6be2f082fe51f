#pragma once

#include "planner/assignment.hpp"

namespace keelway {

// The loading condition through a voyage. Both need an assignment that has one.

/// The ship changing evenly from her departure condition to the one that a voyage like this leaves her in.
ShipModel lightening_ship(const Assignment& assignment, const Voyage& voyage, const Progress& progress);
/// Judges the condition on each day. A failed criterion of stability or strength is a violation; a draught is a
/// warning.
void judge_loading(const Assignment& assignment, Plan& plan);

}  // namespace keelway
