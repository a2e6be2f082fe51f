#include <algorithm>
#include <regex>
#include <set>

#include "core/storage/files.hpp"
#include "core/text/heading.hpp"
#include "core/text/text.hpp"
#include "planner/files/json_file.hpp"
#include "planner/notices/nav_warning.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_messages = 5000;
constexpr std::size_t largest_warnings_file = std::size_t{4} << 20U;

const std::string& number_pattern() {
  static const std::string pattern =
      R"((navarea [ivx]{1,5}|hydro(?:lant|pac|arc))(?: warning)?(?: n[or]\.?)? 0*(\d{1,4})/(?:20)?(\d\d)\b)";
  return pattern;
}

/// "NAVAREA III 23/23", however the number and the year are written.
std::string number_from(const std::smatch& parts) {
  std::string number = fmt::format("{} {}/{}", parts.str(1), parts.str(2), parts.str(3));
  for (char& c : number) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return number;
}

/// Gathers lines into messages. One starts with its number or its time, or after a rule or NAVTEX's ZCZC.
class MessageSplitter {
 public:
  explicit MessageSplitter(std::vector<NavWarning>& messages) : messages_(messages) {}

  void add(const std::string& line, const std::string& place) {
    static const std::regex number(number_pattern() + R"((?: ?\([0-9a-z, ]*\))?\.?)");
    static const std::regex time(R"(\d{6} ?(?:z|utc) [a-z]{3} (?:\d{4}|\d\d))");
    const std::string words = lower_case(trim(printable(trim(line).substr(0, 100))));
    std::smatch parts;
    const bool is_rule = (words.size() >= 4 && name_key(words).empty()) || words == "nnnn" || words.starts_with("zczc");
    // A cancelled message's number or time may stand alone on the next line.
    const bool is_head = !runs_on_ && (std::regex_match(words, parts, number) || std::regex_match(words, time));
    if (is_rule || (is_head && has_body_)) finish();
    if (is_rule) return;
    if (name_.empty() && !words.empty()) name_ = is_head ? printable(trim(line)) : place;
    if (is_head && !parts.empty()) name_ = number_from(parts);
    has_body_ = has_body_ || (!is_head && !words.empty());
    runs_on_ = words.ends_with(',') ||
               std::ranges::any_of(std::array{"cancel", "cancels", " and", " msg", " message", " see", " to"},
                                   [&](const char* word) { return words.ends_with(word); });
    text_ += printable(line) + "\n";
  }

  void finish() {
    if (has_body_) messages_.emplace_back(parse_nav_warning(text_)).name = name_;
    text_.clear();
    name_.clear();
    has_body_ = runs_on_ = false;
  }

 private:
  std::vector<NavWarning>& messages_;
  std::string text_;
  std::string name_;
  bool has_body_ = false;
  bool runs_on_ = false;
};

void read_warnings_file(const std::filesystem::path& file, std::vector<NavWarning>& messages) {
  if (readable_size(file) > largest_warnings_file)
    throw InputError("{}: the limit for a file of warnings is {} MB", file.string(), largest_warnings_file >> 20U);
  const std::string text = read_text(file);
  const std::vector<std::string> lines = split(text, '\n');
  MessageSplitter splitter(messages);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string place = fmt::format("{}:{}", file.string(), i + 1);
    if (messages.size() > most_messages) throw InputError("{}: more than {} warnings", place, most_messages);
    if (!trim(text).starts_with('{')) {
      splitter.add(lines[i], printable(fmt::format("{}:{}", file.filename().string(), i + 1)));
    } else if (!trim(lines[i]).empty()) {
      const JsonFile json(lines[i], place);
      json.reading("body", [&] {
        std::string body;
        for (const std::string& line : split(json.root().at("body").get<std::string>(), '\n'))
          body += printable(line) + "\n";
        messages.emplace_back(parse_nav_warning(body)).name = abridged(json.root().value("dtg", place));
      });
    }
  }
  splitter.finish();
}

}  // namespace

std::vector<NavWarning> read_nav_warnings(std::span<const std::filesystem::path> files, Warnings& warnings) {
  static const std::regex cancelling(R"(\bcancels? {1,8})" + number_pattern() + R"((?! {1,8}(?:on|at|para|\d{6})))");
  std::vector<NavWarning> messages;
  for (const std::filesystem::path& file : files) read_warnings_file(file, messages);
  std::set<std::string> cancelled;
  for (const NavWarning& message : messages) {
    const std::string words = lower_case(printable(message.text.substr(0, 30'000)));
    for (auto match = std::sregex_iterator(words.begin(), words.end(), cancelling); match != std::sregex_iterator();
         ++match) {
      if (number_from(*match) != message.name) cancelled.insert(number_from(*match));
    }
  }
  std::vector<std::string> dropped;
  std::set<std::pair<std::string, std::string>> seen;
  std::erase_if(messages, [&](const NavWarning& message) {
    if (!seen.emplace(message.name, message.text).second) return true;
    if (cancelled.contains(message.name)) dropped.push_back(message.name);
    return cancelled.contains(message.name);
  });
  if (!dropped.empty())
    warnings.add("nav-warning-cancelled",
                 fmt::format("Not used, as a later warning cancels them: {}.", short_list(dropped)));
  return messages;
}

}  // namespace keelway
