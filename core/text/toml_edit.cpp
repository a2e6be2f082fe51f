#include "core/text/toml_edit.hpp"

#include <sstream>

#include <toml++/toml.h>

#include "core/error.hpp"
#include "core/text/toml_table.hpp"

namespace keelway {
namespace {

/// Lines and columns count from 1, and columns count characters.
std::size_t offset_of(const std::string& text, toml::source_position place) {
  std::size_t at = 0;
  for (toml::source_index line = 1; line < place.line && at < text.size(); ++line)
    at = std::min(text.find('\n', at), text.size() - 1) + 1;
  for (toml::source_index column = 1; column < place.column && at < text.size(); ++column) {
    ++at;
    while (at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80U) ++at;
  }
  return at;
}

std::string edited_toml(std::string text, const std::string& key, const std::optional<std::string>& literal) {
  const toml::table document = toml::parse(text);
  const std::size_t dot = key.rfind('.');
  const std::string table_name = dot == std::string::npos ? "" : key.substr(0, dot);
  const toml::table* table = table_name.empty() ? &document : document.at_path(table_name).as_table();
  const auto line_start = [&](toml::source_index line) { return offset_of(text, {line, 1}); };
  if (const toml::node* old = document.at_path(key).node()) {
    const toml::source_region& region = old->source();
    if (!literal && table->is_inline()) throw InputError("'{}' is inside braces; remove it in a text editor", key);
    const std::size_t from = literal ? offset_of(text, region.begin) : line_start(region.begin.line);
    const std::size_t to = literal ? offset_of(text, region.end) : line_start(region.end.line + 1);
    return text.replace(from, to - from, literal.value_or(""));
  }
  if (!literal) return text;
  const std::string line = fmt::format("{} = {}\n", key.substr(dot + 1), *literal);
  if (table == nullptr) return fmt::format("{}\n[{}]\n{}", text, table_name, line);
  toml::source_index last = table_name.empty() ? 0 : table->source().begin.line;
  for (const auto& entry : *table) {
    const toml::node& node = entry.second;
    const bool has_a_header = node.is_array_of_tables() || (node.is_table() && !node.as_table()->is_inline());
    if (!has_a_header) last = std::max(last, node.source().end.line);
  }
  return text.insert(line_start(last + 1), line);
}

}  // namespace

std::string with_toml_value(const std::string& text, const std::filesystem::path& file, const std::string& key,
                            const std::optional<std::string>& literal) {
  TomlTable::parse(text, file);
  std::string edited = edited_toml(text.empty() || text.ends_with('\n') ? text : text + '\n', key, literal);
  TomlTable::parse(edited, file);
  return edited;
}

std::string toml_literal(const std::string& text) {
  std::ostringstream out;
  out << toml::toml_formatter(toml::value<std::string>(text), toml::format_flags::allow_unicode_strings);
  return out.str();
}

}  // namespace keelway
