#include "ui/reports/warning_order.hpp"

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

/// Codes, or the starts of codes, the gravest first.
const std::vector<std::string> weighty_codes{"cyclone-crossed",
                                             "cyclone-in-forecast",
                                             "cyclone",
                                             "reserve-not-kept",
                                             "poor-odds",
                                             "loading",
                                             "condition",
                                             "war-risk",
                                             "nav-warning",
                                             "grounding",
                                             "on-land",
                                             "banks-ignored",
                                             "reef",
                                             "wrong-way",
                                             "under-keel",
                                             "shoal",
                                             "tidal-window",
                                             "ice-",
                                             "figure-missing",
                                             "gm-estimated",
                                             "calm",
                                             "forecast-not-new",
                                             "climate-only",
                                             "hove-to",
                                             "zigzag",
                                             "caution",
                                             "unknown-water",
                                             "pilotage-unchecked",
                                             "leaves-enc",
                                             "no-enc",
                                             "clearance-in-waves",
                                             "beyond-forecast",
                                             "outside-forecast",
                                             "wave-height-estimated",
                                             "navigating-limits",
                                             "slowed-for-bunkers",
                                             "limit-reserve"};

std::size_t rank_of(const Warning& warning) {
  if (warning.code == "ship-estimated") return weighty_codes.size() + 1;
  if (warning.code == "caution" && warning.message.ends_with("within her limits.")) return weighty_codes.size();
  return static_cast<std::size_t>(
      std::ranges::find_if(weighty_codes, [&](const std::string& code) { return warning.code.starts_with(code); }) -
      weighty_codes.begin());
}

}  // namespace

bool is_weighty(const Warning& warning) { return rank_of(warning) < weighty_codes.size(); }

Warnings in_order_of_weight(const Warnings& warnings) {
  std::vector<Warning> list(warnings.begin(), warnings.end());
  std::ranges::stable_sort(list, {}, rank_of);
  Warnings ordered;
  for (const Warning& warning : list) {
    const std::size_t figures = warning.code == "ship-estimated" ? split(warning.message, ',').size() - 1 : 0;
    ordered.add(warning.code, figures > 4 ? fmt::format("{} figures are not in the ship file, so they are estimated. A "
                                                        "passage plan (.pdf) lists them with their values.",
                                                        figures)
                                          : warning.message);
  }
  return ordered;
}

}  // namespace keelway
