#include "tests/support/buoy_trials.hpp"

#include "seakeeping/monitor/sea_simulator.hpp"
#include "seakeeping/monitor/wave_buoy.hpp"
#include "tests/support/fixtures.hpp"

namespace keelway::test {

std::vector<BuoyTrial> buoy_trials(const std::string& ship, double response_error, unsigned seed) {
  const ShipModel model = sample_model(ship);
  const WaveBuoy buoy(model.ship());
  std::vector<BuoyTrial> trials;
  for (const Duration period : {seconds(9), seconds(11), seconds(13)}) {
    for (const Angle from : {degrees(0), degrees(30), degrees(315)}) {
      const Conditions conditions{.sea = {{metres(4), period, from}}};
      SeaSimulator simulator(model.ship(), 100 * seed + static_cast<unsigned>(trials.size()), response_error);
      simulator.sail_in(conditions, model.on(conditions, {}).at_speed(knots(12)));
      MotionRecord record{.speed = knots(12)};
      for (int i = 0; i < 2400; ++i) {
        const auto values = simulator.next();
        for (const auto& [samples, sensor] :
             {std::pair(&record.roll, Sensor::Roll), {&record.pitch, Sensor::Pitch}, {&record.heave, Sensor::Heave}})
          samples->push_back(static_cast<float>(values.at(static_cast<std::size_t>(sensor))));
      }
      const SeaState sea = buoy.estimate(record).value_or(SeaEstimate()).sea;
      trials.push_back({sea.height() / metres(4) - 1, sea.dominant().peak_period / period - 1,
                        turn_between(from, sea.dominant().from)});
    }
  }
  return trials;
}

}  // namespace keelway::test
