#include "ui/commands/plan_offers.hpp"

#include "core/storage/files.hpp"
#include "ui/reports/plan_files.hpp"

namespace keelway {

void offer_plan(Report& report, const Report::NamedPlan& made) {
  report.plans.push_back(made);
  report.own_file = [made](const std::filesystem::path& file) {
    const std::string ending = file_ending(file);
    return ending == ".rtz" || ending == ".s421" || ending == ".gpx" || ending == ".geojson"
               ? std::optional(plan_file_bytes(made, file))
               : std::nullopt;
  };
}

void save_plan(const Job& job, const Report::NamedPlan& made) {
  if (job.settings.has("save")) write_file(job.settings.text("save"), plan_file_bytes(made, job.settings.text("save")));
}

}  // namespace keelway
