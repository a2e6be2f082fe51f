#include "core/storage/files.hpp"

#include <algorithm>
#include <bit>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <memory>
#include <optional>
#include <random>
#include <vector>

#include <fcntl.h>
#include <iconv.h>
#include <sys/stat.h>
#include <uchardet.h>
#include <unistd.h>

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

namespace fs = std::filesystem;

constexpr std::ptrdiff_t most_lines = 5'000'000;

std::optional<std::string> to_utf8(std::string bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text(bytes.size() * 3, '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  if (iconv(converter.get(), &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

/// Text that is UTF-8 but for a stray byte or two must not be read in a code page. Nothing if it is not mostly UTF-8.
std::optional<std::string> mended_utf8(const std::string& bytes) {
  std::string text;
  std::size_t whole = 0;
  std::size_t stray = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const auto length = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(bytes[i])));
    const std::string_view rest = std::string_view(bytes).substr(i + 1, length > 0 ? length - 1 : 0);
    const bool is_whole = length >= 2 && rest.size() == length - 1 &&
                          std::ranges::all_of(rest, [](unsigned char c) { return std::countl_one(c) == 1; });
    text += length == 0 || is_whole ? bytes.substr(i, rest.size() * (is_whole ? 1 : 0) + 1) : "\uFFFD";
    whole += is_whole ? 1 : 0;
    stray += length > 0 && !is_whole ? 1 : 0;
    i += is_whole ? rest.size() : 0;
  }
  return whole > 2 * stray ? to_utf8(text, "UTF-8") : std::nullopt;
}

std::optional<std::string> decode(const std::string& bytes) {
  if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4))) return to_utf8(bytes, "UTF-32LE");
  const bool two_bytes = bytes.size() >= 2;
  if (bytes.starts_with("\xFF\xFE") || (two_bytes && bytes[1] == 0)) return to_utf8(bytes, "UTF-16LE");
  if (bytes.starts_with("\xFE\xFF") || (two_bytes && bytes[0] == 0)) return to_utf8(bytes, "UTF-16BE");
  if (auto text = to_utf8(bytes, "UTF-8")) return text;
  if (auto text = mended_utf8(bytes)) return text;
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
  uchardet_data_end(detector.get());
  const std::string guess = uchardet_get_charset(detector.get());
  // On a few accented letters the detector cannot tell the Latin code pages apart; the Western one is the likeliest.
  const bool latin = guess.empty() || guess.starts_with("ISO-8859") || guess.starts_with("IBM85") ||
                     guess.starts_with("MAC-CENTRAL") || guess == "WINDOWS-1258" || guess == "VISCII";
  if (auto text = to_utf8(bytes, latin ? "WINDOWS-1252" : guess)) return text;
  return to_utf8(bytes, "ISO-8859-1");
}

[[noreturn]] void fail_to_write(const fs::path& path) {
  throw Error("{}: cannot be written: {}", path.string(), std::strerror(errno));
}

constexpr const char* own_files = "/proc/self/fd";

void name_draft(int file, const fs::path& name, const fs::path& target) {
  if (::access(name.c_str(), F_OK) != 0 &&
      ::linkat(AT_FDCWD, fmt::format("{}/{}", own_files, file).c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0)
    fail_to_write(target);
}

void write_all(int file, std::string_view bytes, const fs::path& path) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail_to_write(path);
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

}  // namespace

std::size_t readable_size(const fs::path& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (!fs::exists(status)) throw InputError("{}: no such file", path.string());
  if (fs::is_directory(status)) throw InputError("{}: is a folder, not a file", path.string());
  if (!fs::is_regular_file(status)) throw InputError("{}: is not a regular file", path.string());
  if (::access(path.c_str(), R_OK) != 0)
    throw InputError("{}: cannot be read: {}", path.string(), std::strerror(errno));
  return fs::file_size(path);
}

std::string read_bytes(const fs::path& path, std::size_t offset, std::size_t count) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError("{}: cannot be read: {}", path.string(), std::strerror(errno));
  std::string bytes(count, '\0');
  file.seekg(static_cast<std::streamoff>(offset)).read(bytes.data(), static_cast<std::streamsize>(count));
  bytes.resize(static_cast<std::size_t>(file.gcount()));
  return bytes;
}

std::string read_text(const fs::path& path) {
  const std::size_t size = readable_size(path);
  if (size > largest_text_file) {
    throw InputError("{}: is {} MB; the limit for a text file is {} MB", path.string(), size >> 20U,
                     largest_text_file >> 20U);
  }
  return decode_text(read_bytes(path, 0, size), path.string());
}

std::string decode_text(const std::string& bytes, const std::string& source) {
  std::optional<std::string> text = decode(bytes);
  if (!text || text->find('\0') != std::string::npos) throw InputError("{}: is not a text file", source);
  while (text->starts_with("\uFEFF")) text->erase(0, 3);
  if (text->ends_with('\x1A')) text->pop_back();  // the DOS end-of-file mark

  std::string lines = replace_all(std::move(*text), "\r\n", "\n");
  std::ranges::replace(lines, '\r', '\n');
  if (std::ranges::count(lines, '\n') > most_lines) throw InputError("{}: has more than {} lines", source, most_lines);
  if (trim(lines).empty()) throw InputError("{}: is empty", source);
  return lines;
}

std::string file_ending(const fs::path& path) { return lower_case(path.extension().string()); }

void require_writable(const fs::path& path) {
  const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
  std::error_code error;
  if (fs::exists(path, error) && !fs::is_regular_file(path, error)) {
    throw InputError("{}: cannot be written: it is not a regular file", path.string());
  }
  if (!fs::is_directory(folder, error)) {
    throw InputError("{}: cannot be written: there is no folder {}", path.string(), folder.string());
  }
  if (::access(folder.c_str(), W_OK) != 0) {
    throw InputError("{}: cannot be written: {}", path.string(), std::strerror(errno));
  }
}

DraftFile::DraftFile(const fs::path& target) {
  require_writable(target);
  path_ = target_ = fs::weakly_canonical(fs::absolute(target));
  path_ += fmt::format(".{:08x}.part", std::random_device()());
  // With no name until it is whole, it leaves nothing behind after a kill. A memory stick's file system cannot do that.
  if (::access(own_files, X_OK) == 0)
    file_ = ::open(target_.parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
  if (file_ < 0) file_ = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (file_ < 0) fail_to_write(target_);
  if (struct stat old{}; ::stat(target_.c_str(), &old) == 0) ::fchmod(file_, old.st_mode & 0777U);
}

DraftFile::~DraftFile() {
  ::close(file_);
  ::unlink(path_.c_str());
}

void DraftFile::append(std::string_view bytes) const { write_all(file_, bytes, target_); }

void DraftFile::finish() const {
  if (::fsync(file_) != 0) fail_to_write(target_);
  name_draft(file_, path_, target_);
}

void DraftFile::move_in() const {
  name_draft(file_, path_, target_);
  if (::rename(path_.c_str(), target_.c_str()) != 0) fail_to_write(target_);
}

LogFile::LogFile(fs::path path) : path_(std::move(path)) {
  require_writable(path_);
  const std::size_t size = fs::exists(path_) ? readable_size(path_) : 0;
  torn_ = size > 0 && read_bytes(path_, size - 1, 1) != "\n";
  file_ = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (file_ < 0) fail_to_write(path_);
}

LogFile::~LogFile() { ::close(file_); }

void LogFile::add_line(std::string_view line) {
  write_all(file_, fmt::format("{}{}\n", std::exchange(torn_, false) ? "\n" : "", line), path_);
}

void write_files(std::span<const FileContent> files) {
  std::vector<std::unique_ptr<DraftFile>> drafts;
  for (const FileContent& file : files) {
    drafts.emplace_back(std::make_unique<DraftFile>(file.path))->append(file.bytes);
    drafts.back()->finish();
  }
  for (const auto& draft : drafts) draft->move_in();
}

void write_file(const fs::path& path, std::string bytes) {
  const FileContent file{path, std::move(bytes)};
  write_files({&file, 1});
}

fs::path beside(const fs::path& file, const std::string& name) {
  return file.parent_path() / replace_all(std::string(trim(name)), "\\", "/");
}

}  // namespace keelway
