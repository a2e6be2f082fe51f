#include "planner/files/order_text.hpp"

#include "core/text/text.hpp"

namespace keelway {

OrderText to_text(const EngineOrder& order) {
  if (const auto* rate = std::get_if<ShaftRate>(&order)) return {"rpm", in_rpm(*rate)};
  if (const auto* power = std::get_if<Power>(&order)) return {"power", in_kilowatts(*power)};
  if (const auto* speed = std::get_if<Speed>(&order)) return {"speed", in_knots(*speed)};
  if (const auto* where_safe = std::get_if<SpeedWhereSafe>(&order))
    return {"speed-where-safe", in_knots(where_safe->speed)};
  return {};
}

EngineOrder order_from(const OrderText& text) {
  if (text.kind.empty()) return {};
  if (text.kind == "power") {
    if (!(text.value >= 0.1 && text.value <= largest_order))
      throw InputError("an order of {:g} kW is not from 0.1 to {:g}", text.value, largest_order);
    return kilowatts(text.value);
  }
  const bool is_rate = text.kind == "rpm";
  if (!is_rate && text.kind != "speed" && text.kind != "speed-where-safe")
    throw InputError("'{}' is not a kind of engine order", abridged(text.kind));
  const double most = is_rate ? 1500 : 60;
  if (!(text.value >= 0.1 && text.value <= most))
    throw InputError("an order of {:g} {} is not from 0.1 to {:g}", text.value, is_rate ? "rpm" : "kn", most);
  if (is_rate) return rpm(text.value);
  return text.kind == "speed" ? EngineOrder(knots(text.value)) : SpeedWhereSafe{knots(text.value)};
}

std::string_view name_of(LegGeometry geometry) { return geometry == LegGeometry::Rhumb ? "rhumb" : "great-circle"; }

LegGeometry geometry_named(std::string_view name) {
  std::string word = lower_case(trim(name));
  std::erase_if(word, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  if (word.empty() || word == "rhumb" || word == "rhumbline" || word == "rl" || word == "loxodrome")
    return LegGeometry::Rhumb;
  if (word == "greatcircle" || word == "gc" || word == "orthodrome") return LegGeometry::GreatCircle;
  throw InputError("the leg geometry '{}' is neither a rhumb line nor a great circle", abridged(name));
}

Criterion danger_named(std::string_view name) {
  const auto criterion = criterion_named(name);
  if (!criterion) throw InputError("'{}' is not the name of a criterion", abridged(name));
  return *criterion;
}

}  // namespace keelway
