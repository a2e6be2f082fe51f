#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct grib_handle;

namespace keelway {

/// One GRIB message opened by ecCodes. The bytes must outlive it. Failures throw InputError.
class GribHandle {
 public:
  explicit GribHandle(std::string_view message);

  [[nodiscard]] bool has(const char* key) const;
  [[nodiscard]] long integer(const char* key) const;
  [[nodiscard]] long integer_or(const char* key, long otherwise) const;
  [[nodiscard]] double real(const char* key) const;
  [[nodiscard]] std::string text(const char* key) const;
  [[nodiscard]] std::vector<double> reals(const char* key) const;
  /// The field in the message's own order, NaN where it has no value.
  [[nodiscard]] std::vector<float> values() const;

 private:
  std::unique_ptr<grib_handle, int (*)(grib_handle*)> handle_;
};

}  // namespace keelway
