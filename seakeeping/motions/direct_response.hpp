#pragma once

#include "seakeeping/motions/response.hpp"
#include "seakeeping/motions/strip_theory.hpp"

namespace keelway {

/// Sums the spectra afresh for every question: exact, and some 100,000 times slower than the tables.
class DirectResponse : public Response {
 public:
  explicit DirectResponse(const Ship& ship, Crests crests = Crests::Short)
      : ship_(ship), theory_(ship), crests_(crests) {}

  [[nodiscard]] Variances variances(std::span<const Encounter> sea, Speed speed) const override;
  [[nodiscard]] Drag drag(std::span<const Encounter> sea, Speed speed) const override;

 private:
  Ship ship_;
  StripTheory theory_;
  Crests crests_;
};

}  // namespace keelway
