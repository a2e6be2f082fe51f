#include "ui/reports/enc_report.hpp"

#include "charts/enc/enc_words.hpp"
#include "planner/files/json_file.hpp"
#include "ui/drawing/labels.hpp"

namespace keelway {
namespace {

std::string datum_in_words(const EncCell& cell) {
  return enc_value_in_words("VERDAT", std::to_string(cell.sounding_datum));
}

}  // namespace

TextTable cells_table(const Enc& enc) {
  TextTable table{
      {{"Cell"}, {"Scale", true}, {"Edition", true}, {"Last update", true}, {"Date"}, {"Depths are below"}}};
  for (const EncCell& cell : enc.cells())
    table.add({cell.name, fmt::format("1:{:.0f}", cell.scale), std::to_string(cell.edition),
               std::to_string(cell.update), cell.issued, datum_in_words(cell)});
  return table;
}

Json cells_to_json(const Enc& enc) {
  Json list = Json::array();
  for (const EncCell& cell : enc.cells())
    list.push_back({{"name", cell.name},
                    {"scale", std::lround(cell.scale)},
                    {"edition", cell.edition},
                    {"update", cell.update},
                    {"date", cell.issued},
                    {"sounding_datum", datum_in_words(cell)}});
  return list;
}

TextTable pick_report(const Enc& enc, ChartPoint point, double reach) {
  TextTable table{{{"Charted here"}, {""}}};
  const EncCell* cell = enc.cell_at(point);
  if (cell == nullptr) return table;
  table.columns[1].heading = fmt::format("{}, 1:{:.0f}", cell->name, cell->scale);
  for (const Sounding& sounding : cell->soundings) {
    if (norm(sounding.point - point) <= reach)
      table.add({"Sounding", fmt::format("{:g} m", sounding.depth.si())}, Alert::Warning);
  }
  for (const EncObject* object : enc.objects_at(point, reach)) {
    if (object->code == "SOUNDG") continue;
    table.add({sentence_case(object->what), object->attribute("OBJNAM")}, Alert::Warning);
    for (const auto& [name, value] : attributes_in_words(*object)) {
      if (name != "Name") table.add({"   " + name, value});
    }
  }
  table.add({"Cell", fmt::format("edition {}, update {}, {}", cell->edition, cell->update, cell->issued)},
            Alert::Warning);
  table.add({"   Depths are below", datum_in_words(*cell)});
  return table;
}

}  // namespace keelway
