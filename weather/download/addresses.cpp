#include "weather/download/addresses.hpp"

#include "core/error.hpp"
#include "core/storage/data_files.hpp"

namespace keelway {

ProviderEntries::ProviderEntries(const std::string& provider)
    : shipped_(TomlTable::parse(std::string(built_in_data("weather/data/providers.toml")), "providers.toml")
                   .table(provider)) {
  const std::filesystem::path file = user_data_folder() / "providers.toml";
  std::error_code absent;
  if (!file.has_parent_path() || !std::filesystem::exists(file, absent)) return;
  const TomlTable own = TomlTable::read(file);
  own.require_format("keelway-providers/1");
  own.allow_only({"format", "noaa", "ecmwf", "saildocs"});
  own.table("noaa").allow_only({"source", "server", "waves", "ice"});
  own.table("ecmwf").allow_only({"source", "server", "waves", "wind"});
  own.table("saildocs").allow_only({"source", "address", "model", "fields", "ice_fields"});
  own_ = own.table(provider);
}

std::vector<std::string> ProviderEntries::list(const std::string& key) const {
  constexpr std::size_t most_entries = 20;
  const TomlTable& table = own_ && own_->has(key) ? *own_ : shipped_;
  const std::vector<std::string> entries = table.typed_values(key);
  if (entries.empty() || entries.size() > most_entries)
    table.fail(key, fmt::format("needs 1 to {} entries", most_entries));
  for (const std::string& entry : entries) {
    if (entry.empty() || printable(entry).find(' ') != std::string::npos)
      table.fail(key, "must be text with no spaces");
  }
  return entries;
}

}  // namespace keelway
