#pragma once

#include "planner/check/verdict.hpp"
#include "ui/reports/text_table.hpp"

namespace keelway {

TextTable zones_table(const RouteCheck& check);
/// For the terminal: the zones by leg, the dangers and cautions, and the verdict.
std::string verdict_report(const Plan& plan);

}  // namespace keelway
