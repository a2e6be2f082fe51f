#include "seakeeping/monitor/ships_clock.hpp"

#include <algorithm>
#include <tuple>

namespace keelway {
namespace {

constexpr Duration agreement = seconds(30);
constexpr Duration proof = seconds(10);
/// The longest pause between two sentences of one source that still counts as its own pace.
constexpr Duration longest_pause = hours(1);
constexpr std::size_t most_held = 2000;
constexpr std::size_t most_clocks = 32;

UtcTime on_the_day_nearest(UtcTime time, UtcTime near) { return time + days(std::round((near - time) / days(1))); }

/// GPS counts its weeks to 1024, and an old receiver then starts again, some 20 years back.
bool is_rolled_over(UtcTime time, UtcTime other) {
  const Duration era = days(7 * 1024);
  const double eras = std::round((other - time) / era);
  return eras >= 1 && abs(other - time - era * eras) < days(1);
}

}  // namespace

std::optional<UtcTime> ShipsClock::fitting_time(const NmeaSentence& sentence) const {
  if (!now_ || !sentence.said.time) return std::nullopt;
  const auto offset = offsets_.find(sentence.source);
  for (const Duration shift : {Duration(), offset != offsets_.end() ? offset->second : Duration()}) {
    const UtcTime time =
        sentence.has_date ? *sentence.said.time + shift : on_the_day_nearest(*sentence.said.time + shift, *now_);
    if (abs(time - *now_) <= agreement) return time;
  }
  return std::nullopt;
}

void ShipsClock::pass_on(NmeaSentence sentence) {
  const auto time = fitting_time(sentence);
  const bool is_wrong = sentence.said.time && !time;
  if (is_wrong && now_ && wrong_.size() < most_clocks) {
    wrong_.emplace(sentence.source,
                   sentence.has_date ? *sentence.said.time : on_the_day_nearest(*sentence.said.time, *now_));
    doubted_.insert(sentence.source);
  }
  if (time && time == sentence.said.time) doubted_.erase(sentence.source);
  if (time && now_ && *time > *now_) pace_ = *time - *now_;
  now_ = std::max(now_, time);
  sentence.said.time = time;
  listener_(sentence, !is_wrong);
}

void ShipsClock::release() {
  runs_.clear();
  for (NmeaSentence& sentence : std::exchange(held_, {})) pass_on(std::move(sentence));
}

const ShipsClock::Run& ShipsClock::best_run() const {
  const auto merit = [&](const Run& run) {
    const auto others = [&](auto test) {
      return std::ranges::count_if(runs_, [&](const Run& other) { return other.has_date && test(other); });
    };
    return std::tuple(run.has_date && run.runs(), !doubted_.contains(run.source),
                      others([&](const Run& other) { return is_rolled_over(run.first, other.first); }) == 0,
                      run.last > run.first, hint_ && abs(run.first - *hint_) < hours(1), run.has_date,
                      others([&](const Run& other) { return abs(run.first - other.first) <= agreement; }),
                      run.source != NmeaSentence::logger);
  };
  return *std::ranges::max_element(runs_, {}, merit);
}

/// Takes the time from the start of this run, and looks again at what came after that.
void ShipsClock::follow(const Run& run) {
  const auto start = held_.begin() + static_cast<std::ptrdiff_t>(run.start);
  waiting_.insert(waiting_.begin(), start + 1, held_.end());
  const NmeaSentence first = *start;
  held_.erase(start, held_.end());
  const UtcTime time = run.has_date || !now_ ? run.first : on_the_day_nearest(run.first, *now_);
  if (now_ && (time < *now_ || doubted_.contains(run.source))) {
    // It is wrong, but it runs, and nothing else does.
    if (offsets_.size() == most_clocks) offsets_.clear();
    offsets_[run.source] = *now_ + seconds(1) - run.first;
    if (wrong_.size() < most_clocks) wrong_.emplace(run.source, time);
  } else {
    if (now_) pace_ = time - *now_;
    now_ = time;
  }
  held_.push_back(first);
  release();
}

void ShipsClock::consider(NmeaSentence sentence) {
  // A time of day alone can start the clock only with a date from elsewhere.
  if (!now_ && !sentence.has_date && sentence.said.time)
    sentence.said.time = hint_ ? std::optional(on_the_day_nearest(*sentence.said.time, *hint_)) : std::nullopt;
  const auto fitting = fitting_time(sentence);
  const auto time = sentence.said.time;
  if (time && !fitting) {
    Run* own = nullptr;
    for (Run& run : runs_) {
      const bool follows = run.source == sentence.source && *time >= run.last && *time - run.last <= longest_pause;
      if (follows && (own == nullptr || run.last > own->last)) own = &run;
    }
    if (own != nullptr) std::tie(own->last, own->count) = std::pair(*time, own->count + 1);
    if (own == nullptr) runs_.push_back({sentence.source, sentence.has_date, held_.size(), *time, *time});
  }
  held_.push_back(std::move(sentence));
  const bool is_proven =
      std::ranges::any_of(runs_, [](const Run& run) { return run.runs() && run.last - run.first >= proof; });
  const bool is_full = held_.size() >= most_held || runs_.size() >= most_clocks;
  const bool is_settled = runs_.empty() || fitting > now_;
  if (!is_settled && (is_proven || (is_full && !now_))) {
    follow(Run(best_run()));
  } else if (is_settled || is_full) {
    release();
  }
}

void ShipsClock::work() {
  while (!waiting_.empty()) {
    NmeaSentence next = std::move(waiting_.front());
    waiting_.pop_front();
    consider(std::move(next));
  }
}

void ShipsClock::take(NmeaSentence sentence) {
  waiting_.push_back(std::move(sentence));
  work();
}

void ShipsClock::flush() {
  while (!runs_.empty()) {
    const Run run = best_run();
    const bool is_next_fix = now_ && run.first > *now_ &&
                             run.first - *now_ <= std::min(2 * pace_.value_or(longest_pause), longest_pause) &&
                             !doubted_.contains(run.source);
    if (now_ && !run.runs() && !is_next_fix) return release();
    follow(run);
    work();
  }
}

std::vector<std::string> ShipsClock::wrong_clocks() const {
  std::vector<std::string> names;
  names.reserve(wrong_.size());
  for (const auto& [source, time] : wrong_) names.push_back(fmt::format("{} ({})", source, to_string(time)));
  return names;
}

}  // namespace keelway
