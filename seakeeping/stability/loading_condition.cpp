#include "seakeeping/stability/loading_condition.hpp"

#include "core/error.hpp"

namespace keelway {
namespace {

constexpr Range masses{0, 5e5};
constexpr Range heights{0, 100};
constexpr Range stowage_factors{0.1, 15};

/// 0 for what is burnt first; nothing for what is no fuel.
std::optional<int> burning_order(const Tank& tank) {
  if (tank.content.ends_with("fuel") || tank.content == "hfo" || tank.content == "lng") return 0;
  return tank.content == "diesel" || tank.content == "gasoil" ? std::optional(1) : std::nullopt;
}

/// Names such as 1.10 must be in quotes, or TOML makes a number of them and drops the zero.
std::string name_in(const TomlTable& entry, const std::string& key) {
  if (!entry.has(key)) entry.fail(key, "is required");
  return std::string(trim(entry.text(key).value_or("")));
}

void read_liquid(const TomlTable& entry, LoadingCondition& condition) {
  entry.allow_only({"tank", "content", "mass_t", "vcg_m", "lcg_m"});
  const std::vector<Tank>& tanks = condition.booklet->tanks;
  const std::string id = name_in(entry, "tank");
  const auto content = entry.text("content");
  const auto tank = std::ranges::find_if(tanks, [&](const Tank& one) {
    return lower_case(one.id) == lower_case(id) && (!content || name_key(*content) == one.content);
  });
  if (tank == tanks.end())
    entry.fail("tank", fmt::format("is '{}', and the booklet has no such tank{}", abridged(id),
                                   content ? " for that content" : ""));
  if (std::ranges::any_of(condition.liquids, [&](const Liquid& other) { return other.tank.id == tank->id; }))
    entry.fail("tank", fmt::format("'{}' stands twice", tank->id));
  Liquid liquid{*tank, tonnes(entry.number("mass_t", masses).value_or(in_tonnes(tank->capacity)))};
  // A denser liquid than the booklet's explains a little more than the capacity.
  if (liquid.mass > 1.1 * tank->capacity)
    entry.fail("mass_t", fmt::format("is {:g}, and tank {} holds {:g} t", in_tonnes(liquid.mass), tank->id,
                                     in_tonnes(tank->capacity)));
  if (liquid.mass > 1.001 * tank->capacity)
    condition.warnings.add("tank-overfull", fmt::format("Tank {} has {:g} t, and the booklet gives it {:g} t.",
                                                        tank->id, in_tonnes(liquid.mass), in_tonnes(tank->capacity)));
  liquid.tank.vcg = metres(entry.number("vcg_m", heights).value_or(tank->vcg.si()));
  liquid.tank.lcg = metres(entry.number("lcg_m", {-275, 275}).value_or(tank->lcg.si()));
  condition.liquids.push_back(std::move(liquid));
}

void read_cargo(const TomlTable& root, const TomlTable& entry, LoadingCondition& condition) {
  entry.allow_only({"hold", "tier", "mass_t", "stowage_factor_m3_t", "permeability"});
  const std::vector<CargoSpace>& spaces = condition.booklet->spaces;
  const std::string hold =
      entry.is_text("hold") ? name_in(entry, "hold") : fmt::format("{:g}", entry.required_number("hold", {0, 99}));
  const std::string tier = entry.text("tier").value_or("");
  const auto is_it = [&](const CargoSpace& space) {
    return name_key(space.hold) == name_key(hold) && name_key(space.tier) == name_key(tier);
  };
  const auto space = std::ranges::find_if(spaces, is_it);
  if (space == spaces.end())
    entry.fail("hold", fmt::format("is '{}' with the tier '{}', and the booklet has no such space", abridged(hold),
                                   abridged(tier)));
  if (std::ranges::any_of(condition.cargo, is_it, &Cargo::space)) entry.fail("hold", "names a space that stands twice");
  const auto source = [&](const char* key) -> const TomlTable& { return entry.has(key) ? entry : root; };
  const Cargo cargo{*space, tonnes(entry.required_number("mass_t", masses)),
                    source("stowage_factor_m3_t").required_number("stowage_factor_m3_t", stowage_factors),
                    source("permeability").number("permeability", {0, 1})};
  if (const double volume = in_tonnes(cargo.mass) * cargo.stowage_factor; volume > 1.01 * space->volume.si())
    entry.fail("mass_t", fmt::format("takes {:.0f} m3, and the space has {:g} m3", volume, space->volume.si()));
  condition.cargo.push_back(cargo);
}

}  // namespace

std::vector<Weight> LoadingCondition::weights() const {
  std::vector<Weight> all{booklet->light_ship};
  all.insert(all.end(), others.begin(), others.end());
  for (const auto& [tank, mass] : liquids)
    all.push_back(
        {std::string(trim(fmt::format("Tank {} {}", tank.id, tank.name))), mass, tank.vcg, tank.lcg, tank.length});
  for (const Cargo& one : cargo)
    all.push_back({std::string(trim(fmt::format("Hold {} {}", one.space.hold, one.space.tier))), one.mass, one.vcg(),
                   one.space.lcg, one.space.length});
  return all;
}

Length LoadingCondition::load_line_draught() const {
  return booklet->summer_draught * (load_line == LoadLine::Winter     ? 47.0 / 48
                                    : load_line == LoadLine::Tropical ? 49.0 / 48
                                                                      : 1);
}

Mass LoadingCondition::fuel_on_board() const {
  Mass total;
  for (const Liquid& liquid : liquids) total += burning_order(liquid.tank) ? liquid.mass : Mass();
  return total;
}

LoadingCondition LoadingCondition::after_burning(Mass fuel) const {
  LoadingCondition later = *this;
  for (const int turn : {0, 1}) {
    for (Liquid& liquid : later.liquids) {
      const Mass drawn = burning_order(liquid.tank) == turn ? std::min(fuel, liquid.mass) : Mass();
      liquid.mass -= drawn;
      fuel -= drawn;
    }
  }
  return later;
}

LoadingCondition read_loading_condition(const std::filesystem::path& file, const std::filesystem::path& ship_file) {
  const TomlTable root = TomlTable::read(file);
  root.require_format("keelway-loading/1");
  root.allow_only({"format", "name", "ship", "load_line", "iced", "range_nm", "free_surface_moment_tm",
                   "stowage_factor_m3_t", "permeability", "tanks", "cargo", "weights"});
  const auto named = root.path("ship", ".toml");
  if (ship_file.empty() && !named) root.fail("ship", "is required, unless --ship gives it");
  LoadingCondition condition{
      printable(root.text("name").value_or(file.stem().string())),
      std::make_shared<const Booklet>(read_booklet(ship_file.empty() ? named->lexically_normal() : ship_file)),
      static_cast<LoadLine>(root.choice("load_line", {"summer", "winter", "tropical"}).value_or(0)),
      root.flag("iced").value_or(false)};
  if (const auto moment = root.number("free_surface_moment_tm", {0, 1e7}))
    condition.free_surface = tonne_metres(*moment);
  if (const auto range = root.number("range_nm", {10, 50'000})) condition.range = nautical_miles(*range);
  for (const TomlTable& entry : root.tables("tanks")) read_liquid(entry, condition);
  for (const TomlTable& entry : root.tables("cargo")) read_cargo(root, entry, condition);
  const double length = condition.booklet->ship.hull.length.si();
  for (const TomlTable& entry : root.tables("weights")) {
    entry.allow_only({"name", "mass_t", "vcg_m", "lcg_m", "length_m"});
    condition.others.push_back({printable(entry.text("name").value_or("Weight")),
                                tonnes(entry.required_number("mass_t", masses)),
                                metres(entry.required_number("vcg_m", heights)),
                                metres(entry.required_number("lcg_m", {-0.55 * length, 0.55 * length})),
                                metres(entry.number("length_m", {0, length}).value_or(0.05 * length))});
  }
  return condition;
}

}  // namespace keelway
