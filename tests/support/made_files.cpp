#include "tests/support/made_files.hpp"

#include <algorithm>
#include <bit>

#include <boost/crc.hpp>

#include "core/error.hpp"
#include "core/storage/files.hpp"
#include "core/text/text.hpp"

namespace keelway::test {
namespace {

std::string low_first(std::uint64_t value, std::size_t size) {
  std::string bytes;
  for (std::size_t i = 0; i < size; ++i) bytes += static_cast<char>(value >> (8 * i) & 0xFFU);
  return bytes;
}

std::string high_first(std::uint64_t value, std::size_t size = 4) {
  const std::string bytes = low_first(value, size);
  return {bytes.rbegin(), bytes.rend()};
}

std::string counted(const std::string& text) {
  return high_first(text.size()) + text + std::string((4 - text.size() % 4) % 4, '\0');
}

std::string sheet_xml(const SheetRows& rows) {
  std::string xml = R"(<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>)";
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (rows[row].empty()) continue;
    xml += fmt::format(R"(<row r="{}">)", row + 1);
    for (std::size_t column = 0; column < rows[row].size(); ++column) {
      const std::vector<std::string> parts = split(rows[row][column], '@');
      const std::string place = fmt::format("{}{}", static_cast<char>('A' + column), row + 1);
      if (parse_number(parts[0])) {
        xml += fmt::format(R"(<c r="{}" s="{}"><v>{}</v></c>)", place, parts.size() > 1 ? parts[1] : "0", parts[0]);
      } else if (!parts[0].empty()) {
        xml += fmt::format(R"(<c r="{}" t="inlineStr"><is><t>{}</t></is></c>)", place, parts[0]);
      }
    }
    xml += "</row>";
  }
  return xml + "</sheetData></worksheet>";
}

}  // namespace

std::string zip_of(const std::vector<std::pair<std::string, std::string>>& members) {
  std::string body;
  std::string directory;
  for (const auto& [name, bytes] : members) {
    boost::crc_32_type sum;
    sum.process_bytes(bytes.data(), bytes.size());
    const std::string common = low_first(20, 2) + low_first(0, 6) + low_first(0x21, 2) + low_first(sum.checksum(), 4) +
                               low_first(bytes.size(), 4) + low_first(bytes.size(), 4) + low_first(name.size(), 4);
    directory += fmt::format("PK\x01\x02{}{}{}{}{}", low_first(20, 2), common, std::string(10, '\0'),
                             low_first(body.size(), 4), name);
    body += fmt::format("PK\x03\x04{}{}{}", common, name, bytes);
  }
  return body + directory + "PK\x05\x06" + low_first(0, 4) + low_first(members.size(), 2) +
         low_first(members.size(), 2) + low_first(directory.size(), 4) + low_first(body.size(), 4) + low_first(0, 2);
}

std::string workbook_of(const std::vector<SheetRows>& sheets) {
  std::vector<std::pair<std::string, std::string>> members;
  std::string list;
  std::string links;
  std::string styles;
  for (std::size_t i = 1; i <= sheets.size(); ++i) {
    members.emplace_back(fmt::format("xl/worksheets/sheet{}.xml", i), sheet_xml(sheets[i - 1]));
    list += fmt::format(R"(<sheet name="Sheet{0}" sheetId="{0}" r:id="rId{0}"/>)", i);
    links += fmt::format(
        R"(<Relationship Id="rId{0}" Type="relationships/worksheet" Target="worksheets/sheet{0}.xml"/>)", i);
  }
  for (int format = 0; format < 50; ++format) styles += fmt::format(R"(<xf numFmtId="{}"/>)", format);
  members.emplace_back(
      "[Content_Types].xml",
      R"(<Types><Override PartName="/xl/worksheets/sheet1.xml" )"
      R"(ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/></Types>)");
  members.emplace_back("xl/workbook.xml", R"(<workbook xmlns:r="r"><sheets>)" + list + "</sheets></workbook>");
  members.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
  members.emplace_back("xl/styles.xml", "<styleSheet><cellXfs>" + styles + "</cellXfs></styleSheet>");
  return zip_of(members);
}

std::string netcdf_of(const std::vector<NetcdfVariable>& variables) {
  constexpr int of_characters = 2;
  constexpr int of_doubles = 6;
  const auto real = [](double value) { return high_first(std::bit_cast<std::uint64_t>(value), 8); };
  std::vector<std::string> names;
  std::string dimensions;
  for (const NetcdfVariable& variable : variables) {
    if (variable.dimensions != std::vector{variable.name}) continue;
    names.push_back(variable.name);
    dimensions += counted(variable.name) + high_first(variable.values.size());
  }
  const auto header = [&](std::size_t begin) {
    std::string bytes = "CDF\x01" + high_first(0) + high_first(10) + high_first(names.size()) + dimensions +
                        high_first(0, 8) + high_first(11) + high_first(variables.size());
    for (const NetcdfVariable& variable : variables) {
      bytes += counted(variable.name) + high_first(variable.dimensions.size());
      for (const std::string& name : variable.dimensions)
        bytes += high_first(static_cast<std::size_t>(std::ranges::find(names, name) - names.begin()));
      bytes += high_first(variable.attributes.empty() ? 0 : 12) + high_first(variable.attributes.size());
      for (const auto& [name, text] : variable.attributes) {
        const auto number = name == "units" ? std::nullopt : parse_number(text);
        bytes += counted(name) + (number ? high_first(of_doubles) + high_first(1) + real(*number)
                                         : high_first(of_characters) + counted(text));
      }
      bytes += high_first(of_doubles) + high_first(8 * variable.values.size()) + high_first(begin);
      begin += 8 * variable.values.size();
    }
    return bytes;
  };
  std::string bytes = header(header(0).size());
  for (const NetcdfVariable& variable : variables) {
    for (const double value : variable.values) bytes += real(value);
  }
  return bytes;
}

std::string all_bytes(const std::string& file) { return read_bytes(file, 0, readable_size(file)); }

std::string text_of(const Warnings& warnings) {
  std::string text;
  for (const Warning& warning : warnings) text += fmt::format("{}: {}\n", warning.code, warning.message);
  return text;
}

}  // namespace keelway::test
