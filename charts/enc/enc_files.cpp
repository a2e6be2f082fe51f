#include "charts/enc/enc_files.hpp"

#include <map>
#include <set>
#include <tuple>

#include "core/storage/data_files.hpp"
#include "core/storage/files.hpp"
#include "core/storage/zip.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_enc_cells = 2000;
/// S-57 allows 5 MB; some producers go well past that.
constexpr std::size_t largest_enc_file = std::size_t{128} << 20U;

/// 0 for a base file, the number for an update, nothing for any other file.
std::optional<int> enc_number_of(const std::filesystem::path& name) {
  const std::string ending = name.extension().string();
  const auto is_digit = [](unsigned char c) { return std::isdigit(c) != 0; };
  if (ending.size() != 4 || !std::all_of(ending.begin() + 1, ending.end(), is_digit) ||
      name.filename().string().starts_with('.') || lower_case(name.stem().string()) == "catalog")
    return std::nullopt;
  return std::stoi(ending.substr(1));
}

std::string cell_name_of(const EncFile& file) {
  std::string name = printable((file.member.empty() ? file.path : std::filesystem::path(file.member)).stem().string());
  for (char& letter : name) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  return name;
}

/// The data set identification field (DSID), from the second ISO 8211 record. Empty if there is none. GDAL cannot open
/// an update alone, so this much is read here.
std::string_view identification_in(std::string_view bytes) {
  const auto figure = [&](std::size_t at, std::size_t digits) {
    const double value = at + digits <= bytes.size() ? parse_number(bytes.substr(at, digits)).value_or(0) : 0;
    return static_cast<std::size_t>(std::clamp(value, 0.0, 1e9));
  };
  constexpr std::size_t leader = 24;
  constexpr std::size_t tag = 4;
  const std::size_t record = figure(0, 5);
  const std::size_t fields = record + figure(record + 12, 5);
  const std::size_t length_digits = figure(record + 20, 1);
  const std::size_t offset_digits = figure(record + 21, 1);
  if (record == 0 || fields > bytes.size()) return {};
  for (std::size_t entry = record + leader; entry + tag < fields; entry += tag + length_digits + offset_digits) {
    const std::size_t start = fields + figure(entry + tag + length_digits, offset_digits);
    if (bytes.substr(entry, tag) == "DSID" && start < bytes.size())
      return bytes.substr(start, figure(entry + tag, length_digits));
  }
  return {};
}

class EncSearch {
 public:
  explicit EncSearch(Warnings& warnings) : warnings_(warnings) {}

  void add_named(const std::filesystem::path& path) {
    std::error_code error;
    const std::size_t before = files_seen_;
    // The user's charts folder is always searched, and need not hold a cell.
    const bool may_be_empty = std::filesystem::equivalent(path, user_charts_folder(), error);
    needs_a_cell_ = needs_a_cell_ || !may_be_empty;
    if (std::filesystem::is_directory(path, error)) {
      add_folder(path);
    } else if (is_zip(path)) {
      add_zip(path);
    } else {
      add_with_neighbours(path);
    }
    if (files_seen_ == before && !may_be_empty)
      throw InputError("{}: holds no S-57 cell (a file that ends in .000)", path.string());
  }

  std::vector<EncCellFiles> cells() && {
    std::vector<EncCellFiles> all;
    for (const auto& [name, base] : bases_) {
      if (auto cell = with_updates(name, base)) all.push_back(std::move(*cell));
    }
    std::vector<std::string> orphans;
    for (const auto& [name, updates] : updates_) {
      if (!bases_.contains(name) && updates.front().update > 0) orphans.push_back(name);
    }
    if (!orphans.empty())
      leave_out(fmt::format("there are updates but no base cell (.000) for {}", abridged(join(orphans, ", "))));
    if (all.empty() && needs_a_cell_)
      throw InputError("{}",
                       left_out_.empty() ? "no S-57 cell (a file that ends in .000) was found" : left_out_.front());
    for (const std::string& reason : left_out_) warnings_.add("enc-not-used", fmt::format("Not used: {}.", reason));
    return all;
  }

 private:
  void leave_out(std::string reason) { left_out_.push_back(std::move(reason)); }

  void add_folder(const std::filesystem::path& folder) {
    std::error_code error;
    if (!folders_.insert(std::filesystem::canonical(folder, error)).second) return void(++files_seen_);
    const std::filesystem::directory_iterator entries(folder, error);
    if (error) leave_out(fmt::format("{}: {}", folder.string(), error.message()));
    for (const std::filesystem::path& path : std::set<std::filesystem::path>(begin(entries), end(entries))) {
      if (std::filesystem::is_directory(path, error)) {
        add_folder(path);
      } else if (const auto number = enc_number_of(path)) {
        add({path}, *number);
      } else if (file_ending(path) == ".zip" && !path.filename().string().starts_with('.')) {
        add_zip(path);
      }
    }
  }

  void add_zip(const std::filesystem::path& zip) {
    const std::vector<std::string> members = list_zip(zip, "");
    if (members.empty()) throw InputError("{}: the zip file is empty, cut short or damaged", zip.string());
    for (const std::string& member : members) {
      if (const auto number = enc_number_of(member)) add({zip, member}, *number);
      if (file_ending(member) == ".zip")
        leave_out(fmt::format("{} lies inside {}; unpack the outer zip file", printable(member), zip.string()));
    }
  }

  void add_with_neighbours(const std::filesystem::path& file) {
    add({file}, enc_number_of(file).value_or(0));
    std::error_code unreadable;
    for (const auto& entry :
         std::filesystem::directory_iterator(std::filesystem::absolute(file).parent_path(), unreadable)) {
      const int number = enc_number_of(entry).value_or(0);
      if (number > 0 && cell_name_of({entry}) == cell_name_of({file})) add({entry}, number);
    }
  }

  void add(EncFile file, int number) {
    ++files_seen_;
    const std::string start = file.member.empty() ? read_bytes(file.path, 0, 32768) : file.bytes();
    const std::string_view field = identification_in(start);
    if (field.find("S-100") != std::string_view::npos)
      return leave_out(fmt::format("{}: is an S-101 cell, and Keelway reads only S-57", file.place()));
    // Seven binary bytes; then the name, edition and update, each closed by 0x1F; then two dates.
    const std::vector<std::string> parts = split(field.substr(std::min<std::size_t>(field.size(), 7)), '\x1F');
    const bool is_sound = parts.size() > 3 && parts[3].size() >= 16;
    if (is_sound) {
      const auto whole = [](const std::string& text) {
        return std::clamp(parse_number(text).value_or(0), 0.0, 9999.0);
      };
      file.edition = static_cast<int>(whole(parts[1]));
      file.update = static_cast<int>(whole(parts[2]));
      file.issued = printable(parts[3].substr(8, 8));
    }
    const std::string name = cell_name_of(file);
    if (number > 0) return updates_[name].push_back(std::move(file));
    if (!is_sound) throw InputError("{}: is not an S-57 cell (encrypted S-63 cells cannot be read)", file.place());
    EncFile& newest = bases_.try_emplace(name, file).first->second;
    if (std::tie(file.edition, file.update) > std::tie(newest.edition, newest.update)) newest = file;
    if (bases_.size() > most_enc_cells)
      throw InputError("{}: is past the limit of {} cells; give the folders that the voyage needs", file.place(),
                       most_enc_cells);
  }

  /// Nothing if the cell has been cancelled.
  std::optional<EncCellFiles> with_updates(const std::string& name, const EncFile& base) {
    std::vector<EncFile> updates = updates_.contains(name) ? updates_.at(name) : std::vector<EncFile>();
    std::ranges::stable_sort(updates, {}, &EncFile::update);
    const auto cancels = [&](const EncFile& file) {
      return file.edition == 0 && file.update > base.update && file.issued >= base.issued;
    };
    if (base.edition == 0 || std::ranges::any_of(updates, cancels)) {
      leave_out(fmt::format("{}: the cell has been cancelled by an update", base.place()));
      return std::nullopt;
    }
    EncCellFiles cell{name, base};
    int last = base.update;
    for (const EncFile& file : updates) {
      if (file.update == 0)
        throw InputError("{}: is not an S-57 update; it may be cut short or encrypted", file.place());
      if (file.edition > base.edition)
        throw InputError("{}: is edition {}, but {} updates edition {}; get the new edition of the cell", base.place(),
                         base.edition, file.place(), file.edition);
      if (file.edition < base.edition || file.update <= last) continue;
      if (file.update > ++last)
        throw InputError("{}: update {:03} is missing, so {} cannot be applied", base.place(), last, file.place());
      cell.updates.push_back(file);
    }
    return cell;
  }

  Warnings& warnings_;
  std::set<std::filesystem::path> folders_;
  std::map<std::string, EncFile> bases_;
  std::map<std::string, std::vector<EncFile>> updates_;
  std::vector<std::string> left_out_;
  std::size_t files_seen_ = 0;
  bool needs_a_cell_ = false;
};

}  // namespace

std::string EncFile::place() const {
  return member.empty() ? path.string() : fmt::format("{} in {}", printable(member), path.string());
}

std::string EncFile::bytes() const {
  if (!member.empty()) return read_from_zip(path, member, largest_enc_file);
  const std::size_t size = readable_size(path);
  if (size > largest_enc_file) throw InputError("{}: is larger than {} MB", place(), largest_enc_file >> 20U);
  return read_bytes(path, 0, size);
}

std::vector<EncCellFiles> find_enc_cells(std::span<const std::filesystem::path> paths, Warnings& warnings) {
  EncSearch search(warnings);
  for (const std::filesystem::path& path : paths) search.add_named(path);
  return std::move(search).cells();
}

}  // namespace keelway
