#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "charts/geometry/ogr_shapes.hpp"

namespace keelway {

struct VectorFeature {
  std::map<std::string, std::string> properties;  ///< by `name_key`
  Shapes shapes;

  /// The first of these properties that it has; empty if none.
  [[nodiscard]] std::string property(std::initializer_list<const char*> names) const;
};

/// Calls `visit` for each feature of a vector file, in any coordinate system that the file declares. An InputError
/// from `visit` gets the file's name and the feature's number.
void read_features(const std::filesystem::path& file, const std::function<void(VectorFeature)>& visit);

}  // namespace keelway
