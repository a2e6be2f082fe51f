#include "core/text/workbook.hpp"

#include <cpl_conv.h>
#include <ogrsf_frmts.h>

#include "core/error.hpp"
#include "core/storage/files.hpp"
#include "core/storage/gdal_access.hpp"
#include "core/storage/zip.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

/// GDAL holds a whole sheet in memory, at many times its size.
void require_modest_workbook(const std::filesystem::path& file) {
  constexpr std::size_t most_bytes = std::size_t{32} << 20U;
  std::size_t total = 0;
  for (const std::string& member : list_zip(file, ".xml")) {
    total += read_from_zip(file, member, most_bytes).size();
    if (total > most_bytes) throw InputError("{}: unpacks to more than {} MB", file.string(), most_bytes >> 20U);
  }
}

std::string sheet_as_csv(OGRLayer& layer, const std::filesystem::path& file) {
  constexpr GIntBig last_row_of_a_sheet = 1'048'576;
  std::string text;
  GIntBig line = 1;
  for (const auto& row : layer) {
    for (; line < std::min(row->GetFID(), last_row_of_a_sheet); ++line) text += '\n';
    for (int i = 0; i < row->GetFieldCount(); ++i) {
      const std::string cell = printable(row->GetFieldAsString(i));
      text += i > 0 ? "," : "";
      if (!cell.empty()) text += fmt::format("\"{}\"", replace_all(cell, "\"", "\"\""));
    }
    if (text.size() > largest_text_file)
      throw InputError("{}: a sheet holds more than {} MB", file.string(), largest_text_file >> 20U);
  }
  return text;
}

}  // namespace

bool is_workbook(const std::filesystem::path& file) {
  return is_zip(file) && !list_zip(file, "xl/workbook.xml").empty();
}

std::vector<Sheet> read_workbook(const std::filesystem::path& file) {
  require_modest_workbook(file);
  const CPLConfigOptionSetter no_header("OGR_XLSX_HEADERS", "DISABLE", false);
  const CPLConfigOptionSetter as_text("OGR_XLSX_FIELD_TYPES", "STRING", false);
  const GdalDataset dataset = open_with_gdal(file, GDAL_OF_VECTOR, {"XLSX"}, "a workbook whose name ends in .xlsx");
  std::vector<Sheet> sheets;
  for (OGRLayer* layer : GDALDataset::FromHandle(dataset.get())->GetLayers()) {
    Sheet sheet{layer->GetName(), sheet_as_csv(*layer, file)};
    if (sheet.csv.find('"') != std::string::npos) sheets.push_back(std::move(sheet));
  }
  return sheets;
}

}  // namespace keelway
