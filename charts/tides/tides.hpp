#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/geometry/position.hpp"
#include "core/sea_state.hpp"
#include "core/utc_time.hpp"

namespace keelway {

/// A high or a low water; or of a stream, its strongest flood or ebb, or a slack.
struct TideEvent {
  enum class Kind { High, Low, FloodBegins, EbbBegins };

  Kind kind = Kind::High;
  UtcTime time;
  double value = 0;  ///< as TideStation::value
};

/// The astronomical part of each constituent, which all the stations of one file share.
struct TideConstituents {
  struct One {
    AngularFrequency speed;
    std::vector<Angle> equilibrium;  ///< at the start of each year
    std::vector<double> node_factor;
  };

  int first_year = 0;
  std::vector<One> all;
};

/// A place with predictions of the height of tide, or of the tidal stream. Safe on several threads.
struct TideStation {
  struct Term {
    std::size_t constituent = 0;
    double amplitude = 0;
    Angle epoch;
  };
  /// What turns one kind of the reference station's events into this station's.
  struct Offset {
    Duration later;
    double factor = 1;
    double added = 0;
  };

  std::string name;
  Position position;
  std::string datum;  ///< of its heights, as its file names it
  bool is_stream = false;
  std::optional<Angle> flood_direction;
  std::optional<Angle> ebb_direction;
  // A reference station has harmonic constants.
  std::shared_ptr<const TideConstituents> constituents;
  std::vector<Term> terms;
  double mean = 0;
  Duration meridian;        ///< of the time zone that the epochs refer to
  bool is_squared = false;  ///< the constants of a hydraulic stream give the square of its speed
  // A secondary station has offsets from one. Those of slack water may be absent.
  std::shared_ptr<const TideStation> reference;
  std::map<TideEvent::Kind, Offset> offsets;

  /// Metres above the datum; or for a stream, metres a second, with the flood positive. Throws InputError for a year
  /// that its file does not cover.
  [[nodiscard]] double value(UtcTime time) const;
  [[nodiscard]] Length height(UtcTime time) const { return metres(value(time)); }
  /// Nothing if the direction is not known.
  [[nodiscard]] std::optional<Velocity> stream(UtcTime time) const;
  /// In order of time.
  [[nodiscard]] std::vector<TideEvent> events(UtcTime from, UtcTime to) const;
  /// No tide here is higher.
  [[nodiscard]] Length highest() const;

  /// Finding events is slow, so those of each day are kept.
  struct Days {
    std::mutex turn;
    std::map<long, std::vector<TideEvent>> events;
  };
  std::shared_ptr<Days> days_found = std::make_shared<Days>();
};

/// How far from its station a height counts toward the depth, and a stream sets her.
inline constexpr Length tide_height_reach = nautical_miles(10);
inline constexpr Length tidal_stream_reach = nautical_miles(2);

/// Whether a station's datum is that of a chart, which is a value of S-57's VERDAT.
bool is_chart_datum(const TideStation& station, int sounding_datum);

/// The stations of some tide files. Safe on several threads.
class Tides {
 public:
  explicit Tides(std::vector<std::shared_ptr<const TideStation>> stations);
  /// These .tcd files and folders of them, those in the user's data folder, and those of Debian's xtide-data.
  static std::shared_ptr<const Tides> open(std::span<const std::filesystem::path> paths);

  [[nodiscard]] const std::vector<std::shared_ptr<const TideStation>>& stations() const { return stations_; }
  /// Null if none is within reach. With a `sounding_datum`, only stations on that datum count.
  [[nodiscard]] const TideStation* nearest_height(Position place, Length reach,
                                                  std::optional<int> sounding_datum = std::nullopt) const;
  [[nodiscard]] const TideStation* nearest_stream(Position place, Length reach) const;
  /// `otherwise` gives way to the stations' streams, wholly within half their reach and not at all beyond it.
  [[nodiscard]] Velocity current_at(Position place, UtcTime time, Velocity otherwise) const;

 private:
  /// Those within reach, the nearest first.
  [[nodiscard]] std::vector<std::pair<Length, const TideStation*>> near(Position place, Length reach,
                                                                        bool streams) const;

  std::vector<std::shared_ptr<const TideStation>> stations_;  ///< from south to north
};

}  // namespace keelway
