#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <pugixml.hpp>

#include "core/geometry/position.hpp"
#include "core/text/toml_table.hpp"
#include "core/utc_time.hpp"

namespace keelway {

/// A parsed XML text whose errors name the line. Entities are never expanded, so it cannot name other files.
class XmlFile {
 public:
  XmlFile(std::string text, std::string source);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] const std::string& source() const { return source_; }
  /// "file:line"
  [[nodiscard]] std::string place(pugi::xml_node node) const;
  [[noreturn]] void fail(pugi::xml_node node, const std::string& complaint) const;

  /// Nothing if the attribute is absent or blank.
  [[nodiscard]] std::optional<double> number(pugi::xml_node node, const char* attribute, Range range) const;
  /// From the attributes `lat` and `lon`.
  [[nodiscard]] Position position(pugi::xml_node node) const;
  [[nodiscard]] std::optional<UtcTime> time(pugi::xml_node node, std::string_view text) const;

 private:
  std::string text_;
  std::string source_;
  pugi::xml_document document_;
};

/// Elements are matched without their namespace, which real equipment gets wrong.
std::string_view local_name(pugi::xml_node node);
pugi::xml_node child(pugi::xml_node parent, std::string_view name);
std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name);

/// Sets an attribute whether or not it is there.
void set_attribute(pugi::xml_node node, const char* name, const std::string& value);
std::string to_xml(pugi::xml_node node);
/// With the XML declaration, indented.
std::string to_xml_file(const pugi::xml_document& document);

/// To eight decimals, never 180.
std::string longitude_text(Longitude longitude);
std::string latitude_text(Latitude latitude);

}  // namespace keelway
