#pragma once

#include <map>
#include <mutex>

#include "charts/enc/enc.hpp"
#include "charts/waters.hpp"
#include "charts/world/banks.hpp"

namespace keelway {

class Offing;
struct Pilotage;
class Shore;
class WorldDepths;

/// The user's own charts.
struct ChartFiles {
  std::vector<std::filesystem::path> enc;
  std::vector<std::filesystem::path> traffic;
  std::filesystem::path depths;
  std::vector<std::filesystem::path> more_depths;

  bool operator==(const ChartFiles&) const = default;
};

inline constexpr Length usual_offing = nautical_miles(12);

/// What one ship asks of the water.
struct ChartNeeds {
  ShipSize size;
  Length clearance;    ///< off the world coastline
  Length cross_track;  ///< off what is properly charted
  Length safety_depth;
  std::map<const EncCell*, Length> safety_depths;  ///< in the cells where she goes slower, and squats less
  std::vector<const Passage*> closed;
  bool ignores_banks = false;
  Length offing = usual_offing;              ///< off capes, islets and shoals, where there is room
  std::shared_ptr<const Pilotage> pilotage;  ///< how the ENC is read beyond her size and safety depth

  [[nodiscard]] Length safety_depth_in(const EncCell& cell) const {
    return safety_depths.contains(&cell) ? safety_depths.at(&cell) : safety_depth;
  }
};

/// All that is known of the waters. Cheap to copy, and safe on several threads.
class Charts {
 public:
  /// A made-up world, with this land and no banks or named passages.
  explicit Charts(Outlines land = Outlines());
  /// The real world.
  explicit Charts(const DiskCache& cache, const ChartFiles& files = {});

  [[nodiscard]] bool is_real() const { return real_; }
  /// In the real world, Natural Earth with the GSHHG shore as its tiles.
  [[nodiscard]] const Outlines& land() const { return land_; }
  [[nodiscard]] const Enc& enc() const { return *enc_; }
  [[nodiscard]] const Lanes& lanes() const { return *lanes_; }
  [[nodiscard]] const std::vector<SpeedArea>& speed_areas() const { return speed_areas_; }

  [[nodiscard]] Waters waters_for(const ChartNeeds& needs) const;
  /// Where the user's own grids show less than a depth; empty if there is none.
  [[nodiscard]] std::vector<Outlines> own_depths_under(Length depth) const;

  /// Read at first use, and then kept.
  [[nodiscard]] const WorldDepths& world_depths() const;

 private:
  /// Barriers are slow to make, and the same few depths are asked for again and again.
  struct Made {
    std::mutex turn;
    std::map<std::pair<std::string, Length>, Outlines> outlines;
    std::map<std::pair<Length, bool>, std::shared_ptr<const Offing>> offings;
    std::shared_ptr<const WorldDepths> world_depths;
    std::mutex depths_turn;  ///< its own, so that the depths can be read while barriers are made
  };
  [[nodiscard]] Outlines made(const std::string& what, Length depth, const std::function<Outlines()>& make) const;
  void add_directions(const ChartNeeds& needs, Waters& waters) const;
  [[nodiscard]] Outlines shallower_in(const DepthRaster& grid, Length depth) const;
  void add_grid(const DepthRaster& grid, const ChartNeeds& needs, Waters& waters) const;
  void add_cell(const EncCell& cell, const ChartNeeds& needs, Waters& waters) const;

  bool real_ = false;
  std::shared_ptr<const Shore> shore_;
  Outlines land_;
  DiskCache cache_;
  std::shared_ptr<const Enc> enc_ = std::make_shared<const Enc>();
  std::shared_ptr<const Lanes> lanes_ = std::make_shared<const Lanes>();
  std::vector<SpeedArea> speed_areas_;
  std::vector<std::shared_ptr<const DepthRaster>> depths_;
  std::shared_ptr<Made> made_ = std::make_shared<Made>();
};

}  // namespace keelway
