#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace keelway {

/// The size limit of every text file that Keelway reads.
inline constexpr std::size_t largest_text_file = std::size_t{64} << 20U;

/// Throws InputError unless `path` is a regular file that can be read. Returns its size.
std::size_t readable_size(const std::filesystem::path& path);
/// Up to `count` bytes from `offset`; fewer at the end of the file.
std::string read_bytes(const std::filesystem::path& path, std::size_t offset, std::size_t count);
/// A text file as UTF-8 with LF line ends, whichever encoding, byte-order mark and line ends it was saved with.
std::string read_text(const std::filesystem::path& path);
/// The same for bytes from elsewhere; `source` names them in errors.
std::string decode_text(const std::string& bytes, const std::string& source);
/// The ending in lower case, dot included.
std::string file_ending(const std::filesystem::path& path);

/// A name that stands in a file, taken as relative to that file's folder. Backslashes count as slashes.
std::filesystem::path beside(const std::filesystem::path& file, const std::string& name);

struct FileContent {
  std::filesystem::path path;
  std::string bytes;
};

/// Throws InputError if `path` is a folder or its folder cannot be written, so that long work need not start.
void require_writable(const std::filesystem::path& path);
/// Writes every file beside its place, and only then moves them in: a failure leaves earlier files intact.
void write_files(std::span<const FileContent> files);
void write_file(const std::filesystem::path& path, std::string bytes);

/// A file that is written beside its final place, and removed unless it is moved there.
class DraftFile {
 public:
  explicit DraftFile(const std::filesystem::path& target);
  DraftFile(const DraftFile&) = delete;
  DraftFile& operator=(const DraftFile&) = delete;
  ~DraftFile();

  void append(std::string_view bytes) const;
  /// Waits until it is on the disk.
  void finish() const;
  void move_in() const;

 private:
  std::filesystem::path target_;
  std::filesystem::path path_;
  int file_ = -1;
};

/// A file that only grows, a whole line at a time, so that a kill loses nothing that was added.
class LogFile {
 public:
  explicit LogFile(std::filesystem::path path);
  LogFile(const LogFile&) = delete;
  LogFile& operator=(const LogFile&) = delete;
  ~LogFile();

  void add_line(std::string_view line);

 private:
  std::filesystem::path path_;
  int file_ = -1;
  bool torn_ = false;  ///< a power cut left its last line unfinished
};

}  // namespace keelway
