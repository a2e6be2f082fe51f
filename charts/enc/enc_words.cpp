#include "charts/enc/enc_words.hpp"

#include <map>

#include <cpl_conv.h>
#include <cpl_string.h>

#include "core/storage/data_files.hpp"
#include "core/storage/files.hpp"
#include "core/storage/gdal_access.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

/// The rows under the heading that have three cells or more.
std::vector<std::vector<std::string>> catalogue_rows(std::string_view text) {
  std::vector<std::vector<std::string>> rows;
  for (const std::string& line : split(text, '\n')) {
    const CPLStringList cells(CSLTokenizeString2(line.c_str(), ",", CSLT_HONOURSTRINGS | CSLT_ALLOWEMPTYTOKENS));
    if (!line.starts_with('#') && cells.size() >= 3) rows.emplace_back(cells.List(), cells.List() + cells.size());
  }
  if (!rows.empty()) rows.erase(rows.begin());
  return rows;
}

std::vector<std::vector<std::string>> gdal_catalogue(const char* name) {
  start_gdal();
  const char* file = CPLFindFile("s57", name);
  if (file == nullptr) throw Error("GDAL's table {} is not installed (Debian's package gdal-data)", name);
  return catalogue_rows(read_text(file));
}

/// The S-57 object catalogue as GDAL installs it, with Keelway's own tables over it.
struct S57Catalogue {
  std::map<std::string, EncObject> classes;
  std::map<std::string, std::string, std::less<>> attributes;
  std::map<std::pair<std::string, std::string>, std::string> values;

  S57Catalogue() {
    using enum EncObject::Kind;
    const std::map<std::string, EncObject::Kind> kinds{{"land", Land},
                                                       {"depths", Depths},
                                                       {"unsurveyed", Unsurveyed},
                                                       {"danger", Danger},
                                                       {"overhead", Overhead},
                                                       {"restricted", Restricted},
                                                       {"lane", Lane},
                                                       {"separation", SeparationZone},
                                                       {"mark", Mark},
                                                       {"survey", Survey},
                                                       {"other", Other}};
    for (const auto& row : gdal_catalogue("s57objectclasses.csv"))
      classes.try_emplace(row[2], EncObject{Other, row[2], lower_case(row[1])});
    for (const auto& row : catalogue_rows(built_in_data("charts/data/enc-classes.csv")))
      classes[row[0]] = {kinds.at(row[1]), row[0], row[2]};
    std::map<std::string, std::string> by_number;
    for (const auto& row : gdal_catalogue("s57attributes.csv")) {
      by_number.emplace(row[0], row[2]);
      attributes.emplace(row[2], row[1]);
    }
    for (const auto& row : gdal_catalogue("s57expectedinput.csv")) values[{by_number[row[0]], row[1]}] = row[2];
    for (const auto& row : catalogue_rows(built_in_data("charts/data/enc-values.csv")))
      values[{row[0], row[1]}] = row[2];
    for (const auto& [code, words] : {std::pair("DRVAL1", "Least depth"),
                                      {"DRVAL2", "Greatest depth"},
                                      {"VALSOU", "Depth over it"},
                                      {"OBJNAM", "Name"},
                                      {"SECTR1", "Sector from"},
                                      {"SECTR2", "Sector to"},
                                      {"VALNMR", "Nominal range"},
                                      {"VALDCO", "Depth"},
                                      {"CATZOC", "Survey"},
                                      {"VALMAG", "Variation"},
                                      {"RYRMGV", "In the year"},
                                      {"VALACM", "Change in a year"},
                                      {"TXTDSC", "See the cell's text file"}})
      attributes[code] = words;
  }
};

const S57Catalogue& s57_catalogue() {
  static const S57Catalogue catalogue;
  return catalogue;
}

bool is_attribute_among(std::string_view attribute, std::string_view codes) {
  return codes.find(attribute) != std::string_view::npos;
}

}  // namespace

EncObject enc_object_of_class(const std::string& code) {
  const auto found = s57_catalogue().classes.find(code);
  return found != s57_catalogue().classes.end() ? found->second
                                                : EncObject{EncObject::Kind::Other, code, "unknown object"};
}

std::string enc_value_in_words(std::string_view attribute, const std::string& value) {
  if (is_attribute_among(attribute, "SORDAT SURSTA SUREND DATSTA DATEND PERSTA PEREND") && value.size() >= 6 &&
      value[0] != '-')
    return fmt::format("{}-{}{}", value.substr(0, 4), value.substr(4, 2),
                       value.size() > 6 ? "-" + value.substr(6) : "");
  constexpr std::array<std::pair<const char*, const char*>, 5> units{
      {{"DRVAL1 DRVAL2 VALSOU VALDCO VERCLR VERCCL VERCOP VERCSA HORCLR HEIGHT ELEVAT VERLEN HORLEN HORWID RADIUS "
        "BURDEP POSACC SOUACC",
        " m"},
       {"SECTR1 SECTR2 ORIENT VALMAG", "°"},
       {"VALNMR", " nm"},
       {"VALACM", "'"},
       {"SIGPER", " s"}}};
  for (const auto& [codes, unit] : units) {
    if (const auto number = parse_number(value); number && is_attribute_among(attribute, codes))
      return fmt::format("{:g}{}", *number, unit);
  }
  const auto& values = s57_catalogue().values;
  const auto first = values.lower_bound({std::string(attribute), ""});
  if (first == values.end() || first->first.first != attribute) return value;
  std::vector<std::string> words = split(value, ',');
  std::erase(words, "");
  for (std::string& word : words) {
    const auto found = values.find({std::string(attribute), word});
    word = found != values.end() ? found->second : fmt::format("unknown value {}", word);
  }
  return join(words, ", ");
}

std::vector<std::pair<std::string, std::string>> attributes_in_words(const EncObject& object) {
  std::vector<std::pair<std::string, std::string>> lines;
  if (object.code == "LIGHTS") lines.emplace_back("Character", light_character(object));
  if (object.code == "SOUNDG")
    lines.emplace_back("Depth", fmt::format("{:g} m", object.least_depth.value_or(Length()).si()));
  for (const auto& [code, value] : object.attributes) {
    if (is_attribute_among(code, "SCAMIN SCAMAX SORIND RECDAT RECIND SIGSEQ") || value == "()") continue;
    const auto name = s57_catalogue().attributes.find(code);
    lines.emplace_back(name != s57_catalogue().attributes.end() ? name->second : code, enc_value_in_words(code, value));
  }
  return lines;
}

std::string light_character(const EncObject& light) {
  // By the values of LITCHR and COLOUR, in the abbreviations of chart INT 1.
  constexpr std::array<const char*, 30> rhythms{
      "",     "F",    "Fl",    "LFl",    "Q",     "VQ", "UQ", "Iso", "Oc", "IQ", "IVQ", "IUQ", "Mo", "FFl", "FlLFl",
      "OcFl", "FLFl", "Al.Oc", "Al.LFl", "Al.Fl", "Al", "",   "",    "",   "",   "Q",   "VQ",  "UQ", "Al",  "Al.FFl"};
  constexpr std::array<const char*, 12> colours{"", "W", "", "R", "G", "Bu", "Y", "", "", "Am", "Vi", "Or"};
  const auto entry = [](const auto& table, const std::string& value) {
    const double index = parse_number(value).value_or(0);
    return std::string(
        index > 0 && index < static_cast<double>(table.size()) ? table.at(static_cast<std::size_t>(index)) : "");
  };
  std::string text = (light.has("CATLIT", 1) ? "Dir " : "") + entry(rhythms, light.attribute("LITCHR"));
  text += replace_all(replace_all(light.attribute("SIGGRP"), "()", ""), "(1)", "");
  if (light.has("LITCHR", 25) || light.has("LITCHR", 26) || light.has("LITCHR", 27)) text += "+LFl";
  std::string shown;
  for (const std::string& colour : split(light.attribute("COLOUR"), ',')) shown += entry(colours, colour);
  if (!shown.empty() && shown != "W") text += " " + shown;
  for (const auto& [attribute, unit] : {std::pair("SIGPER", "s"), {"HEIGHT", "m"}, {"VALNMR", "M"}}) {
    if (const auto value = light.number(attribute)) text += fmt::format(" {:g}{}", *value, unit);
  }
  return std::string(trim(text));
}

}  // namespace keelway
