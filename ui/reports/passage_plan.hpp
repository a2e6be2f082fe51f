#pragma once

#include "ui/reports/report.hpp"

namespace keelway {

/// The document that a master signs.
Report passage_plan(const Assignment& assignment, const Plan& plan, const Settings& settings);

}  // namespace keelway
