#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

// The command line as it was typed. Commands check and convert it.

namespace keelway {

/// An option's text; empty if it was not given.
using Typed = std::string;

struct VoyageOptions {
  Typed ship;
  std::vector<Typed> weather;
  Typed from;
  Typed to;
  std::vector<Typed> via;
  std::vector<Typed> routes;
  Typed depart;
  Typed arrive;
  Typed speed;
  Typed hour_price;
  bool least_motion = false;
  Typed max_wave;
  Typed max_wind;
  std::vector<Typed> limits;
  Typed clearance;
  std::vector<Typed> avoid;
  bool allow_polar = false;
  std::vector<Typed> out;
  Typed rtz_version;
  bool json = false;
};

struct ViewOptions {
  Typed plan;
  Typed screenshot;
  Typed size;
  Typed scale;
  Typed palette;
};

struct WeatherOptions {
  std::vector<Typed> files;
  Typed place;
  Typed time;
  bool json = false;
};

struct SeaOptions {
  Typed ship;
  Typed hs;
  Typed h3;
  Typed tp;
  Typed wavelength;
  Typed wave_heading;
  std::vector<Typed> swells;
  Typed wind;
  Typed depth;
  std::vector<Typed> weather;
  Typed at;
  Typed time;
  Typed course;
  Typed speed;
  Typed up;
  bool long_crested = false;
  std::vector<Typed> out;
  bool json = false;
};

}  // namespace keelway
