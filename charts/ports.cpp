#include "charts/ports.hpp"

#include <algorithm>
#include <cctype>

#include "core/text.hpp"

namespace keelway {
namespace {

std::string search_key(std::string_view text) {
  // The plain letter for each of U+00C0 to U+00FF.
  constexpr std::string_view unaccented = "aaaaaaaceeeeiiiidnooooo ouuuuy saaaaaaaceeeeiiiidnooooo ouuuuy y";
  std::string key;
  for (std::size_t i = 0; i < text.size(); ++i) {
    auto c = static_cast<unsigned char>(text[i]);
    if (c == 0xC3 && i + 1 < text.size())
      c = static_cast<unsigned char>(unaccented[static_cast<unsigned char>(text[++i]) & 0x3FU]);
    if (std::isalnum(c) != 0) key += static_cast<char>(std::tolower(c));
  }
  return key;
}

}  // namespace

std::vector<const Port*> ports_matching(std::span<const Port> ports, std::string_view typed) {
  const std::string key = search_key(typed);
  std::vector<const Port*> found;
  for (const Port& port : ports) {
    if (search_key(port.name).find(key) != std::string::npos || search_key(port.code).starts_with(key))
      found.push_back(&port);
  }
  return found;
}

const Port& find_port(std::span<const Port> ports, std::string_view typed) {
  const std::string key = search_key(typed);
  for (const auto field : {&Port::name, &Port::code, &Port::other_code}) {
    const auto found =
        std::ranges::find_if(ports, [&](const Port& port) { return !key.empty() && search_key(port.*field) == key; });
    if (found != ports.end()) return *found;
  }
  std::vector<std::string> names(ports.size());
  std::ranges::transform(ports, names.begin(), &Port::name);
  std::vector<std::string> suggestions;
  if (const auto closest = closest_word(typed, names)) suggestions.push_back(*closest);
  for (const Port* port : key.size() >= 3 ? ports_matching(ports, typed) : std::vector<const Port*>()) {
    if (suggestions.size() < 4 && std::ranges::find(suggestions, port->name) == suggestions.end())
      suggestions.push_back(port->name);
  }
  throw InputError("'{}' is neither a known port nor a position; {}", abridged(typed),
                   suggestions.empty() ? "write a position as 49.6,-6.6 or 49°36.0'N 006°36.0'W"
                                       : fmt::format("did you mean {}?", join(suggestions, ", or ")));
}

}  // namespace keelway
