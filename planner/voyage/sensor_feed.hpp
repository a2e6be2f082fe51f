#pragma once

#include <functional>
#include <string>

#include "core/progress.hpp"
#include "planner/voyage/voyage.hpp"

namespace keelway {

struct FeedSettings {
  UtcTime from;
  Duration length;
  unsigned seed = 1;
  double response_error = 0;
  bool motions_in_nmea = true;  ///< as XDR sentences, at every sample
};

/// The header of the log's rows.
std::string sensor_log_header();

/// Makes up what a ship's instruments would say on a voyage. `emit` gets each half second's NMEA sentences and log row.
void feed_sensors(const Ship& ship, const Voyage& voyage, const FeedSettings& settings,
                  const std::function<void(const std::string& nmea, const std::string& row)>& emit,
                  const Progress& progress);

}  // namespace keelway
