#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/warnings.hpp"
#include "seakeeping/criteria/requirement.hpp"
#include "seakeeping/trials/trial_record.hpp"

namespace keelway {

/// The formula of [RS Manoeuvring] for a stop, at one pair of speeds.
struct CalculatedStop {
  Length reversing;
  Speed speed_when_astern;
  Force resistance;
  Force downhill;
  Length going_astern;
  Duration time_astern;

  [[nodiscard]] Length distance() const { return reversing + going_astern; }
};

struct CorrectedStop {
  CalculatedStop actual;
  CalculatedStop reference;
  Length standard_distance;
  Volume limiting_displacement;  ///< at which the standard distance would reach its limit
  Volume permitted_displacement;
  Mass permitted_deadweight;  ///< that displacement less her own weight
  Mass deadweight_by_ratio;   ///< as the Guidelines reckon it, which gives more
};

struct TrialVerdict {
  std::vector<Requirement> conditions;
  std::vector<Requirement> results;
  std::optional<CorrectedStop> stop;
  std::vector<std::string> not_tried;
  Warnings warnings;

  [[nodiscard]] bool is_valid() const { return std::ranges::none_of(conditions, &Requirement::fails); }
  [[nodiscard]] bool passes() const { return is_valid() && std::ranges::none_of(results, &Requirement::fails); }
};

TrialVerdict judge_trials(const TrialRecord& record);

/// The ground speed between each two marks, at the middle of its time.
std::vector<std::pair<Duration, Speed>> speeds_between_marks(const StoppingRun& stop);

}  // namespace keelway
