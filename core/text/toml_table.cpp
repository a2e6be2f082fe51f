#include "core/text/toml_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>

#include <toml++/toml.h>

#include "core/error.hpp"
#include "core/storage/files.hpp"
#include "core/text/text.hpp"

namespace keelway {

struct TomlTable::Contents {
  std::shared_ptr<const toml::table> document;
  const toml::table* table = nullptr;  ///< inside `document`; null if absent
  std::filesystem::path file;
  std::string prefix;  ///< "hull." for the keys of [hull]

  struct Change {
    std::shared_ptr<const toml::node> value;  ///< null if the key is hidden
    std::string shown_as;
  };
  std::map<std::string, Change> changes;  ///< by the key in full

  [[nodiscard]] const toml::node* find(const std::string& key) const {
    if (const auto change = changes.find(prefix + key); change != changes.end()) return change->second.value.get();
    return table != nullptr ? table->get(key) : nullptr;
  }
};

namespace {

double checked_number(const TomlTable& table, const std::string& key, const toml::node& node, Range range) {
  if (!node.is_number()) table.fail(key, "must be a number, with no quotes or unit");
  const double value = node.value_or(std::nan(""));
  if (!(value >= range.least && value <= range.most)) {
    table.fail(key, fmt::format("is {:g}; it must be from {:g} to {:g}", value, range.least, range.most));
  }
  return value;
}

std::string typed_value(const toml::node& node) {
  std::ostringstream out;
  node.visit([&](const auto& value) { out << value; });
  return node.is_string()   ? node.as_string()->get()
         : node.is_number() ? fmt::format("{}", node.value_or(0.0))
                            : out.str();
}

}  // namespace

TomlTable TomlTable::read(const std::filesystem::path& file) {
  constexpr std::size_t largest = std::size_t{4} << 20U;
  if (readable_size(file) > largest)
    throw InputError("{}: is larger than {} MB, the limit for TOML", file.string(), largest >> 20U);
  // Text that was copied from a page has spaces that do not break.
  return parse(replace_all(read_text(file), "\u00a0", " "), file);
}

TomlTable TomlTable::parse(const std::string& text, const std::filesystem::path& file) {
  // The parser recurses once for each dot in a key.
  constexpr std::size_t most_dots_on_a_line = 2000;
  std::size_t dots = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    dots = text[i] == '\n' ? 0 : dots + (text[i] == '.' ? 1 : 0);
    if (dots > most_dots_on_a_line) throw InputError("{}:{}: the line is too long", file.string(), line_at(text, i));
  }
  try {
    const auto document = std::make_shared<const toml::table>(toml::parse(text));
    return TomlTable(std::make_shared<Contents>(Contents{document, document.get(), file, ""}));
  } catch (const toml::parse_error& error) {
    throw InputError("{}:{}: not valid TOML: {}", file.string(), error.source().begin.line, error.description());
  }
}

std::string TomlTable::place(const std::string& key) const {
  const toml::node* node = contents_->find(key);
  if (node == nullptr && !contents_->prefix.empty()) node = contents_->table;
  return node != nullptr && node->source().begin.line > 0
             ? fmt::format("{}:{}", file().string(), node->source().begin.line)
             : file().string();
}

void TomlTable::fail(const std::string& key, const std::string& complaint) const {
  if (const auto change = contents_->changes.find(contents_->prefix + key); change != contents_->changes.end())
    throw InputError("{}: '{}' {}", place(key), change->second.shown_as, complaint);
  throw InputError("{}: '{}{}' {}", place(key), contents_->prefix, abridged(key), complaint);
}

void TomlTable::require_format(std::string_view format) const {
  if (const auto given = text("format"); given && lower_case(trim(*given)) != format)
    fail("format", fmt::format("is '{}'; here this version of Keelway reads '{}'", abridged(*given), format));
}

void TomlTable::allow_only(const std::vector<std::string>& keys) const {
  if (contents_->table == nullptr) return;
  for (const auto& entry : *contents_->table) {
    const std::string key(entry.first.str());
    if (std::ranges::find(keys, key) == keys.end()) fail(key, "is not a known key; " + suggestion(key, keys));
  }
}

const std::filesystem::path& TomlTable::file() const { return contents_->file; }
bool TomlTable::has(const std::string& key) const { return contents_->find(key) != nullptr; }
bool TomlTable::is_text(const std::string& key) const { return has(key) && contents_->find(key)->is_string(); }
bool TomlTable::is_table(const std::string& key) const { return has(key) && contents_->find(key)->is_table(); }

TomlTable TomlTable::table(const std::string& key) const {
  if (has(key) && !is_table(key)) fail(key, fmt::format("must be a table, as [{}{}]", contents_->prefix, key));
  return TomlTable(
      std::make_shared<Contents>(Contents{contents_->document, has(key) ? contents_->find(key)->as_table() : nullptr,
                                          file(), contents_->prefix + key + ".", contents_->changes}));
}

std::vector<std::string> TomlTable::keys() const {
  std::vector<std::string> all;
  if (contents_->table == nullptr) return all;
  for (const auto& entry : *contents_->table) all.emplace_back(entry.first.str());
  return all;
}

TomlTable TomlTable::without(const std::string& key) const {
  auto changed = std::make_shared<Contents>(*contents_);
  changed->changes[key] = {nullptr, key};
  return TomlTable(changed);
}

TomlTable TomlTable::with_number(const std::string& key, double value) const {
  auto changed = std::make_shared<Contents>(*contents_);
  changed->changes[key] = {std::make_shared<const toml::value<double>>(value), key};
  return TomlTable(changed);
}

TomlTable TomlTable::with_value_of(const std::string& key, const TomlTable& other, const std::string& its_key) const {
  auto changed = std::make_shared<Contents>(*contents_);
  changed->changes[key] = {{other.contents_, other.contents_->find(its_key)}, other.contents_->prefix + its_key};
  return TomlTable(changed);
}

std::optional<double> TomlTable::number(const std::string& key, Range range) const {
  if (!has(key)) return std::nullopt;
  return checked_number(*this, key, *contents_->find(key), range);
}

double TomlTable::required_number(const std::string& key, Range range) const {
  if (!has(key)) fail(key, "is required");
  return *number(key, range);
}

std::optional<int> TomlTable::whole_number(const std::string& key, Range range) const {
  const auto value = number(key, range);
  if (!value) return std::nullopt;
  if (*value != std::floor(*value)) fail(key, "must be a whole number");
  return static_cast<int>(*value);
}

std::optional<std::string> TomlTable::text(const std::string& key) const {
  if (!has(key)) return std::nullopt;
  if (!is_text(key)) fail(key, "must be text in quotes");
  const std::string& value = contents_->find(key)->as_string()->get();
  // A name that was left blank would leave a title blank.
  return key == "name" && trim(value).empty() ? std::nullopt : std::optional(value);
}

std::optional<std::size_t> TomlTable::choice(const std::string& key, const std::vector<std::string>& choices) const {
  const auto typed = text(key);
  if (!typed) return std::nullopt;
  const auto found = std::ranges::find(choices, lower_case(trim(*typed)));
  if (found == choices.end())
    fail(key, fmt::format("cannot be '{}'; {}", abridged(*typed), suggestion(*typed, choices)));
  return static_cast<std::size_t>(found - choices.begin());
}

std::vector<double> TomlTable::numbers(const std::string& key, Range range) const {
  std::vector<double> values;
  if (!has(key)) return values;
  const toml::array* list = contents_->find(key)->as_array();
  if (list == nullptr || list->empty()) fail(key, "must be a list of numbers, as [1, 2, 3]");
  for (const toml::node& node : *list) values.push_back(checked_number(*this, key, node, range));
  return values;
}

std::vector<double> TomlTable::axis(const std::string& key, Range range) const {
  std::vector<double> values = numbers(key, range);
  if (std::ranges::adjacent_find(values, std::greater_equal()) != values.end()) fail(key, "must be in rising order");
  return values;
}

std::vector<std::vector<double>> TomlTable::rows(const std::string& key, const std::vector<Range>& columns) const {
  std::vector<std::vector<double>> values;
  if (!has(key)) return values;
  const toml::array* list = contents_->find(key)->as_array();
  if (list == nullptr || list->empty()) fail(key, "must be a list of rows, as [[1, 2], [3, 4]]");
  for (const toml::node& node : *list) {
    const toml::array* row = node.as_array();
    if (row == nullptr || row->size() != columns.size()) {
      fail(key, fmt::format("needs {} numbers in row {}", columns.size(), values.size() + 1));
    }
    std::vector<double>& cells = values.emplace_back();
    for (const toml::node& cell : *row) cells.push_back(checked_number(*this, key, cell, columns[cells.size()]));
  }
  return values;
}

std::vector<TomlTable> TomlTable::tables(const std::string& key) const {
  std::vector<TomlTable> found;
  if (!has(key)) return found;
  const toml::array* list = contents_->find(key)->as_array();
  if (list == nullptr || !(list->empty() || list->is_array_of_tables()))
    fail(key, fmt::format("must be tables, each headed [[{}{}]]", contents_->prefix, key));
  for (const toml::node& node : *list)
    found.push_back(TomlTable(std::make_shared<Contents>(
        Contents{contents_->document, node.as_table(), file(), contents_->prefix + key + "."})));
  return found;
}

std::optional<bool> TomlTable::flag(const std::string& key) const {
  if (!has(key)) return std::nullopt;
  if (!contents_->find(key)->is_boolean()) fail(key, "must be true or false");
  return contents_->find(key)->as_boolean()->get();
}

std::vector<std::string> TomlTable::typed_values(const std::string& key) const {
  if (!has(key)) return {};
  const toml::array* list = contents_->find(key)->as_array();
  if (list == nullptr) return {typed_value(*contents_->find(key))};
  std::vector<std::string> values;
  for (const toml::node& node : *list) values.push_back(typed_value(node));
  return values;
}

std::optional<std::filesystem::path> TomlTable::path(const std::string& key, const std::string& ending) const {
  const auto name = text(key);
  if (!name) return std::nullopt;
  // A file from someone else must not be able to name just any file on this machine.
  if (file_ending(std::string(trim(*name))) != ending) fail(key, fmt::format("must name a {} file", ending));
  return beside(file(), *name);
}

}  // namespace keelway
