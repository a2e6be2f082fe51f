#include "weather/grib/grib_reader.hpp"

#include <algorithm>
#include <set>

#include <boost/iostreams/device/mapped_file.hpp>

#include "core/parallel.hpp"
#include "core/storage/compression.hpp"
#include "core/storage/disk_cache.hpp"
#include "core/storage/files.hpp"
#include "core/storage/zip.hpp"
#include "core/text/heading.hpp"
#include "weather/grib/grib_decoder.hpp"
#include "weather/grib/grib_grid.hpp"
#include "weather/grib/grib_jpeg.hpp"
#include "weather/grib/grib_messages.hpp"
#include "weather/grib/grib_parameters.hpp"
#include "weather/sampling/field_ranks.hpp"

namespace keelway {
namespace {

constexpr std::size_t largest_unpacked_file = std::size_t{2} << 30U;
constexpr std::size_t most_messages = 500'000;

UtcTime time_of(const GribHandle& message, const char* date_key, const char* time_key) {
  const auto date = static_cast<int>(message.integer(date_key));
  const auto time = static_cast<int>(message.integer(time_key));
  const int hour = time / 100;
  return UtcTime::from_date(date / 10000, date / 100 % 100, date % 100) + hours(hour) + minutes(time % 100);
}

std::optional<FieldRecord> describe(const GribHandle& message, const MessageSource& source, const std::string& place) {
  const auto parameter = identify_parameter(message);
  if (!parameter) return std::nullopt;
  const bool is_thickness = parameter->field == Field::Ice && parameter->rank % 100 >= ice_thickness_rank;
  const Grid grid = grid_of(message);
  const GribDecoder decode{source, place, static_cast<float>(parameter->factor), is_thickness, has_jpeg_rows(message)};
  return FieldRecord{
      .field = parameter->field,
      .valid = time_of(message, "validityDate", "validityTime"),
      .run = time_of(message, "dataDate", "dataTime"),
      .rank = parameter->rank,
      .grid = grid,
      .provider = provider_name(message),
      .decode = decode,
      .member = message.has("perturbationNumber")
                    ? std::optional(static_cast<int>(message.integer("perturbationNumber")))
                    : std::nullopt,
      .along_grid = grid.is_projected() && (message.integer_or("resolutionAndComponentFlags", 0) & 8) != 0};
}

MessageSource kept_in_memory(std::string_view message) {
  return [copy = std::make_shared<const std::string>(message)] { return *copy; };
}

struct Indexed {
  std::vector<FieldRecord> records;
  std::string failure;
  std::vector<std::pair<std::string, MessageSource>> unused;  ///< by parameter_key
};

class Indexer {
 public:
  /// `on_disk` says that `bytes` are the file's own, so that messages can be read again and need not be kept.
  Indexer(std::filesystem::path file, std::string_view bytes, bool on_disk)
      : file_(std::move(file)), bytes_(bytes), on_disk_(on_disk), stamp_(stamp_of(file_)) {}

  [[nodiscard]] Indexed index(std::string_view message, std::size_t number) const {
    Indexed result;
    const std::string place = fmt::format("{}: message {}", file_.string(), number);
    const auto add = [&](std::string_view field, const MessageSource& source) {
      const GribHandle handle(field);
      auto record = describe(handle, source, place);
      if (!record) {
        result.unused.emplace_back(parameter_key(handle), source);
        return;
      }
      constexpr std::size_t worth_caching = 10'000;  // nodes
      record->file = file_;
      if (record->grid.size() > worth_caching) {
        record->identity = CacheKey(fmt::format("{} {} {}", stamp_, number, result.records.size())).value();
      }
      result.records.push_back(std::move(*record));
    };
    try {
      const std::vector<std::string> fields = split_grib_fields(message);
      for (const std::string& field : fields) add(field, kept_in_memory(field));
      if (fields.empty()) add(message, on_disk_ ? read_again(message) : kept_in_memory(message));
    } catch (const InputError& error) {
      result.failure = fmt::format("message {}: {}", number, error.what());
    }
    return result;
  }

 private:
  static std::uint64_t stamp_of(const std::filesystem::path& file) { return CacheKey("grib").add_stamp(file).value(); }

  [[nodiscard]] MessageSource read_again(std::string_view message) const {
    return [file = file_, stamp = stamp_, offset = static_cast<std::size_t>(message.data() - bytes_.data()),
            size = message.size()] {
      if (stamp_of(file) != stamp) throw InputError("the file has changed since it was opened; open it again");
      return read_bytes(file, offset, size);
    };
  }

  std::filesystem::path file_;
  std::string_view bytes_;
  bool on_disk_;
  std::uint64_t stamp_;
};

/// All members end to end: what is not GRIB among them is passed over like any padding.
std::string unzipped(const std::filesystem::path& file) {
  const std::vector<std::string> members = list_zip(file, "");
  if (members.empty()) throw InputError("{}: the archive is empty, cut short or damaged", file.string());
  const std::size_t limit = most_unpacked_bytes(readable_size(file), largest_unpacked_file);
  std::string bytes;
  for (const std::string& member : members) {
    const std::string packed = read_from_zip(file, member, limit - bytes.size());
    bytes += is_compressed(packed) ? decompress(packed, limit - bytes.size(), file).bytes : packed;
  }
  return bytes;
}

void name_the_unused(const std::vector<Indexed>& indexed, Warnings& warnings) {
  constexpr std::size_t most_named = 12;
  std::set<std::string> keys;
  std::vector<std::string> names;
  for (const Indexed& one : indexed) {
    for (const auto& [key, source] : one.unused) {
      if (!keys.insert(key).second) continue;
      try {
        const std::string bytes = names.size() < most_named ? source() : "";
        names.push_back(bytes.empty() ? key : parameter_label(GribHandle(bytes)));
      } catch (const InputError&) {
        names.push_back(key);
      }
      if (names.size() <= most_named && std::ranges::count(names, names.back()) > 1) names.pop_back();
    }
  }
  if (!names.empty())
    warnings.add("field-not-used", fmt::format("Not used from the forecast: {}.", short_list(names, most_named)));
}

std::vector<FieldRecord> index_bytes(const std::filesystem::path& file, std::string_view bytes, bool on_disk,
                                     Warnings& warnings) {
  const GribMessages messages = find_grib_messages(bytes);
  if (messages.whole.empty()) {
    throw InputError("{}: {}", file.string(),
                     messages.broken > 0 ? "is cut short or damaged: it holds no whole GRIB message"
                                         : "is not a GRIB or NetCDF file");
  }
  if (messages.whole.size() > most_messages)
    throw InputError("{}: has more than {} messages", file.string(), most_messages);
  if (messages.broken > 0) {
    warnings.add("forecast-cut-short", fmt::format("{} is cut short or damaged; its {} whole messages are used.",
                                                   file.string(), messages.whole.size()));
  }
  const Indexer indexer(file, bytes, on_disk);
  std::vector<Indexed> indexed(messages.whole.size());
  const auto index_one = [&](std::size_t i) { indexed[i] = indexer.index(messages.whole[i], i + 1); };
  index_one(0);  // ecCodes loads its definitions on first use
  parallel_for(indexed.size() - 1, [&](std::size_t i) { index_one(i + 1); });

  name_the_unused(indexed, warnings);
  std::vector<FieldRecord> records;
  std::vector<std::string> failures;
  for (Indexed& one : indexed) {
    std::ranges::move(one.records, std::back_inserter(records));
    if (!one.failure.empty()) failures.push_back(one.failure);
  }
  if (!failures.empty() && records.empty()) throw InputError("{}: {}", file.string(), failures.front());
  if (!failures.empty()) {
    warnings.add("messages-skipped", fmt::format("{}: {} of {} messages were skipped ({}).", file.string(),
                                                 failures.size(), indexed.size(), failures.front()));
  }
  return records;
}

}  // namespace

std::vector<FieldRecord> index_grib(const std::filesystem::path& file, Warnings& warnings) {
  if (readable_size(file) == 0) throw InputError("{}: is empty", file.string());
  if (is_zip(file)) return index_bytes(file, unzipped(file), false, warnings);
  const boost::iostreams::mapped_file_source mapped(file.string());
  const std::string_view bytes(mapped.data(), mapped.size());
  if (!is_compressed(bytes)) return index_bytes(file, bytes, true, warnings);
  const Unpacked unpacked = decompress(bytes, largest_unpacked_file, file);
  if (!unpacked.whole) {
    warnings.add("forecast-cut-short",
                 fmt::format("{} is cut short or damaged; what could be unpacked is used.", file.string()));
  }
  return index_bytes(file, unpacked.bytes, false, warnings);
}

}  // namespace keelway
