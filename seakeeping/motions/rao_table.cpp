#include "seakeeping/motions/rao_table.hpp"

#include <algorithm>
#include <map>

#include "core/error.hpp"
#include "core/numerics/interpolation.hpp"
#include "core/text/csv.hpp"

namespace keelway {

RaoTable RaoTable::read(const std::filesystem::path& file) {
  const std::vector<CsvTable::Names> names{{"speed_kn"},      {"wave_heading_deg"}, {"frequency_rad_s"},
                                           {"heave_m_per_m"}, {"roll_deg_per_m"},   {"pitch_deg_per_m"}};
  const CsvTable csv(file, names);
  std::vector<std::size_t> columns(names.size());
  std::ranges::transform(names, columns.begin(),
                         [&](const CsvTable::Names& name) { return csv.column(name).value_or(0); });
  const auto heave_phase = csv.column({"heave_phase_deg"});
  const auto pitch_phase = csv.column({"pitch_phase_deg"});

  RaoTable table;
  table.has_phases_ = heave_phase && pitch_phase;
  std::map<std::array<double, 3>, Entry> entries;
  for (const CsvTable::Row& row : csv.rows()) {
    const auto number = [&](std::size_t name, double most) { return csv.number(row, columns[name], {0, most}); };
    const auto phase = [&](std::optional<std::size_t> column) {
      return std::polar(1.0, table.has_phases_ ? degrees(csv.number(row, *column, {-360, 360})).si() : 0);
    };
    const std::array place{number(0, 60), number(1, 180), number(2, 20)};
    const Entry entry{number(3, 10), degrees(number(4, 200)).si(), degrees(number(5, 50)).si(), phase(heave_phase),
                      phase(pitch_phase)};
    if (!entries.emplace(place, entry).second)
      csv.fail(row, "this speed, heading and frequency stand in an earlier row too");
    for (std::size_t axis = 0; axis < 3; ++axis) table.axes_.at(axis).push_back(place.at(axis));
  }
  for (std::vector<double>& axis : table.axes_) {
    std::ranges::sort(axis);
    axis.erase(std::unique(axis.begin(), axis.end()), axis.end());
  }
  const auto& [speeds, headings, frequencies] = table.axes_;
  if (headings.front() > 0 || headings.back() < 180 || headings.size() < 5 || frequencies.size() < 5) {
    throw InputError("{}: needs 5 or more frequencies, and 5 or more wave headings from 0 (head sea) to 180",
                     file.string());
  }
  for (const double speed : speeds) {
    for (const double heading : headings) {
      for (const double frequency : frequencies) {
        const auto found = entries.find({speed, heading, frequency});
        if (found == entries.end())
          throw InputError("{}: has no row for {:g} kn, {:g} deg and {:g} rad/s", file.string(), speed, heading,
                           frequency);
        table.entries_.push_back(found->second);
      }
    }
  }
  return table;
}

std::optional<RaoTable::Entry> RaoTable::at(Speed speed, Angle heading, AngularFrequency frequency) const {
  if (frequency.si() < axes_[2].front() || frequency.si() > axes_[2].back()) return std::nullopt;
  const std::array place{bracket(axes_[0], in_knots(speed)), bracket(axes_[1], in_degrees(heading)),
                         bracket(axes_[2], frequency.si())};
  Entry sum;
  for (unsigned corner = 0; corner < 8; ++corner) {
    std::size_t index = 0;
    double weight = 1;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const bool high = (corner >> axis & 1U) != 0;
      index = index * axes_.at(axis).size() + (high ? place.at(axis).high : place.at(axis).low);
      weight *= high ? place.at(axis).share : 1 - place.at(axis).share;
    }
    const Entry& entry = entries_[index];
    sum = {sum.heave + weight * entry.heave, sum.roll + weight * entry.roll, sum.pitch + weight * entry.pitch,
           sum.heave_phase + weight * entry.heave_phase, sum.pitch_phase + weight * entry.pitch_phase};
  }
  return sum;
}

void RaoTable::add_to(CacheKey& key) const {
  for (const std::vector<double>& axis : axes_) key.add(axis);
  for (const Entry& entry : entries_)
    key.add({entry.heave, entry.roll, entry.pitch, std::arg(entry.heave_phase), std::arg(entry.pitch_phase)});
  key.add(has_phases_ ? "phases" : "amplitudes");
}

}  // namespace keelway
