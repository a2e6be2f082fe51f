#include "tests/support/synthetic_charts.hpp"

#include <ogrsf_frmts.h>
#include <tcd.h>

#include "core/error.hpp"
#include "core/storage/gdal_access.hpp"
#include "core/text/text.hpp"

namespace keelway::test {
namespace {

/// S-57's record names.
enum RecordName { IsolatedNode = 110, ConnectedNode = 120, Edge = 130 };

class CellWriter {
 public:
  CellWriter(const SyntheticCell& cell, const std::filesystem::path& file) : next_(1 + 1000 * cell.update) {
    start_gdal();
    CPLStringList options;
    for (const auto& [name, value] : {std::pair("S57_EXPP", cell.is_update ? 2 : 1),
                                      {"S57_EDTN", cell.edition},
                                      {"S57_UPDN", cell.update},
                                      {"S57_CSCL", cell.scale},
                                      {"S57_SDAT", cell.sounding_datum}})
      options.SetNameValue(name, std::to_string(value).c_str());
    options.SetNameValue("S57_ISDT", cell.issued.c_str());
    dataset_.reset(
        GetGDALDriverManager()->GetDriverByName("S57")->Create(file.c_str(), 0, 0, 0, GDT_Unknown, options.List()));
    if (!dataset_) throw Error("{}: {}", file.string(), CPLGetLastErrorMsg());
  }

  void add(const SyntheticCell::Object& object) {
    const auto& points = object.points;
    const bool is_point = points.size() == 1;
    const bool is_area = !is_point && points.front() == points.back();
    const int shape = is_point ? add_node(IsolatedNode, points.front(), object) : add_edge(object, is_area);
    OGRLayer& layer = *dataset_->GetLayerByName(object.code.c_str());
    OGRFeature feature(layer.GetLayerDefn());
    for (const auto& [name, value] : {std::pair("RCID", next_),
                                      {"FIDN", next_},
                                      {"RVER", 1},
                                      {"GRUP", 2},
                                      {"PRIM", is_point  ? 1
                                               : is_area ? 3
                                                         : 2}})
      feature.SetField(name, value);
    ++next_;
    for (const auto& [name, value] : {std::pair<const char*, int>("NAME_RCNM", is_point ? IsolatedNode : Edge),
                                      {"NAME_RCID", shape},
                                      {"ORNT", 1},
                                      {"USAG", 1},
                                      {"MASK", 255}})
      feature.SetField(name, 1, &value);
    for (const auto& [name, value] : object.attributes) {
      if (feature.GetFieldIndex(name.c_str()) < 0) throw Error("{} has no attribute {}", object.code, name);
      feature.SetField(name.c_str(), value.c_str());
    }
    store(layer, feature);
  }

 private:
  static void store(OGRLayer& layer, OGRFeature& feature) {
    if (layer.CreateFeature(&feature) != OGRERR_NONE) throw Error("{}", CPLGetLastErrorMsg());
  }

  int add_primitive(RecordName name, const OGRGeometry& geometry, const std::map<std::string, int>& fields = {}) {
    OGRLayer& layer = *dataset_->GetLayerByName(name == Edge           ? "Edge"
                                                : name == IsolatedNode ? "IsolatedNode"
                                                                       : "ConnectedNode");
    OGRFeature feature(layer.GetLayerDefn());
    feature.SetField("RCNM", static_cast<int>(name));
    feature.SetField("RCID", next_);
    for (const auto& [field, value] : fields) feature.SetField(field.c_str(), value);
    feature.SetGeometry(&geometry);
    store(layer, feature);
    return next_++;
  }

  int add_node(RecordName name, std::array<double, 2> place, const SyntheticCell::Object& object) {
    if (object.code != "SOUNDG") return add_primitive(name, OGRPoint(place[1], place[0]));
    OGRMultiPoint soundings;
    const OGRPoint one(place[1], place[0], object.sounding);
    soundings.addGeometry(&one);
    return add_primitive(name, soundings);
  }

  int add_edge(const SyntheticCell::Object& object, bool is_closed) {
    const int first = add_node(ConnectedNode, object.points.front(), object);
    const int last = is_closed ? first : add_node(ConnectedNode, object.points.back(), object);
    OGRLineString between;
    for (std::size_t i = 1; i + 1 < object.points.size(); ++i)
      between.addPoint(object.points[i][1], object.points[i][0]);
    return add_primitive(Edge, between,
                         {{"NAME_RCNM_0", ConnectedNode},
                          {"NAME_RCID_0", first},
                          {"TOPI_0", 1},
                          {"NAME_RCNM_1", ConnectedNode},
                          {"NAME_RCID_1", last},
                          {"TOPI_1", 2}});
  }

  GDALDatasetUniquePtr dataset_;
  int next_;
};

std::unique_ptr<TIDE_RECORD> tide_record_of(const SyntheticTide& tide, std::size_t number, DB_HEADER_PUBLIC& header) {
  auto record = std::make_unique<TIDE_RECORD>();
  record->header.record_type = REFERENCE_STATION;
  record->header.latitude = tide.lat;
  record->header.longitude = tide.lon;
  record->header.reference_station = -1;
  fmt::format("Synthetic {}", number + 1).copy(record->header.name, ONELINER_LENGTH - 1);
  record->level_units =
      static_cast<NV_U_BYTE>(find_level_units(std::string(tide.is_stream ? "knots" : "meters").data()));
  record->direction_units = static_cast<NV_U_BYTE>(find_dir_units(std::string("degrees true").data()));
  record->datum = static_cast<NV_INT16>(find_or_add_datum(std::string(tide.datum).data(), &header));
  record->max_direction = tide.is_stream ? 90 : 361;
  record->min_direction = tide.is_stream ? 270 : 361;
  record->datum_offset = static_cast<float>(tide.mean);
  record->amplitude[0] = static_cast<float>(tide.amplitude);
  record->flood_begins = record->ebb_begins = NULLSLACKOFFSET;
  return record;
}

}  // namespace

SyntheticCell SyntheticCell::covering() {
  return SyntheticCell().box("M_COVR", -0.1, -30.2, 0.1, -29.8, {{"CATCOV", "1"}});
}

SyntheticCell SyntheticCell::deep() { return covering().band(-30.2, -29.8, 40); }

SyntheticCell& SyntheticCell::box(const std::string& code, double south, double west, double north, double east,
                                  std::map<std::string, std::string> attributes) {
  objects.push_back(
      {code, {{south, west}, {north, west}, {north, east}, {south, east}, {south, west}}, std::move(attributes)});
  return *this;
}

SyntheticCell& SyntheticCell::band(double west, double east, double least_depth) {
  return box("DEPARE", -0.1, west, 0.1, east, {{"DRVAL1", fmt::format("{}", least_depth)}, {"DRVAL2", "100"}});
}

SyntheticCell& SyntheticCell::point(const std::string& code, double lat, double lon,
                                    std::map<std::string, std::string> attributes) {
  objects.push_back({code, {{lat, lon}}, std::move(attributes)});
  return *this;
}

SyntheticCell& SyntheticCell::sounding(double lat, double lon, double depth) {
  objects.push_back({"SOUNDG", {{lat, lon}}, {}, depth});
  return *this;
}

std::string SyntheticCell::write(const std::filesystem::path& file) const {
  std::filesystem::create_directories(file.parent_path());
  CellWriter writer(*this, file);
  for (const Object& object : objects) writer.add(object);
  return file.string();
}

double SyntheticTide::at(UtcTime time) const {
  return mean + amplitude * std::cos(2 * pi * ((time - UtcTime::from_date(2026, 1, 1)) / hours(12)));
}

std::string write_tide_file(const std::filesystem::path& file, const std::vector<SyntheticTide>& stations) {
  // The format scales each table by its range, so a second constituent, which no station uses, gives it one.
  std::array<std::string, 2> names{"S2", "M2"};
  std::array<char*, 2> name_list{names[0].data(), names[1].data()};
  std::array<double, 2> speeds{30, 28.9841042};
  std::array<std::array<float, 2>, 4> tables{{{0, 0}, {100, 200}, {1, 1}, {0.9F, 1.1F}}};
  std::array<float*, 2> equilibria{tables[0].data(), tables[1].data()};
  std::array<float*, 2> factors{tables[2].data(), tables[3].data()};
  if (create_tide_db(file.string().data(), 2, name_list.data(), speeds.data(), 2026, 2, equilibria.data(),
                     factors.data()) == 0)
    throw Error("{}: cannot be written", file.string());
  DB_HEADER_PUBLIC header = get_tide_db_header();
  for (std::size_t i = 0; i < stations.size(); ++i)
    add_tide_record(tide_record_of(stations[i], i, header).get(), &header);
  const auto secondary =
      tide_record_of({stations.front().lat + 0.5, stations.front().lon, 0, 0}, stations.size(), header);
  secondary->header.record_type = SUBORDINATE_STATION;
  secondary->header.reference_station = 0;
  secondary->min_time_add = secondary->max_time_add = 100;
  secondary->min_level_multiply = secondary->max_level_multiply = 0.5;
  add_tide_record(secondary.get(), &header);
  close_tide_db();
  return file.string();
}

}  // namespace keelway::test
