#include "variants/pipeline/flight/flight_source.h"

#include <algorithm>
#include <utility>

#include "variants/pipeline/flight/pilot.h"
#include "variants/pipeline/objects/renderer.h"

namespace spanlab {
namespace {

// Ten frames of the flight a second, however many of them are drawn.
constexpr int kSixtiethsAFrame = 6;
constexpr int kMostOwed = 4 * kSixtiethsAFrame;

Point PlaceOfBody(const collide::Body& body) {
  return {{body.position[0]}, {body.position[1]}, {body.position[2]}};
}

// An object turns the other way from a camera.
Pose PoseOfBody(const collide::Body& body, uint16_t heading) {
  return {PlaceOfBody(body), static_cast<uint16_t>(-heading), 0};
}

class FlightSource final : public Source {
 public:
  FlightSource() {
    set_assembly_path("variants/pipeline/flight/flight_source.asm");
  }

  absl::Status Prepare(const Scene& scene, const Choice& choice) override {
    pilot_ = std::make_unique<collide::Pilot>(scene, choice);
    return renderer_.Prepare(scene, choice);
  }

  RenderLimits limits() const override { return renderer_.limits(); }

  void Advance() override { pilot_->Advance(); }

  void Steer(Keys keys, int sixtieths) override {
    // A key that is let go between two frames of the flight still counts.
    tapped_ |= keys;
    owed_ = std::min(owed_ + sixtieths, kMostOwed);
    for (; owed_ >= kSixtiethsAFrame; owed_ -= kSixtiethsAFrame) {
      pilot_->Fly(keys | std::exchange(tapped_, 0));
    }
  }

  const RenderList& Emit() override {
    const collide::FlightState& state = pilot_->state();
    renderer_.camera().position = PlaceOfBody(state.camera);
    renderer_.camera().yaw = state.camera_heading;
    const absl::Span<Placement> placements = renderer_.placements();
    placements[Flight::kShip].pose = PoseOfBody(state.ship, state.heading);
    for (size_t i = 0; i < Flight::kBullets; ++i) {
      const collide::Bullet& bullet = state.bullets[i];
      placements[Flight::kFirstBullet + i] = {
          PoseOfBody(bullet.body, bullet.heading), !bullet.flying};
    }
    return renderer_.Emit();
  }

 private:
  absl::Status PackNeeds(AsmSource& source) const override {
    source.Define("FLIGHT_SHIP_OBJECT", Flight::kShip);
    source.Define("FLIGHT_FIRST_BULLET_OBJECT", Flight::kFirstBullet);
    source.Define("STEP_SIXTIETHS", kSixtiethsAFrame);
    source.Define("FLIGHT_MOST_CAUGHT_UP", kMostOwed);
    RETURN_IF_ERROR(pilot_->Pack(source));
    return renderer_.Pack(source);
  }

  std::unique_ptr<collide::Pilot> pilot_;
  ObjectRenderer renderer_;
  int owed_ = 0;  // sixtieths that have passed and are not yet flown
  Keys tapped_ = 0;
};

}  // namespace

std::unique_ptr<Source> MakeFlightSource() {
  return std::make_unique<FlightSource>();
}

}  // namespace spanlab
