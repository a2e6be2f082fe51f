#include "ui/window/ship_form.hpp"

#include "core/error.hpp"
#include "core/storage/files.hpp"
#include "core/text/toml_edit.hpp"
#include "seakeeping/ship/ship_file.hpp"

namespace keelway {
namespace {

using FieldKind = ShipForm::Field::Kind;

constexpr const char* must_be_given = "required";
constexpr const char* is_estimated = "estimated";

std::vector<ShipForm::Field> loading_fields(const std::string& hull, const std::string& loading,
                                            const std::string& calm_water, const char* draught_hint) {
  return {
      {hull + ".draught_forward_m", "Draught forward, m", draught_hint},
      {hull + ".draught_aft_m", "Draught aft, m", draught_hint},
      {hull + ".displacement_t", "Displacement, t", is_estimated},
      {loading + ".gm_m", "GM, m", "guessed: give it"},
      {loading + ".roll_period_s", "Roll period, s", is_estimated},
      {hull + ".bow_freeboard_m", "Freeboard at the bow, m", is_estimated},
      {hull + ".air_draught_m", "Air draught, m", "bridges are not checked"},
      {calm_water + ".consumption", "Speed and consumption", "kn = t a day, as 12 = 21; 14 = 30", FieldKind::Pairs}};
}

std::string typed_in(const TomlTable& root, const ShipForm::Field& field) {
  std::vector<std::string> path = split(field.key, '.');
  const std::string key = path.back();
  path.pop_back();
  TomlTable table = root;
  for (const std::string& name : path) table = table.table(name);
  if (table.is_table(key)) return join(table.table(key).typed_values("limit"), "");
  if (field.kind != FieldKind::Pairs) return join(table.typed_values(key), " to ");
  std::vector<std::string> pairs;
  for (const auto& row : table.rows(key, {{0, 1e9}, {0, 1e9}})) pairs.push_back(fmt::format("{} = {}", row[0], row[1]));
  return join(pairs, "; ");
}

std::string number_literal(std::string_view typed) {
  return fmt::format("{}", typed_number(std::string(trim(typed)), {-1e9, 1e9}));
}

std::string pair_literal(const std::string& typed, const std::string& between, const char* example) {
  const std::vector<std::string> parts = split(replace_all(typed, between, "="), '=');
  if (parts.size() != 2) throw InputError("write it as {}", example);
  return fmt::format("[{}, {}]", number_literal(parts[0]), number_literal(parts[1]));
}

std::string literal_for(const ShipForm::Field& field, const std::string& typed) {
  if (field.kind == FieldKind::Number) return lower_case(typed) == "off" ? toml_literal("off") : number_literal(typed);
  if (field.kind == FieldKind::Range) return pair_literal(replace_all(typed, "-", "to"), "to", "42 to 52");
  if (field.kind != FieldKind::Pairs) return toml_literal(typed);
  std::vector<std::string> rows;
  for (const std::string& pair : split(typed, ';')) {
    if (!trim(pair).empty()) rows.push_back(pair_literal(pair, ":", "12 = 21; 14 = 30"));
  }
  return fmt::format("[{}]", join(rows, ", "));
}

/// The reader speaks of lines and keys, and the user sees neither.
std::string in_the_forms_words(const std::string& message) {
  for (const ShipForm::Page& page : ShipForm::pages()) {
    for (const ShipForm::Field& field : page.fields) {
      const std::string quoted = fmt::format("'{}'", field.key);
      if (const std::size_t at = message.find(quoted); at != std::string::npos)
        return fmt::format("{}: \"{}\"{}", page.title, field.label, message.substr(at + quoted.size()));
    }
  }
  return message;
}

}  // namespace

const std::vector<ShipForm::Page>& ShipForm::pages() {
  using enum Field::Kind;
  const std::vector<std::string> fuels{"hsfo", "vlsfo",   "ulsfo",  "mgo",      "mdo",
                                       "lng",  "propane", "butane", "methanol", "ethanol"};
  static const std::vector<Page> all{
      {"Ship",
       "From her particulars.",
       {{"name", "Name", "that of the file", Text},
        {"imo_number", "IMO number", "none", Text},
        {"type",
         "Type",
         must_be_given,
         Choice,
         {"container", "tanker", "bulk", "reefer", "general-cargo", "ro-ro", "passenger", "gas", "vehicle-carrier",
          "lng", "ro-pax", "combination"}},
        {"service_speed_kn", "Service speed, kn", must_be_given},
        {"hull.length_m", "Length between perpendiculars, m", must_be_given},
        {"hull.length_overall_m", "Length overall, m", "for canals"},
        {"hull.beam_m", "Beam, m", must_be_given},
        {"hull.depth_m", "Depth, m", is_estimated},
        {"hull.design_draught_m", "Design draught, m", is_estimated},
        {"hull.summer_draught_m", "Summer draught, m", "for load-line zones"},
        {"deadweight_t", "Deadweight, t", "for the CII"},
        {"gross_tonnage", "Gross tonnage", "for the CII"}}},
      {"Loading", "Her usual loading. Every figure for roll depends on GM, so take it from the loading computer.",
       loading_fields("hull", "loading", "calm_water", must_be_given)},
      {"Ballast", "A second condition. Leave it blank if you need none. Choose it under the ship's name when you plan.",
       loading_fields("condition.ballast", "condition.ballast", "condition.ballast", "as in her usual loading")},
      {"Engine",
       "For all main engines together. The rpm is that of the propeller shaft.",
       {{"engine.plant", "Plant", "fixed-pitch", Choice, {"fixed-pitch", "controllable-pitch", "diesel-electric"}},
        {"engine.rated_power_kw", "Rated power (MCR), kW", must_be_given},
        {"engine.rated_rpm", "Rated rpm", is_estimated},
        {"engine.min_rpm", "Least rpm", is_estimated},
        {"engine.power_limit_kw", "Engine power limit, kW", "none"},
        {"engine.min_load_percent", "Least continuous load, %", "none"},
        {"engine.barred_rpm", "Barred range, rpm", "none; as 42 to 52", Range},
        {"engine.sfoc_g_kwh", "Specific fuel consumption, g/kWh", is_estimated},
        {"engine.fuel", "Fuel", "hsfo", Choice, fuels},
        {"engine.control_area_fuel", "Fuel in an ECA", "mgo", Choice, fuels},
        {"engine.auxiliary_fuel_t_per_day", "Auxiliary fuel, t a day", "0"},
        {"propeller.count", "Number of propellers", "1"},
        {"propeller.diameter_m", "Propeller diameter, m", is_estimated}}},
      {"Limits",
       "The master's standing orders. A blank box takes its limit from the set.",
       {{"limits.preset", "Set of limits", "by her type", Choice, {"aertssen", "nordforsk", "strict", "passenger"}},
        {"limits.wave_height_m", "Significant wave height, m", "from the set"},
        {"limits.wind_speed_kn", "Wind, kn", "from the set"},
        {"limits.roll_deg", "Significant roll, degrees", "from the set"},
        {"loading.lashing_angle_deg", "Design roll of the lashings, degrees", "none"},
        {"navigation.under_keel_clearance_m", "Under-keel clearance, m", "a tenth of the draught"},
        {"navigation.land_clearance_nm", "Least distance off land, nm", "2"}}}};
  return all;
}

ShipForm::ShipForm() : text_("format = \"keelway-ship/1\"\n") { fill_boxes(); }

ShipForm::ShipForm(const std::filesystem::path& file) : file_(file) {
  TomlTable::read(file);
  text_ = replace_all(read_text(file), "\u00a0", " ");
  fill_boxes();
}

void ShipForm::fill_boxes() {
  const TomlTable root = TomlTable::parse(text_, file_);
  for (const Page& page : pages()) {
    for (const Field& field : page.fields) typed_[field.key] = typed_in(root, field);
  }
  as_read_ = typed_;
}

std::string ShipForm::checked_text() const {
  const std::filesystem::path file = file_.empty() ? "the new ship" : file_;
  std::string text = text_;
  for (const Page& page : pages()) {
    for (const Field& field : page.fields) {
      const std::string typed(trim(typed_.at(field.key)));
      if (typed == as_read_.at(field.key)) continue;
      text = reading(fmt::format("{}: \"{}\"", page.title, field.label), [&] {
        return with_toml_value(text, file, field.key,
                               typed.empty() ? std::nullopt : std::optional(literal_for(field, typed)));
      });
    }
  }
  try {
    const TomlTable root = TomlTable::parse(text, file);
    const std::vector<std::string> conditions = condition_names(root);
    if (conditions.empty() || root.table("hull").has("draught_aft_m")) read_ship(root);
    for (const std::string& name : conditions) read_ship(root, name);
  } catch (const InputError& error) {
    throw InputError("{}", in_the_forms_words(error.what()));
  }
  return text;
}

void ShipForm::save_as(const std::filesystem::path& file) {
  const std::string text = checked_text();
  write_file(file, text);
  file_ = file;
  text_ = text;
  fill_boxes();
}

}  // namespace keelway
