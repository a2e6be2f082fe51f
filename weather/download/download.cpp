#include "weather/download/download.hpp"

#include <set>

#include "core/storage/disk_cache.hpp"
#include "core/storage/files.hpp"
#include "core/text/text.hpp"
#include "weather/grib/grib_messages.hpp"

namespace keelway {

namespace fs = std::filesystem;

namespace {

void warn_of_no_ice(Warnings& warnings) {
  warnings.add("no-ice", "The server gives no ice field, so plans on this forecast cannot keep to the ice limit.");
}

}  // namespace

Download::Download(const DownloadRequest& request, fs::path file, const Progress& progress)
    : file_(std::move(file)), folder_(file_.string() + ".pieces"), client_(courtesy_for(request), progress) {
  client_.set_stage("Looking for the newest run", 0);
  const std::vector<UtcTime> runs = recent_runs(request);
  for (const UtcTime run : runs) {
    if (auto pieces = list_pieces(request, run, client_)) {
      run_ = run;
      pieces_ = std::move(*pieces);
      if (request.with_ice && std::ranges::none_of(pieces_, &Piece::is_ice)) warn_of_no_ice(warnings_);
      if (run != runs.front())
        warnings_.add("older-run", fmt::format("The run of {} is not complete yet, so that of {} is taken.",
                                               to_string(runs.front()), to_string(run)));
      return;
    }
  }
  throw Error("the server has no complete run from {} to {}", to_string(runs.back()), to_string(runs.front()));
}

fs::path Download::kept_at(const Piece& piece) const {
  return folder_ /
         fmt::format("{:016x}.piece",
                     CacheKey(piece.url).add(std::to_string(piece.range.value_or(ByteRange()).first)).value());
}

std::size_t Download::bytes_to_fetch() const {
  std::size_t total = 0;
  for (const Piece& piece : pieces_) total += fs::exists(kept_at(piece)) ? 0 : piece.bytes;
  return total;
}

void Download::thin_to(std::size_t most_bytes) {
  std::set<Duration> leads;
  std::size_t total = 0;
  for (const Piece& piece : pieces_) {
    leads.insert(piece.lead);
    total += piece.bytes;
  }
  const std::size_t whole = total;
  std::vector<std::string> longer;
  for (const Duration step : {hours(12), hours(24)}) {
    std::optional<Duration> from;
    for (auto lead = std::next(leads.rbegin()); lead != leads.rend() && total > most_bytes; ++lead) {
      if (std::fmod(lead->si(), step.si()) == 0) continue;
      for (const Piece& piece : pieces_) total -= piece.lead == *lead ? piece.bytes : 0;
      if (std::erase_if(pieces_, [&](const Piece& piece) { return piece.lead == *lead; }) > 0)
        from = step * std::floor(*lead / step);
    }
    if (from) longer.push_back(fmt::format("{:.0f} h apart from {}", in_hours(step), to_string(run_ + *from)));
  }
  if (longer.empty()) return;
  warnings_.add("steps-longer", fmt::format("To keep within {:g} MB the steps are {}. All of them would be {:.0f} MB.",
                                            static_cast<double>(most_bytes) / 1e6, join(longer, ", and "),
                                            std::ceil(static_cast<double>(whole) / 1e6)));
}

std::optional<std::string> Download::fetch_piece(const Piece& piece) {
  std::vector<std::string> urls{piece.url};
  urls.insert(urls.end(), piece.other_urls.begin(), piece.other_urls.end());
  for (const std::string& url : urls) {
    const std::string bytes = client_.get(url, 4 * piece.bytes + 100'000, piece.range).value_or("");
    const GribMessages messages = find_grib_messages(bytes);
    if (!messages.whole.empty() && messages.broken == 0) return bytes;
    if (!piece.is_ice || bytes.starts_with("GRIB"))
      throw Error("{}: the answer is not whole GRIB; run the command again to go on from here", url);
  }
  warn_of_no_ice(warnings_);
  return std::nullopt;
}

std::size_t Download::fetch() {
  require_writable(file_);
  fs::create_directory(folder_);
  std::string whole;
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    const Piece& piece = pieces_[i];
    const fs::path kept = kept_at(piece);
    if (!fs::exists(kept)) {
      client_.set_stage("Downloading", static_cast<double>(i) / static_cast<double>(pieces_.size()));
      const auto bytes = fetch_piece(piece);
      if (!bytes) continue;
      write_file(kept, *bytes);
    }
    whole += read_bytes(kept, 0, readable_size(kept));
  }
  const std::size_t size = whole.size();
  write_file(file_, std::move(whole));
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder_, ignored)) {
    if (entry.path().extension() == ".piece") fs::remove(entry, ignored);
  }
  fs::remove(folder_, ignored);
  return size;
}

}  // namespace keelway
