#include "weather/netcdf/netcdf_reader.hpp"

#include <algorithm>

#include "core/storage/compression.hpp"
#include "core/storage/files.hpp"
#include "core/storage/gdal_access.hpp"
#include "core/storage/zip.hpp"
#include "core/text/heading.hpp"
#include "core/text/text.hpp"
#include "weather/netcdf/layout.hpp"

namespace keelway {
namespace {

constexpr std::size_t largest_unpacked_netcdf = std::size_t{2} << 30U;

bool starts_as_netcdf(std::string_view bytes) { return bytes.starts_with("CDF") || bytes.starts_with("\x89HDF"); }

bool has_netcdf_name(std::string name) {
  name = lower_case(name);
  for (const std::string_view packed : {".gz", ".bz2"}) {
    if (name.ends_with(packed)) name.resize(name.size() - packed.size());
  }
  return name.ends_with(".nc") || name.ends_with(".nc4") || name.ends_with(".netcdf");
}

/// Gathers the fields of one file, or of an archive's.
class NetcdfIndexer {
 public:
  explicit NetcdfIndexer(std::filesystem::path file) : file_(std::move(file)) {}

  void add(const std::shared_ptr<NetcdfFile>& open) {
    for (const std::string& name : open->root().GetMDArrayNames()) {
      const auto array = open->root().OpenMDArray(name);
      if (!array || array->GetDimensionCount() < 2 || name.ends_with("_bnds") || name.ends_with("_bounds")) continue;
      const auto quantity =
          cf_quantity(name, netcdf_attribute(*array, "standard_name"), netcdf_attribute(*array, "long_name"));
      if (!quantity) {
        unused_.push_back(abridged(name));
        continue;
      }
      try {
        add(open, *array, quantity->in_unit(array->GetUnit()));
      } catch (const InputError& error) {
        failures_.push_back(fmt::format("variable '{}': {}", abridged(name), error.what()));
      }
    }
  }

  void pass_over(const std::string& member) { unused_.push_back(abridged(member)); }

  std::vector<FieldRecord> records(Warnings& warnings) && {
    if (records_.empty() && !failures_.empty()) throw InputError("{}: {}", file_.string(), failures_.front());
    for (const std::string& failure : failures_)
      warnings.add("field-refused", fmt::format("{}: not used: {}.", file_.string(), failure));
    if (!unused_.empty())
      warnings.add("field-not-used", fmt::format("Not used from the forecast: {}.", short_list(unused_)));
    return std::move(records_);
  }

 private:
  void add(const std::shared_ptr<NetcdfFile>& open, const GDALMDArray& array, const CfQuantity& quantity) {
    const auto layout = std::make_shared<const CfLayout>(open->root(), array, quantity.field);
    for (std::size_t i = 0; i < layout->slices().size(); ++i) {
      const CfLayout::Slice& slice = layout->slices()[i];
      const auto decode = [open, layout, quantity, i, name = array.GetName(), file = file_.string()] {
        const std::scoped_lock lock(open->turn());
        start_gdal();
        return reading(file,
                       [&] { return layout->read(*open->root().OpenMDArray(name), layout->slices()[i], quantity); });
      };
      records_.push_back({quantity.field, slice.valid, slice.run, quantity.rank + 100 * slice.member.value_or(0),
                          layout->grid(), file_, "NetCDF", 0, decode, slice.member});
    }
  }

  std::filesystem::path file_;
  std::vector<FieldRecord> records_;
  std::vector<std::string> unused_;
  std::vector<std::string> failures_;
};

std::string unpacked_netcdf(std::string bytes, std::size_t most_bytes, const std::filesystem::path& file) {
  if (!is_compressed(bytes)) return bytes;
  Unpacked unpacked = decompress(bytes, most_bytes, file);
  if (!unpacked.whole) throw InputError("{}: is cut short or damaged", file.string());
  return std::move(unpacked.bytes);
}

}  // namespace

bool is_netcdf(const std::filesystem::path& file) {
  const std::string start = read_bytes(file, 0, 4);
  if (is_zip(file)) return std::ranges::any_of(list_zip(file, ""), has_netcdf_name);
  return starts_as_netcdf(start) || (is_compressed(start) && has_netcdf_name(file.string()));
}

std::vector<FieldRecord> index_netcdf(const std::filesystem::path& file, Warnings& warnings) {
  NetcdfIndexer indexer(file);
  const std::size_t size = readable_size(file);
  std::size_t room = most_unpacked_bytes(size, largest_unpacked_netcdf);
  if (is_zip(file)) {
    for (const std::string& member : list_zip(file, "")) {
      if (!has_netcdf_name(member)) {
        indexer.pass_over(member);
        continue;
      }
      std::string bytes = unpacked_netcdf(read_from_zip(file, member, room), room, file);
      room -= bytes.size();
      indexer.add(
          std::make_shared<NetcdfFile>(std::move(bytes), fmt::format("{} ({})", file.string(), abridged(member))));
    }
  } else if (is_compressed(read_bytes(file, 0, 4))) {
    if (size > room) throw InputError("{}: unpacks to more than {} MB; unpack it first", file.string(), room >> 20U);
    indexer.add(std::make_shared<NetcdfFile>(unpacked_netcdf(read_bytes(file, 0, size), room, file), file.string()));
  } else {
    indexer.add(std::make_shared<NetcdfFile>(file));
  }
  return std::move(indexer).records(warnings);
}

std::vector<FieldRecord> index_netcdf(const std::filesystem::path& file) {
  Warnings unheard;
  return index_netcdf(file, unheard);
}

std::vector<float> read_netcdf_variable(const std::filesystem::path& file, const char* name) {
  const NetcdfFile open(file);
  const auto array = open.root().OpenMDArray(name);
  if (!array) throw InputError("{}: has no variable '{}'", file.string(), name);
  const std::vector<double> values = netcdf_values(*array);
  return {values.begin(), values.end()};
}

}  // namespace keelway
