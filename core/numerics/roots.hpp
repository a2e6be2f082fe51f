#pragma once

#include <functional>

namespace keelway {

/// Where a rising function crosses zero in `low..high`; the nearer end if it does not cross there.
double rising_root(const std::function<double(double)>& function, double low, double high, double tolerance);

/// The last value on the way from `good` to `bad` for which `holds` is true, to within `tolerance`.
double last_that_holds(const std::function<bool(double)>& holds, double good, double bad, double tolerance);

}  // namespace keelway
