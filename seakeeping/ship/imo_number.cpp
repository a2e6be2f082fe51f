#include "seakeeping/ship/imo_number.hpp"

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace keelway {

std::string checked_imo_number(const std::string& typed) {
  std::string digits = replace_all(replace_all(lower_case(typed), "imo", ""), " ", "");
  if (digits.size() != 7 || digits.find_first_not_of("0123456789") != std::string::npos)
    throw InputError("an IMO number has seven digits");
  // The first six digits, weighted 7 down to 2, add up to a number that ends in the seventh.
  int sum = 0;
  for (std::size_t i = 0; i < 6; ++i) sum += (digits[i] - '0') * static_cast<int>(7 - i);
  if (sum % 10 != digits.back() - '0') throw InputError("the check digit of {} is wrong", digits);
  return digits;
}

}  // namespace keelway
