#include "planner/files/json_file.hpp"

#include "core/text.hpp"

namespace keelway {
namespace {

/// The library's messages start with a code in brackets.
std::string plain_message(const Json::exception& error) {
  const std::string message = error.what();
  return printable(message.substr(message.find("] ") + 2, 200));
}

}  // namespace

JsonFile::JsonFile(const std::string& text, std::string source) : source_(std::move(source)) {
  constexpr int deepest_nesting = 100;
  const auto gauge = [&](int depth, Json::parse_event_t, const Json&) {
    if (depth > deepest_nesting) throw InputError("{}: is nested more than {} deep", source_, deepest_nesting);
    return true;
  };
  try {
    root_ = Json::parse(text, gauge);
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
