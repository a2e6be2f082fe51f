#include "planner/files/json_file.hpp"

#include <algorithm>
#include <functional>

#include "core/text/text.hpp"

namespace keelway {
namespace {

/// Before parsing, which takes many times the text's size in memory.
void require_modest(std::string_view text, const std::string& source) {
  constexpr int deepest_nesting = 100;
  constexpr int most_values = 5'000'000;
  int depth = 0;
  int values = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') quoted = !quoted;
    if (quoted) {
      i += c == '\\' ? 1 : 0;
      continue;
    }
    const bool opens = c == '[' || c == '{';
    depth += opens ? 1 : c == ']' || c == '}' ? -1 : 0;
    values += opens || c == ',' ? 1 : 0;
    if (depth > deepest_nesting + 1) throw InputError("{}: is nested more than {} deep", source, deepest_nesting);
    if (values > most_values) throw InputError("{}: has more than {} values", source, most_values);
  }
}

/// The library's messages start with a code in brackets.
std::string plain_message(const Json::exception& error) {
  const std::string message = error.what();
  return printable(message.substr(message.find("] ") + 2, 200));
}

}  // namespace

JsonFile::JsonFile(const std::string& text, std::string source) : source_(std::move(source)) {
  require_modest(text, source_);
  try {
    root_ = Json::parse(text);
  } catch (const Json::exception& error) {
    throw InputError("{}: not valid JSON: {}", source_, plain_message(error));
  }
}

void JsonFile::reading(const std::string& place, const std::function<void()>& read) const {
  try {
    read();
  } catch (const Json::exception& error) {
    throw InputError("{}: {}: {}", source_, place, plain_message(error));
  } catch (const InputError& error) {
    throw InputError("{}: {}: {}", source_, place, error.what());
  }
}

double rounded(double value, int decimals) {
  const double scale = std::pow(10.0, decimals);
  return std::round(value * scale) / scale + 0.0;  // never minus zero
}

double rounded(double value) {
  return std::abs(value) < 1e-12
             ? 0
             : rounded(value, std::max(3 - static_cast<int>(std::floor(std::log10(std::abs(value)))), 0));
}

std::string to_json_text(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"; }

}  // namespace keelway
