#include "seakeeping/stability/booklet.hpp"

#include <map>

#include "core/error.hpp"
#include "core/text/csv.hpp"
#include "seakeeping/ship/ship_file.hpp"
#include "seakeeping/stability/stability.hpp"

namespace keelway {
namespace {

enum HydrostaticsColumn : std::size_t { Draught, Buoyancy, WaterplaneCentre, Trimming, Metacentre };

struct Column {
  CsvTable::Names names;
  Range range;
};

const CsvTable::Names& displacement_names() {
  static const CsvTable::Names names{"displacement_t", "displacement"};
  return names;
}

DisplacementTable by_displacement(const CsvTable& table, const std::filesystem::path& file,
                                  const std::vector<Column>& columns) {
  std::map<double, const CsvTable::Row*> rows;
  for (const CsvTable::Row& row : table.rows()) {
    if (!rows.emplace(table.required_number(row, displacement_names(), {1, 1e6}), &row).second)
      table.fail(row, "this displacement stands twice");
  }
  if (rows.size() < 2) throw InputError("{}: needs two or more displacements", file.string());
  DisplacementTable result{file.string(), {}, std::vector<std::vector<double>>(columns.size())};
  for (const auto& [displacement, row] : rows) {
    result.tonnes.push_back(displacement);
    for (std::size_t i = 0; i < columns.size(); ++i)
      result.columns[i].push_back(table.required_number(*row, columns[i].names, columns[i].range));
  }
  return result;
}

DisplacementTable by_displacement(const std::filesystem::path& file, const std::vector<Column>& columns) {
  std::vector<CsvTable::Names> required{displacement_names()};
  for (const Column& column : columns) required.push_back(column.names);
  return by_displacement(CsvTable(file, required), file, columns);
}

void read_cross_curves(const std::filesystem::path& file, Booklet& booklet) {
  const CsvTable table(file, {displacement_names()});
  std::map<double, std::string> headings;
  for (const std::string& heading : table.header()) {
    const std::string key = name_key(heading);
    const auto heel =
        key.starts_with("kn") ? parse_number(key.substr(2, key.find_first_not_of("0123456789", 2) - 2)) : std::nullopt;
    if (heel > 0 && heel <= 90) headings[*heel] = heading;
  }
  if (headings.size() < 4 || headings.rbegin()->first < 50)
    throw InputError("{}: needs four or more columns such as kn_10deg_m, up to 50 deg or more", file.string());
  std::vector<Column> columns;
  for (const auto& [heel, heading] : headings) {
    booklet.heels.push_back(heel);
    columns.push_back({{heading}, {0, 60}});
  }
  booklet.cross_curves = by_displacement(table, file, columns);
}

void read_tanks(const std::filesystem::path& file, double frame_spacing, Booklet& booklet) {
  const CsvTable table(file, {{"tank"}, {"content"}, {"full_mass_t"}, {"vcg_m"}, {"lcg_m"}});
  const double length = booklet.ship.hull.length.si();
  for (const CsvTable::Row& row : table.rows()) {
    const auto text = [&](const char* name) { return printable(CsvTable::text(row, table.column({name}))); };
    const auto aft = table.number(row, {"frame_aft"}, {-50, 1000});
    const auto forward = table.number(row, {"frame_fwd"}, {-50, 1000});
    const double extent =
        table.number(row, {"length_m"}, {0, length})
            .value_or(aft && forward && frame_spacing > 0 ? std::abs(*forward - *aft) * frame_spacing : 0.05 * length);
    booklet.tanks.push_back({text("tank"), text("name"), name_key(text("content")),
                             tonnes(table.required_number(row, {"full_mass_t"}, {0.01, 1e5})),
                             metres(table.required_number(row, {"vcg_m"}, {0, 80})),
                             metres(table.required_number(row, {"lcg_m"}, {-0.55 * length, 0.55 * length})),
                             metres(extent),
                             tonne_metres(table.number(row, {"free_surface_moment_tm"}, {0, 1e6}).value_or(0))});
  }
}

void read_spaces(const std::filesystem::path& file, Booklet& booklet) {
  const CsvTable table(file,
                       {{"hold"}, {"volume_m3"}, {"vcg_m"}, {"lcg_m"}, {"length_m"}, {"breadth_m"}, {"height_m"}});
  const Hull& hull = booklet.ship.hull;
  for (const CsvTable::Row& row : table.rows()) {
    const auto size = [&](const char* name, double least, double most) {
      return metres(table.required_number(row, {name}, {least, most}));
    };
    booklet.spaces.push_back({printable(CsvTable::text(row, table.column({"hold"}))),
                              printable(CsvTable::text(row, table.column({"tier"}))),
                              Volume(table.required_number(row, {"volume_m3"}, {1, 1e5})), size("vcg_m", 0, 80),
                              size("lcg_m", -hull.length.si() / 2, hull.length.si() / 2),
                              size("length_m", 0.5, hull.length.si()), size("breadth_m", 0.5, hull.beam.si()),
                              size("height_m", 0.5, 50), table.number(row, {"permissible_load_t_per_m2"}, {0.1, 100})});
  }
}

void read_tables(const TomlTable& keys, Booklet& booklet) {
  const auto required = [&](const char* key) {
    const auto file = keys.path(key, ".csv");
    if (!file) keys.fail(key, "is required");
    return *file;
  };
  const Range along{-100, 100};
  const Range up{0, 200};
  booklet.hydrostatics =
      by_displacement(required("hydrostatics"), {{{"draught_m", "draft_m"}, {0.1, 35}},
                                                 {{"lcb_m"}, along},
                                                 {{"lcf_m"}, along},
                                                 {{"moment_to_trim_1m_tm_per_m", "mct_tm_per_m"}, {1, 1e8}},
                                                 {{"km_m"}, up}});
  const std::vector<double>& draughts = booklet.hydrostatics.columns[Draught];
  if (std::ranges::adjacent_find(draughts, std::greater_equal()) != draughts.end())
    throw InputError("{}: the draught must rise with the displacement", booklet.hydrostatics.name);
  read_cross_curves(required("cross_curves"), booklet);
  if (const auto file = keys.path("limiting_kg", ".csv"))
    booklet.limiting_kg = by_displacement(
        *file, {{{"kg_max_damage_trim_0_m", "kg_max_m"}, up}, {{"kg_max_damage_trim_minus3_m", "kg_max_m"}, up}});
  if (const auto file = keys.path("wind_levers", ".csv"))
    booklet.wind_levers =
        by_displacement(*file, {{{"wind_lever_m"}, {1e-3, 5}}, {{"wind_lever_iced_m", "wind_lever_m"}, {1e-3, 5}}});
  if (const auto file = keys.path("tanks", ".csv"))
    read_tanks(*file, keys.number("frame_spacing_m", {0.3, 6}).value_or(0), booklet);
  if (const auto file = keys.path("holds", ".csv")) read_spaces(*file, booklet);
}

}  // namespace

double DisplacementTable::at(Mass displacement, std::size_t column) const {
  if (!covers(displacement))
    throw InputError("{}: covers {:g} to {:g} t, and she displaces {:.0f} t", name, tonnes.front(), tonnes.back(),
                     in_tonnes(displacement));
  return interpolate(columns[column], bracket(tonnes, in_tonnes(displacement)));
}

Hydrostatics Booklet::afloat_at(Mass displacement) const {
  const auto column = [&](std::size_t index, Mass at) { return hydrostatics.at(at, index); };
  const Length draught = metres(column(Draught, displacement));
  // Draughts are given to a centimetre, so the slope is taken over several rows.
  const Mass below = std::max(0.95 * displacement, tonnes(hydrostatics.tonnes.front() + 1e-6));
  const Mass above = std::min(1.05 * displacement, tonnes(hydrostatics.tonnes.back() - 1e-6));
  return {draught,
          metres(column(Buoyancy, displacement)),
          metres(column(WaterplaneCentre, displacement)),
          tonnes(column(Trimming, displacement)),
          metres(column(Metacentre, displacement)),
          Area((above - below).si() / water_density / (column(Draught, above) - column(Draught, below)))};
}

Mass Booklet::displacement_at(Length draught) const {
  const std::vector<double>& draughts = hydrostatics.columns[Draught];
  if (draught.si() < draughts.front() || draught.si() > draughts.back())
    throw InputError("{}: covers draughts of {:g} to {:g} m, and not {:.2f} m", hydrostatics.name, draughts.front(),
                     draughts.back(), draught.si());
  return tonnes(interpolate(hydrostatics.tonnes, bracket(draughts, draught.si())));
}

Booklet read_booklet(const std::filesystem::path& ship_file) {
  const TomlTable root = TomlTable::read(ship_file);
  Booklet booklet{read_ship(root), ship_file};
  if (!root.has("booklet")) root.fail("booklet", "is required for a loading condition");
  const TomlTable keys = root.table("booklet");
  keys.allow_only({"hydrostatics",
                   "cross_curves",
                   "limiting_kg",
                   "wind_levers",
                   "tanks",
                   "holds",
                   "frame_spacing_m",
                   "light_ship_t",
                   "light_ship_vcg_m",
                   "light_ship_lcg_m",
                   "light_ship_parts",
                   "summer_draught_m",
                   "summer_displacement_t",
                   "double_bottom_m",
                   "least_draught_forward_m",
                   "least_draught_aft_m",
                   "greatest_draught_aft_m",
                   "flooding_angle_deg",
                   "permissible_bending_mnm",
                   "permissible_shear_mn"});
  read_tables(keys, booklet);
  const double length = booklet.ship.hull.length.si();
  const Range along{-0.55 * length, 0.55 * length};
  const Range draughts{0.5, 35};
  const auto optional = [&](const char* key, Range range, auto unit) {
    const auto value = keys.number(key, range);
    return value ? std::optional(unit * *value) : std::nullopt;
  };
  booklet.light_ship = {"Light ship", tonnes(keys.required_number("light_ship_t", {10, 2e5})),
                        metres(keys.required_number("light_ship_vcg_m", {0.5, 50})),
                        metres(keys.required_number("light_ship_lcg_m", {-0.2 * length, 0.2 * length}))};
  for (const auto& row : keys.rows("light_ship_parts", {along, along, {0.1, 2e5}}))
    booklet.light_ship_parts.push_back(
        {"", tonnes(row[2]), {}, metres(row[0] + row[1]) / 2, metres(std::abs(row[1] - row[0]))});
  booklet.summer_draught = metres(keys.required_number("summer_draught_m", draughts));
  booklet.summer_displacement = optional("summer_displacement_t", {10, 1e6}, tonnes(1));
  booklet.double_bottom = metres(keys.number("double_bottom_m", {0, 5}).value_or(0));
  booklet.least_draught_forward = optional("least_draught_forward_m", draughts, metres(1));
  booklet.least_draught_aft = optional("least_draught_aft_m", draughts, metres(1));
  booklet.greatest_draught_aft = optional("greatest_draught_aft_m", draughts, metres(1));
  booklet.flooding_angle = optional("flooding_angle_deg", {5, 90}, degrees(1));
  booklet.permissible_bending = optional("permissible_bending_mnm", {0.1, 1e5}, Moment(1e6));
  booklet.permissible_shear = optional("permissible_shear_mn", {0.01, 2000}, Force(1e6));
  booklet.limits_total_bending = root.table("limits").has("hull_bending_mnm");
  booklet.limits_total_shear = root.table("limits").has("hull_shear_mn");
  return booklet;
}

}  // namespace keelway
