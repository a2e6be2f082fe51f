#include "weather/sampling/series.hpp"

#include <algorithm>
#include <optional>

namespace keelway {
namespace {

using Timeline = std::map<UtcTime, const FieldRecord*>;

/// The records of one field over one area.
struct Pile {
  Field field;
  Grid grid;
  Timeline records;
};

double cell(const Grid& grid) { return grid.cell_degrees(); }

/// Providers cut the same request to slightly different edges at each resolution.
bool same_area(const Grid& a, const Grid& b) {
  if (a.projection != b.projection) return false;
  const double slack = 1.01 * std::max(cell(a), cell(b));
  const GeoBox x = a.area();
  const GeoBox y = b.area();
  return std::abs(x.south - y.south) <= slack && std::abs(x.north - y.north) <= slack &&
         std::abs(x.width - y.width) <= 2 * slack &&
         (x.circles_the_earth() || std::abs(wrap_degrees(x.west - y.west)) <= slack);
}

bool is_better(const FieldRecord& a, const FieldRecord& b) {
  // The file's name only makes the choice independent of the order of the files.
  return std::tuple(b.run, a.rank, cell(a.grid), a.file) < std::tuple(a.run, b.rank, cell(b.grid), b.file);
}

std::vector<Pile> pile_up(std::span<const FieldRecord> records) {
  std::vector<Pile> piles;
  for (const FieldRecord& record : records) {
    auto pile = std::ranges::find_if(
        piles, [&](const Pile& p) { return p.field == record.field && same_area(p.grid, record.grid); });
    if (pile == piles.end()) pile = piles.insert(pile, {record.field, record.grid, {}});
    const FieldRecord*& kept = pile->records[record.valid];
    if (kept == nullptr || is_better(record, *kept)) kept = &record;
  }
  return piles;
}

std::optional<FieldSource> source_at(const Timeline& records, UtcTime time) {
  const auto after = records.lower_bound(time);
  if (after == records.end()) return std::nullopt;
  if (after->first == time) return FieldSource{after->second, after->second};
  if (after == records.begin() || after->first - std::prev(after)->first > longest_step) return std::nullopt;
  return FieldSource{std::prev(after)->second, after->second};
}

class RecipeWriter {
 public:
  RecipeWriter(const std::vector<Pile>& piles, const FieldRecord& lead)
      : piles_(piles), recipe_{element_of(lead.field), lead.valid, lead.grid, {{lead.field, {&lead, &lead}}}} {}

  /// Nothing if a field that must go with the leading one is absent.
  std::optional<FrameRecipe> write() && {
    const Field lead = recipe_.sources.begin()->first;
    if (recipe_.element == Element::Waves) {
      add_waves();
    } else if (recipe_.element == Element::Wind || recipe_.element == Element::Current) {
      if (!add(static_cast<Field>(static_cast<int>(lead) + 1))) return std::nullopt;
    }
    return std::move(recipe_);
  }

 private:
  /// From the same area if there is such a pile, else from one that covers it.
  bool add(Field field) {
    for (const bool exact : {true, false}) {
      for (const Pile& pile : piles_) {
        if (pile.field != field) continue;
        const bool fits =
            exact ? same_area(pile.grid, recipe_.grid)
                  : pile.grid.area().widened(nautical_miles(60 * cell(pile.grid))).contains(recipe_.grid.area());
        if (const auto source = fits ? source_at(pile.records, recipe_.time) : std::nullopt) {
          recipe_.sources.emplace(field, *source);
          return true;
        }
      }
    }
    return false;
  }

  void add_waves() {
    const auto describe = [&](int system) {
      const bool period = add(wave_field(system, WaveAspect::Period));
      return add(wave_field(system, WaveAspect::Direction)) && period;
    };
    std::array<bool, wave_system_count> described{};
    for (int system = 1; system < wave_system_count; ++system) {
      described.at(static_cast<std::size_t>(system)) = add(wave_field(system, WaveAspect::Height)) && describe(system);
    }
    const auto is_bare = [&](int system) {
      return recipe_.sources.contains(wave_field(system, WaveAspect::Height)) &&
             !described.at(static_cast<std::size_t>(system));
    };
    const bool needs_totals = !described[1] || !described[2] || is_bare(3) || is_bare(4);
    if (needs_totals && recipe_.sources.contains(Field::WaveHeight)) describe(0);
  }

  const std::vector<Pile>& piles_;
  FrameRecipe recipe_;
};

/// The fields that can set a series' grid and times, the preferred one of each element first.
constexpr std::array leading_fields{Field::WaveHeight,   Field::WindSeaHeight, Field::Swell1Height,
                                    Field::WindEast,     Field::WindSpeed,     Field::CurrentEast,
                                    Field::CurrentSpeed, Field::Ice,           Field::AirPressure};

}  // namespace

std::vector<Series> arrange_series(std::span<const FieldRecord> records, Warnings& warnings) {
  const std::vector<Pile> piles = pile_up(records);
  std::vector<Series> all;
  for (const Field lead : leading_fields) {
    for (const Pile& pile : piles) {
      const auto does_the_job = [&](const Series& other) {
        return other.element() == element_of(lead) && same_area(other.steps.front().grid, pile.grid) &&
               other.first() <= pile.records.begin()->first && other.last() >= pile.records.rbegin()->first;
      };
      if (pile.field != lead || std::ranges::any_of(all, does_the_job)) continue;
      Series series{pile.records.begin()->second->grid.area(), {}};
      for (const auto& entry : pile.records) {
        if (auto recipe = RecipeWriter(piles, *entry.second).write()) series.steps.push_back(std::move(*recipe));
      }
      if (!series.steps.empty()) all.push_back(std::move(series));
    }
  }
  for (const FieldRecord& record : records) {
    if (std::ranges::none_of(all, [&](const Series& series) { return series.element() == element_of(record.field); })) {
      warnings.add("field-incomplete", fmt::format("The {} in {} cannot be used without its other part.",
                                                   name_of(record.field), record.file.string()));
    }
  }
  std::ranges::stable_sort(all, {}, [](const Series& series) {
    return std::tuple(series.element(), cell(series.steps.front().grid), series.area.west);
  });
  return all;
}

}  // namespace keelway
