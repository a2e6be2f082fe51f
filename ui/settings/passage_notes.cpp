#include "ui/settings/passage_notes.hpp"

#include "seakeeping/ship/imo_number.hpp"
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
  return "IMO " +
         reading(settings.source("imo-number"), [&] { return checked_imo_number(settings.text("imo-number")); });
}

}  // namespace keelway
