#include "ui/settings/passage_notes.hpp"

#include "ui/settings/resources.hpp"

namespace keelway {

std::vector<PassageNote> passage_notes_in(const Settings& settings) {
  std::vector<PassageNote> notes;
  for (const auto& [option, kind] : {std::pair("report-point", "reporting point"),
                                     {"abort-point", "abort point"},
                                     {"anchorage", "contingency anchorage"},
                                     {"remark", "remark"}}) {
    for (const std::string& typed : settings.list(option)) {
      const std::size_t mark = typed.find('=');
      const Position place = reading(settings.source(option),
                                     [&] { return resolve_place(std::string(trim(typed.substr(0, mark)))).position; });
      notes.push_back({kind, place, mark == std::string::npos ? "" : printable(trim(typed.substr(mark + 1)))});
    }
  }
  return notes;
}

Duration changeover_in(const Settings& settings) {
  return settings.quantity("changeover", {0, 48}, hours(1)).value_or(hours(3));
}

std::string imo_number_in(const Settings& settings) {
  if (!settings.has("imo-number")) return {};
  const std::string digits = replace_all(replace_all(lower_case(settings.text("imo-number")), "imo", ""), " ", "");
  if (digits.size() != 7 || digits.find_first_not_of("0123456789") != std::string::npos)
    throw InputError("{}: an IMO number has seven digits", settings.source("imo-number"));
  // The first six digits, weighted 7 down to 2, add up to a number that ends in the seventh.
  int sum = 0;
  for (std::size_t i = 0; i < 6; ++i) sum += (digits[i] - '0') * static_cast<int>(7 - i);
  if (sum % 10 != digits.back() - '0')
    throw InputError("{}: the check digit of {} is wrong", settings.source("imo-number"), digits);
  return "IMO " + digits;
}

}  // namespace keelway
