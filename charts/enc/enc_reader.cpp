#include "charts/enc/enc_reader.hpp"

#include <ogrsf_frmts.h>

#include "charts/enc/enc_files.hpp"
#include "charts/enc/enc_words.hpp"
#include "core/storage/gdal_access.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

/// GDAL looks for updates only beside the cell, and only from .001 on. So they are laid out that way in memory.
class CellInMemory {
 public:
  explicit CellInMemory(const EncCellFiles& files) : contents_{files.base.bytes()} {
    for (const EncFile& update : files.updates) contents_.push_back(update.bytes());
    for (std::size_t i = 0; i < contents_.size(); ++i)
      VSIFCloseL(VSIFileFromMemBuffer(path(i).c_str(), reinterpret_cast<GByte*>(contents_[i].data()),
                                      contents_[i].size(), FALSE));
  }
  CellInMemory(const CellInMemory&) = delete;
  CellInMemory& operator=(const CellInMemory&) = delete;
  ~CellInMemory() {
    for (std::size_t i = 0; i < contents_.size(); ++i) VSIUnlink(path(i).c_str());
  }

  [[nodiscard]] std::string path(std::size_t number) const {
    return fmt::format("/vsimem/enc{}/cell.{:03}", static_cast<const void*>(this), number);
  }

 private:
  std::vector<std::string> contents_;
};

/// GDAL only warns of an update record that it cannot apply, and goes on.
void CPL_STDCALL keep_first_enc_fault(CPLErr level, CPLErrorNum /*number*/, const char* message) {
  std::string& fault = *static_cast<std::string*>(CPLGetErrorHandlerUserData());
  const bool counts =
      level >= CE_Failure || (level == CE_Warning && lower_case(message).find("update") != std::string::npos);
  if (counts && fault.empty()) fault = printable(message);
}

/// Where an attribute makes an object more, or less, than its class says.
void refine_kind(EncObject& object) {
  using enum EncObject::Kind;
  const auto make_danger = [&](const char* what) {
    object.kind = Danger;
    object.what = what;
  };
  if (object.code == "OSPARE" && object.has("CATPRA", 9)) make_danger("wind farm");
  if (object.code == "LNDMRK" && object.has("CATLMK", 19)) make_danger("wind turbine");
  if (object.has("CATOBS", 8) || object.has("CATOBS", 10)) make_danger("boom");
  const bool lies_on_the_bed = object.code == "PIPSOL" || object.code == "CBLSUB";
  if (lies_on_the_bed && object.number("DRVAL1")) object.kind = Danger;
  if (const auto depth = object.number(object.kind == Depths || lies_on_the_bed ? "DRVAL1" : "VALSOU"))
    object.least_depth = metres(*depth);
  // S-52 takes a wreck that is charted as not dangerous to have 20.1 m over it. Foul ground is no danger to a ship
  // under way.
  if (!object.least_depth && object.has("CATWRK", 1)) object.least_depth = metres(20.1);
  if (!object.least_depth && object.has("CATOBS", 7)) object.kind = Other;
  // Entry prohibited, or an area to be avoided; then entry restricted, which any class of area may carry too.
  const bool is_shut = object.has("RESTRN", 7) || object.has("RESTRN", 14);
  if (object.kind == Other && (is_shut || object.has("RESTRN", 8))) object.kind = Restricted;
  object.prohibited = is_shut && object.kind == Restricted;
}

EncObject read_enc_object(const OGRFeature& feature, EncObject object) {
  // The fields before these are the record's own numbers.
  for (int i = feature.GetFieldIndex("FIDS") + 1; i < feature.GetFieldCount(); ++i) {
    if (feature.IsFieldSetAndNotNull(i) == 0) continue;
    const std::string name = feature.GetFieldDefnRef(i)->GetNameRef();
    const std::string value = name.size() == 6 ? feature.GetFieldAsString(i) : "";
    if (!value.empty()) object.attributes.emplace_back(name, printable(value));
  }
  object.shapes = shapes_of(feature.GetGeometryRef());
  object.outlines = Outlines(object.shapes.as_rings());
  object.smallest_scale = object.number("SCAMIN").value_or(0);
  refine_kind(object);
  return object;
}

void read_enc_layer(OGRLayer& layer, EncCell& cell, std::vector<Ring>& coverage) {
  const std::string code = layer.GetName();
  const EncObject blank = enc_object_of_class(code);
  // Of the objects that describe the cell itself, only those that the table of classes names matter to a navigator.
  if (code.starts_with("M_") && code != "M_COVR" && code != "M_QUAL" && code != "M_SDAT") return;
  for (const auto& feature : layer) {
    const OGRGeometry* geometry = feature->GetGeometryRef();
    if (code == "DSID") {
      cell.scale = feature->GetFieldAsDouble("DSPM_CSCL");
      cell.edition = feature->GetFieldAsInteger("DSID_EDTN");
      cell.update = feature->GetFieldAsInteger("DSID_UPDN");
      cell.sounding_datum = feature->GetFieldAsInteger("DSPM_SDAT");
    } else if (geometry == nullptr) {
      continue;
    } else if (code == "M_COVR") {
      if (feature->GetFieldAsInteger("CATCOV") == 1)
        std::ranges::move(shapes_of(geometry).rings, std::back_inserter(coverage));
    } else if (code == "SOUNDG") {
      for (const ChartPoint point : shapes_of(geometry).points)
        cell.soundings.push_back(
            {point, metres(feature->GetFieldAsDouble("DEPTH")), feature->GetFieldAsDouble("SCAMIN")});
    } else if (EncObject object = read_enc_object(*feature, blank); !object.outlines.empty()) {
      cell.objects.push_back(std::move(object));
    }
  }
}

void index_enc_objects(EncCell& cell) {
  std::vector<ChartBox> boxes(cell.objects.size());
  std::ranges::transform(cell.objects, boxes.begin(), [](const EncObject& object) { return object.outlines.bounds(); });
  cell.index = BoxIndex(boxes);
}

/// A depth area does not speak for a sounding that is shoaler than its least depth.
void add_shoal_soundings(EncCell& cell) {
  for (const Sounding& sounding : cell.soundings) {
    const auto hides_it = [&](std::size_t i) {
      const EncObject& area = cell.objects[i];
      return area.kind == EncObject::Kind::Depths && area.least_depth > sounding.depth + metres(0.01) &&
             area.outlines.contains(sounding.point);
    };
    if (std::ranges::none_of(cell.index.meeting({sounding.point, sounding.point}), hides_it)) continue;
    const Shapes shapes{.points = {sounding.point}};
    cell.objects.push_back(
        {EncObject::Kind::Danger, "SOUNDG", "sounding", {}, shapes, Outlines(shapes.as_rings()), sounding.depth});
  }
}

}  // namespace

EncCell read_enc_files(const EncCellFiles& files) {
  start_gdal();
  const std::string place = files.base.place();
  const CellInMemory memory(files);
  std::string fault;
  const CPLErrorHandlerPusher listening(keep_first_enc_fault, &fault);
  const std::array<const char*, 2> drivers{"S57"};
  const std::array<const char*, 6> options{"UPDATES=APPLY", "SPLIT_MULTIPOINT=ON", "ADD_SOUNDG_DEPTH=ON",
                                           "LIST_AS_STRING=ON", "RECODE_BY_DSSI=ON"};
  const GDALDatasetUniquePtr dataset(
      GDALDataset::Open(memory.path(0).c_str(), GDAL_OF_VECTOR, drivers.data(), options.data()));
  EncCell cell{files.name};
  std::vector<Ring> coverage;
  for (int i = 0; dataset && i < dataset->GetLayerCount(); ++i)
    reading(place, [&] { read_enc_layer(*dataset->GetLayer(i), cell, coverage); });
  if (!dataset || !fault.empty())
    throw InputError("{}: it or an update is cut short or damaged{}{}", place, fault.empty() ? "" : ": ", fault);
  const EncFile& last = files.updates.empty() ? files.base : files.updates.back();
  if (cell.update != last.update)
    throw InputError("{}: update {:03} is damaged, and cannot be applied", place, cell.update + 1);
  if (coverage.empty() || cell.scale <= 0) throw InputError("{}: the cell states no coverage or no scale", place);
  cell.issued = enc_value_in_words("SORDAT", last.issued);
  cell.coverage = Outlines(std::move(coverage));
  index_enc_objects(cell);
  add_shoal_soundings(cell);
  index_enc_objects(cell);
  return cell;
}

EncCell read_enc_cell(const std::filesystem::path& file) {
  Warnings unused;
  return read_enc_files(find_enc_cells({&file, 1}, unused).at(0));
}

}  // namespace keelway
