#include "ui/settings/settings.hpp"

#include <algorithm>

#include "weather/sampling/frame.hpp"

namespace keelway {

void Settings::set(const std::string& name, Texts texts, std::string source) {
  std::erase_if(texts, [](const std::string& text) { return trim(text).empty(); });
  entries_.erase(name);
  if (!texts.empty()) entries_[name] = {std::move(texts), std::move(source)};
}

void Settings::add(const std::string& name, const std::string& text) {
  Texts texts = list(name);
  texts.push_back(text);
  set(name, std::move(texts));
}

void Settings::overlay(const Settings& top) {
  for (const auto& [name, entry] : top.entries_) entries_[name] = entry;
}

Settings Settings::without(std::initializer_list<const char*> names) const {
  Settings fewer = *this;
  for (const char* name : names) fewer.entries_.erase(name);
  return fewer;
}

void Settings::require(const std::string& name) const {
  if (!has(name)) throw InputError("--{} is required", name);
}

std::string Settings::source(const std::string& name) const {
  return has(name) && !entries_.at(name).source.empty() ? entries_.at(name).source : "--" + name;
}

const Settings::Texts& Settings::list(const std::string& name) const {
  static const Texts none;
  return has(name) ? entries_.at(name).texts : none;
}

std::string Settings::text(const std::string& name) const {
  if (list(name).size() > 1) throw InputError("{}: takes one value", source(name));
  return has(name) ? list(name).front() : "";
}

std::optional<double> Settings::number(const std::string& name, Range range) const {
  const std::string typed = text(name);
  return has(name) ? std::optional(reading(source(name), [&] { return typed_number(typed, range); })) : std::nullopt;
}

std::optional<UtcTime> Settings::time(const std::string& name) const {
  const std::string typed = text(name);
  return has(name) ? std::optional(reading(source(name), [&] { return parse_time(typed); })) : std::nullopt;
}

std::size_t Settings::choice(const std::string& name, const Texts& choices) const {
  if (!has(name)) return 0;
  const auto found = std::ranges::find(choices, lower_case(trim(text(name))));
  if (found == choices.end())
    throw InputError("{}: cannot be '{}'; {}", source(name), abridged(text(name)), suggestion(text(name), choices));
  return static_cast<std::size_t>(found - choices.begin());
}

std::pair<std::string, std::string> name_and_value(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw InputError("write '{}' as NAME=VALUE", abridged(text));
  return {std::string(trim(text.substr(0, equals))), std::string(trim(text.substr(equals + 1)))};
}

const Option& option_named(std::span<const Option> options, const std::string& name) {
  std::vector<std::string> names;
  for (const Option& option : options) {
    if (name_key(option.name) == name_key(name)) return option;
    names.push_back(option.name);
  }
  throw InputError("'{}' is not a setting; {}", abridged(name), suggestion(name, names));
}

}  // namespace keelway
