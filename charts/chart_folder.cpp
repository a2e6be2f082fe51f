#include "charts/chart_folder.hpp"

#include "charts/geometry/vector_file.hpp"
#include "charts/tables.hpp"
#include "core/storage/files.hpp"

namespace keelway {
namespace {

bool is_among(const std::string& word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool holds_traffic(const std::filesystem::path& file) {
  struct Found {};
  try {
    read_features(file, [](const VectorFeature& feature) {
      const std::string kind = feature.property({"seamark:type", "kind", "type"}) + feature.property({"other_tags"});
      if (kind.find("separation") != std::string::npos || name_key(kind) == "lane" ||
          !feature.property({"direction_deg", "orient", "width_nm", "speed_limit_kn"}).empty())
        throw Found();
    });
  } catch (const Found&) {
    return true;
  }
  return false;
}

std::vector<std::filesystem::path>* shelf_for(const std::filesystem::path& file, ChartFolder& folder) {
  const std::string ending = file_ending(file);
  const std::string top = lower_case(file.lexically_relative(folder.path).begin()->string());
  const bool is_cell = ending.size() == 4 && ending.find_first_not_of("0123456789", 1) == std::string::npos;
  if (is_cell || ending == ".zip") return lower_case(file.stem().string()) == "catalog" ? nullptr : &folder.enc;
  if (is_among(ending, {".tif", ".tiff", ".nc", ".asc", ".bag", ".grd"})) return &folder.depths;
  if (file.parent_path() == folder.path &&
      std::ranges::find(table_files, file.filename().string()) != table_files.end())
    return &folder.tables;
  if (is_among(ending, {".geojson", ".json", ".shp", ".gpkg", ".kml"})) {
    if (is_among(top, {"areas", "avoid"})) return &folder.areas;
    return is_among(top, {"lanes", "traffic"}) || holds_traffic(file) ? &folder.lanes : &folder.areas;
  }
  // The parts of a shapefile, the notes that come with an ENC, and tide files, which are read elsewhere.
  return is_among(ending, {".dbf", ".shx", ".prj", ".cpg", ".txt", ".md", ".xml", ".tcd"}) ? nullptr : &folder.unused;
}

}  // namespace

ChartFiles ChartFolder::with(ChartFiles named) const {
  const auto add = [](const std::filesystem::path& file, std::vector<std::filesystem::path>& files) {
    std::error_code absent;
    if (std::ranges::none_of(files,
                             [&](const auto& other) { return std::filesystem::equivalent(file, other, absent); }))
      files.push_back(file);
  };
  // Cells are read by the folder, so that each finds its updates.
  if (!enc.empty()) add(path, named.enc);
  for (const std::filesystem::path& file : lanes) add(file, named.traffic);
  for (const std::filesystem::path& file : depths) add(file, named.more_depths);
  return named;
}

ChartFolder look_into_chart_folder(const std::filesystem::path& folder) {
  namespace fs = std::filesystem;
  ChartFolder found{.path = (folder / "").parent_path()};
  std::error_code error;
  if (!fs::exists(folder, error)) return found;
  constexpr std::size_t most_files = 100'000;
  std::vector<fs::path> files;
  for (fs::recursive_directory_iterator at(found.path, fs::directory_options::follow_directory_symlink, error);
       !error && at != fs::recursive_directory_iterator(); at.increment(error)) {
    const bool is_hidden = at->path().filename().string().starts_with('.');
    if (is_hidden || at.depth() > 8) at.disable_recursion_pending();
    std::error_code gone;
    if (!is_hidden && at->is_regular_file(gone)) files.push_back(at->path());
    if (files.size() > most_files) throw InputError("{}: holds more than {} files", folder.string(), most_files);
  }
  if (error) throw InputError("{}: the charts folder cannot be read: {}", folder.string(), error.message());
  std::ranges::sort(files);
  for (const fs::path& file : files) {
    // An exchange set's pictures are TIFF files too.
    const bool is_a_picture =
        file_ending(file) == ".tif" && lower_case(file.string()).find("enc_root") != std::string::npos;
    if (auto* shelf = is_a_picture ? nullptr : shelf_for(file, found)) shelf->push_back(file);
  }
  return found;
}

}  // namespace keelway
