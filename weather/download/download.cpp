#include "weather/download/download.hpp"

#include "core/disk_cache.hpp"
#include "core/files.hpp"
#include "weather/grib_messages.hpp"

namespace keelway {

namespace fs = std::filesystem;

Download::Download(const DownloadRequest& request, fs::path file, const Progress& progress)
    : file_(std::move(file)), folder_(file_.string() + ".pieces"), client_(courtesy_for(request), progress) {
  client_.set_stage("Looking for the newest run", 0);
  const std::vector<UtcTime> runs = recent_runs(request);
  for (const UtcTime run : runs) {
    if (auto pieces = list_pieces(request, run, client_)) {
      run_ = run;
      pieces_ = std::move(*pieces);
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

std::size_t Download::fetch() {
  require_writable(file_);
  fs::create_directory(folder_);
  std::string whole;
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    const Piece& piece = pieces_[i];
    const fs::path kept = kept_at(piece);
    if (!fs::exists(kept)) {
      client_.set_stage("Downloading", static_cast<double>(i) / static_cast<double>(pieces_.size()));
      const std::string bytes = client_.get(piece.url, 4 * piece.bytes + 100'000, piece.range).value_or("");
      const GribMessages messages = find_grib_messages(bytes);
      if (messages.whole.empty() || messages.broken > 0)
        throw Error("{}: the answer is not whole GRIB; run the command again to go on from here", piece.url);
      write_file(kept, bytes);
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
