// The game in a flight: a ship, the camera that chases it, and its bullets.
#ifndef SPANLAB_VARIANTS_PIPELINE_FLIGHT_PILOT_H_
#define SPANLAB_VARIANTS_PIPELINE_FLIGHT_PILOT_H_

#include <array>
#include <cstdint>
#include <memory>

#include "datasets/flight/flight.h"
#include "variants/collide/collide.h"

namespace spanlab::collide {

struct Bullet {
  Body body{.radius = kBulletRadius.raw};
  uint16_t heading = 0;
  bool flying = false;
};

// All that changes. Headings are camera yaws.
struct FlightState {
  Body ship{.radius = kShipRadius.raw};
  Body camera{.radius = kShipRadius.raw};
  std::array<Bullet, Flight::kBullets> bullets;
  uint16_t heading = 0;
  uint16_t camera_heading = 0;
  int reloading = 0;  // frames until the next shot
  size_t order = 0;   // of the script
  int order_frames_done = 0;
};

// Its twin has flight_advance, flight_fly, flight_init and the state.
class Pilot final : public Twin {
 public:
  // `scene` is a flight, and outlives this object.
  Pilot(const Scene& scene, const Choice& choice);

  const FlightState& state() const { return state_; }
  void Restart() { state_ = start_; }

  // Plays a frame of the script. Gives the ship's Contact bits.
  uint32_t Advance();
  // Plays a frame with these Flight::Control bits.
  uint32_t Fly(uint16_t controls);

 private:
  absl::Status PackNeeds(AsmSource& source) const override;
  void Chase();
  void Fire();

  const Flight& flight_;
  std::unique_ptr<Collide> collide_;
  FlightState start_;
  FlightState state_;
};

}  // namespace spanlab::collide

#endif  // SPANLAB_VARIANTS_PIPELINE_FLIGHT_PILOT_H_
