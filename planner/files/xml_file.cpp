#include "planner/files/xml_file.hpp"

#include <algorithm>
#include <sstream>

#include "core/text/text.hpp"

namespace keelway {
namespace {

constexpr int deepest_nesting = 100;
constexpr std::ptrdiff_t most_tags = 2'000'000;

struct DepthGauge : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& /*node*/) override { return depth() < deepest_nesting; }
};

}  // namespace

XmlFile::XmlFile(std::string text, std::string source) : text_(std::move(text)), source_(std::move(source)) {
  if (std::ranges::count(text_, '<') > most_tags) throw InputError("{}: has more than {} tags", source_, most_tags);
  const pugi::xml_parse_result result =
      document_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result)
    throw InputError("{}:{}: not well-formed XML: {}", source_, line_at(text_, static_cast<std::size_t>(result.offset)),
                     lower_case(result.description()));
  DepthGauge gauge;
  if (!document_.traverse(gauge))
    throw InputError("{}: elements are nested more than {} deep", source_, deepest_nesting);
}

std::string XmlFile::place(pugi::xml_node node) const {
  return node.offset_debug() < 0
             ? source_
             : fmt::format("{}:{}", source_, line_at(text_, static_cast<std::size_t>(node.offset_debug())));
}

void XmlFile::fail(pugi::xml_node node, const std::string& complaint) const {
  throw InputError("{}: {}", place(node), complaint);
}

std::optional<double> XmlFile::number(pugi::xml_node node, const char* attribute, Range range) const {
  const std::string text(trim(node.attribute(attribute).value()));
  if (text.empty()) return std::nullopt;
  const auto value = parse_number(replace_all(text, ",", "."));
  if (!value || *value < range.least || *value > range.most) {
    fail(node, fmt::format("{} is '{}'; it must be a number from {:g} to {:g}", attribute, abridged(text), range.least,
                           range.most));
  }
  return value;
}

Position XmlFile::position(pugi::xml_node node) const {
  const auto lat = number(node, "lat", {-90, 90});
  const auto lon = number(node, "lon", {-180, 360});
  if (!lat || !lon) fail(node, "a position needs both lat and lon");
  return lat_lon(*lat, *lon);
}

std::optional<UtcTime> XmlFile::time(pugi::xml_node node, std::string_view text) const {
  if (trim(text).empty()) return std::nullopt;
  try {
    return parse_time(text);
  } catch (const InputError& error) {
    fail(node, error.what());
  }
}

std::string_view local_name(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.rfind(':') + 1);
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node) == name; });
}

std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node node : parent.children()) {
    if (local_name(node) == name) found.push_back(node);
  }
  return found;
}

void set_attribute(pugi::xml_node node, const char* name, const std::string& value) {
  (node.attribute(name).empty() ? node.append_attribute(name) : node.attribute(name)).set_value(value.c_str());
}

std::string to_xml(pugi::xml_node node) {
  std::ostringstream out;
  node.print(out, "", pugi::format_raw);
  return out.str();
}

std::string to_xml_file(const pugi::xml_document& document) {
  std::ostringstream out;
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  document.save(out, "  ", pugi::format_indent | pugi::format_no_declaration);
  return out.str();
}

std::string longitude_text(Longitude longitude) {
  return fmt::format("{:.8f}", std::min(longitude.degrees(), 179.99999999));
}
std::string latitude_text(Latitude latitude) { return fmt::format("{:.8f}", latitude.degrees()); }

}  // namespace keelway
