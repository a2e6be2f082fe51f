#include "weather/grib/grib_handle.hpp"

#include <algorithm>
#include <array>

#include <eccodes.h>

#include "core/error.hpp"
#include "weather/sampling/raster.hpp"

namespace keelway {
namespace {

/// Left alone, ecCodes prints to standard error, and ends the program on a message that it does not expect.
codes_context* quiet_context() {
  static codes_context* const context = [] {
    codes_context* made = codes_context_get_default();
    codes_context_set_logging_proc(made, [](const codes_context*, int, const char*) {});
    codes_set_codes_assertion_failed_proc([](const char*) { throw InputError("the message is damaged"); });
    return made;
  }();
  return context;
}

void check(int status, const char* key) {
  if (status != 0) throw InputError("'{}' cannot be read: {}", key, codes_get_error_message(status));
}

}  // namespace

GribHandle::GribHandle(std::string_view message)
    : handle_(codes_handle_new_from_message(quiet_context(), message.data(), message.size()), codes_handle_delete) {
  if (!handle_) throw InputError("ecCodes does not know this kind of message");
}

bool GribHandle::has(const char* key) const {
  int status = 0;
  return codes_is_defined(handle_.get(), key) != 0 && codes_is_missing(handle_.get(), key, &status) == 0;
}

long GribHandle::integer(const char* key) const {
  long value = 0;
  check(codes_get_long(handle_.get(), key, &value), key);
  return value;
}

long GribHandle::integer_or(const char* key, long otherwise) const { return has(key) ? integer(key) : otherwise; }

double GribHandle::real(const char* key) const {
  double value = 0;
  check(codes_get_double(handle_.get(), key, &value), key);
  return value;
}

std::string GribHandle::text(const char* key) const {
  std::array<char, 1024> buffer{};
  std::size_t size = buffer.size() - 1;
  check(codes_get_string(handle_.get(), key, buffer.data(), &size), key);
  return buffer.data();
}

std::vector<double> GribHandle::reals(const char* key) const {
  std::size_t size = 0;
  check(codes_get_size(handle_.get(), key, &size), key);
  if (size > most_grid_nodes) throw InputError("it has {} values; the limit is {}", size, most_grid_nodes);
  std::vector<double> result(size);
  check(codes_get_double_array(handle_.get(), key, result.data(), &size), key);
  return result;
}

std::vector<float> GribHandle::values() const {
  constexpr double missing = 1e30;  // the default, 9999, could be a real value
  check(codes_set_double(handle_.get(), "missingValue", missing), "missingValue");
  const std::vector<double> decoded = reals("values");
  std::vector<float> result(decoded.size());
  std::ranges::transform(decoded, result.begin(),
                         [](double value) { return std::abs(value) < missing ? static_cast<float>(value) : no_value; });
  return result;
}

}  // namespace keelway
