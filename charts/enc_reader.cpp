#include "charts/enc_reader.hpp"

#include <ogrsf_frmts.h>

#include "core/files.hpp"
#include "core/gdal_access.hpp"
#include "core/text.hpp"

namespace keelway {
namespace {

struct ObjectClass {
  std::string_view code;
  const char* what;
  EncObject::Kind kind;
};

constexpr ObjectClass classes[] = {{"LNDARE", "land", EncObject::Kind::Land},
                                   {"FLODOC", "floating dock", EncObject::Kind::Land},
                                   {"HULKES", "hulk", EncObject::Kind::Land},
                                   {"PONTON", "pontoon", EncObject::Kind::Land},
                                   {"SLCONS", "pier or shore construction", EncObject::Kind::Land},
                                   {"DEPARE", "depth area", EncObject::Kind::Depths},
                                   {"DRGARE", "dredged area", EncObject::Kind::Depths},
                                   {"UNSARE", "unsurveyed area", EncObject::Kind::Unsurveyed},
                                   {"WRECKS", "wreck", EncObject::Kind::Danger},
                                   {"UWTROC", "rock", EncObject::Kind::Danger},
                                   {"OBSTRN", "obstruction", EncObject::Kind::Danger},
                                   {"OFSPLF", "platform", EncObject::Kind::Danger},
                                   {"PILPNT", "pile", EncObject::Kind::Danger},
                                   {"PYLONS", "bridge support", EncObject::Kind::Danger},
                                   {"MORFAC", "mooring", EncObject::Kind::Danger},
                                   {"MARCUL", "marine farm", EncObject::Kind::Danger},
                                   {"FSHFAC", "fishing facility", EncObject::Kind::Danger},
                                   {"RESARE", "restricted area", EncObject::Kind::Restricted},
                                   {"MIPARE", "military practice area", EncObject::Kind::Restricted},
                                   {"CTNARE", "caution area", EncObject::Kind::Restricted},
                                   {"ISTZNE", "inshore traffic zone", EncObject::Kind::Restricted},
                                   {"PRCARE", "precautionary area", EncObject::Kind::Restricted},
                                   {"ACHARE", "anchorage", EncObject::Kind::Restricted},
                                   {"OSPARE", "offshore production area", EncObject::Kind::Restricted},
                                   {"BRIDGE", "bridge", EncObject::Kind::Restricted},
                                   {"CBLOHD", "overhead cable", EncObject::Kind::Restricted},
                                   {"TSSLPT", "traffic lane", EncObject::Kind::Lane},
                                   {"TSEZNE", "separation zone", EncObject::Kind::SeparationZone},
                                   {"BOYLAT", "lateral buoy", EncObject::Kind::Mark},
                                   {"BOYCAR", "cardinal buoy", EncObject::Kind::Mark},
                                   {"BOYISD", "isolated danger buoy", EncObject::Kind::Mark},
                                   {"BOYSAW", "safe water buoy", EncObject::Kind::Mark},
                                   {"BOYSPP", "special buoy", EncObject::Kind::Mark},
                                   {"BOYINB", "installation buoy", EncObject::Kind::Mark},
                                   {"BCNLAT", "lateral beacon", EncObject::Kind::Mark},
                                   {"BCNCAR", "cardinal beacon", EncObject::Kind::Mark},
                                   {"BCNISD", "isolated danger beacon", EncObject::Kind::Mark},
                                   {"BCNSAW", "safe water beacon", EncObject::Kind::Mark},
                                   {"BCNSPP", "special beacon", EncObject::Kind::Mark},
                                   {"LIGHTS", "light", EncObject::Kind::Other},
                                   {"FAIRWY", "fairway", EncObject::Kind::Other},
                                   {"DWRTPT", "deep water route", EncObject::Kind::Other}};

bool has_value(const std::string& list, std::string_view value) {
  const std::vector<std::string> values = split(list, ',');
  return std::ranges::find(values, value) != values.end();
}

EncObject read_object(const OGRFeature& feature, const ObjectClass& type) {
  using enum EncObject::Kind;
  EncObject object{type.kind, std::string(type.code), type.what};
  // The fields before these are the record's own numbers.
  for (int i = feature.GetFieldIndex("FIDS") + 1; i < feature.GetFieldCount(); ++i) {
    const std::string name = feature.GetFieldDefnRef(i)->GetNameRef();
    if (feature.IsFieldSetAndNotNull(i) == 0 || name.size() != 6) continue;
    const std::string value = feature.GetFieldAsString(i);
    if (!value.empty()) object.attributes.emplace_back(name, printable(value));
  }
  object.shapes = shapes_of(feature.GetGeometryRef());
  object.outlines = Outlines(object.shapes.as_rings());
  if (const auto depth = parse_number(object.attribute(type.kind == Depths ? "DRVAL1" : "VALSOU")))
    object.least_depth = metres(*depth);
  // S-52 takes a wreck that is charted as not dangerous to have 20.1 m over it. Foul ground is no danger to a ship
  // under way.
  if (!object.least_depth && object.attribute("CATWRK") == "1") object.least_depth = metres(20.1);
  if (!object.least_depth && object.attribute("CATOBS") == "7") object.kind = Other;
  // Entry prohibited, or an area to be avoided.
  object.prohibited = type.kind == Restricted &&
                      (has_value(object.attribute("RESTRN"), "7") || has_value(object.attribute("RESTRN"), "14"));
  return object;
}

/// GDAL applies updates in order, and stops in silence at one that is missing.
void require_all_updates(const std::filesystem::path& file, int applied) {
  std::error_code unreadable;
  for (const auto& entry :
       std::filesystem::directory_iterator(std::filesystem::absolute(file).parent_path(), unreadable)) {
    const std::string ending = entry.path().extension().string();
    const auto number =
        entry.path().stem() == file.stem() && ending.size() == 4 ? parse_number(ending.substr(1)) : std::nullopt;
    if (number && *number > applied)
      throw InputError("{}: update {:03} is missing or damaged, so {} cannot be applied", file.string(), applied + 1,
                       entry.path().filename().string());
  }
}

void read_layer(OGRLayer& layer, EncCell& cell, std::vector<Ring>& coverage) {
  const std::string_view code = layer.GetName();
  const auto* type = std::ranges::find(classes, code, &ObjectClass::code);
  if (type == std::end(classes) && code != "DSID" && code != "M_COVR" && code != "SOUNDG") return;
  for (const auto& feature : layer) {
    const OGRGeometry* geometry = feature->GetGeometryRef();
    if (code == "DSID") {
      cell.scale = feature->GetFieldAsDouble("DSPM_CSCL");
      cell.edition = feature->GetFieldAsInteger("DSID_EDTN");
      cell.update = feature->GetFieldAsInteger("DSID_UPDN");
    } else if (geometry == nullptr) {
      continue;
    } else if (code == "M_COVR") {
      if (feature->GetFieldAsInteger("CATCOV") == 1)
        std::ranges::move(shapes_of(geometry).rings, std::back_inserter(coverage));
    } else if (code == "SOUNDG") {
      for (const ChartPoint point : shapes_of(geometry).points)
        cell.soundings.push_back({point, metres(feature->GetFieldAsDouble("DEPTH"))});
    } else if (EncObject object = read_object(*feature, *type); !object.outlines.empty()) {
      cell.objects.push_back(std::move(object));
    }
  }
}

}  // namespace

EncCell read_enc_cell(const std::filesystem::path& file) {
  const GdalDataset dataset = open_with_gdal(
      file, GDAL_OF_VECTOR, {"S57"}, "an S-57 cell (encrypted S-63 cells cannot be read)",
      {"UPDATES=APPLY", "SPLIT_MULTIPOINT=ON", "ADD_SOUNDG_DEPTH=ON", "LIST_AS_STRING=ON", "RECODE_BY_DSSI=ON"});
  EncCell cell{printable(file.stem().string())};
  std::vector<Ring> coverage;
  for (OGRLayer* layer : GDALDataset::FromHandle(dataset.get())->GetLayers())
    reading(file.string(), [&] { read_layer(*layer, cell, coverage); });
  if (CPLGetLastErrorType() >= CE_Failure)
    throw InputError("{}: it or an update is cut short or damaged: {}", file.string(), printable(CPLGetLastErrorMsg()));
  if (cell.edition == 0) throw InputError("{}: the cell has been cancelled by an update", file.string());
  if (coverage.empty() || cell.scale <= 0)
    throw InputError("{}: the cell states no coverage or no scale", file.string());
  require_all_updates(file, cell.update);
  cell.coverage = Outlines(std::move(coverage));
  std::vector<ChartBox> boxes(cell.objects.size());
  std::ranges::transform(cell.objects, boxes.begin(), [](const EncObject& object) { return object.outlines.bounds(); });
  cell.index = BoxIndex(boxes);
  return cell;
}

}  // namespace keelway
