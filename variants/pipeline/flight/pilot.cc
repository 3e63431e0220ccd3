#include "variants/pipeline/flight/pilot.h"

#include <algorithm>

#include "kernels/sine.h"
#include "variants/registry.h"

namespace spanlab::collide {
namespace {

static_assert(kShipRadius.raw <= kMostRadius &&
              kBulletRadius.raw >= kLeastRadius);

// In a frame. Thrust is a quarter of a unit, and drag takes an eighth.
constexpr int kTurnRate = 1280;
constexpr int kLift = 40;
constexpr int kReloadFrames = 5;
// In world units.
constexpr int kBulletSpeed = 3;
constexpr int kChaseDistance = 4;

constexpr int kChaseHeight = 800;
constexpr int kMostChaseSpeed = 700;

// One world unit along a heading, times a fraction, rounded down.
Vector Ahead(uint16_t heading, int times, int shift = 0) {
  const int angle = heading >> kPoseAngleShift;
  return {static_cast<int16_t>(Sine(angle).raw * times >> shift), 0,
          static_cast<int16_t>(-Cosine(angle).raw * times >> shift)};
}

// Rounds towards 0, so that the ship comes to rest.
int16_t Dragged(int speed) { return static_cast<int16_t>(speed * 7 / 8); }

}  // namespace

Pilot::Pilot(const Scene& scene, const Choice& choice)
    : flight_(*scene.flight), collide_(MakeVariant<Collide>(choice)) {
  set_assembly_path("variants/pipeline/flight/pilot.asm");
  collide_->Prepare(flight_.walls, choice);
  start_.ship.position =
      VectorOf(scene.objects[Flight::kShip].motion.start.position);
  start_.camera.position = VectorOf(scene.camera.start.position);
  start_.heading = start_.camera_heading = scene.camera.start.yaw;
  Restart();
}

uint32_t Pilot::Advance() {
  const Flight::Order& order = flight_.script[state_.order];
  if (++state_.order_frames_done == order.frames) {
    state_.order_frames_done = 0;
    state_.order = (state_.order + 1) % flight_.script.size();
  }
  return Fly(order.controls);
}

uint32_t Pilot::Fly(uint16_t controls) {
  const auto held = [&](int control) { return controls & control ? 1 : 0; };
  state_.heading =
      static_cast<uint16_t>(state_.heading + kTurnRate * (held(Flight::kRight) -
                                                          held(Flight::kLeft)));
  Vector thrust =
      Ahead(state_.heading, held(Flight::kAhead) - held(Flight::kAstern), 2);
  thrust[1] = static_cast<int16_t>(
      kLift * (held(Flight::kClimb) - held(Flight::kDive)));
  Vector& velocity = state_.ship.velocity;
  for (int16_t& speed : velocity) speed = Dragged(speed);
  velocity = Sum(velocity, thrust);
  const uint32_t contacts = collide_->Slide(state_.ship);
  Chase();

  if (state_.reloading > 0) {
    --state_.reloading;
  } else if (held(Flight::kFire) != 0) {
    Fire();
  }
  for (Bullet& bullet : state_.bullets) {
    if (bullet.flying) bullet.flying = !collide_->Shoot(bullet.body);
  }
  return contacts;
}

// The camera is a sphere too, so that it stays in the cave. It goes half way to
// its place behind the ship.
void Pilot::Chase() {
  const auto lag = static_cast<int16_t>(state_.heading - state_.camera_heading);
  state_.camera_heading =
      static_cast<uint16_t>(state_.camera_heading + (lag >> 1));
  Vector behind = Ahead(state_.camera_heading, -kChaseDistance);
  behind[1] = kChaseHeight;
  const Vector goal = Sum(state_.ship.position, behind);
  Body& camera = state_.camera;
  for (size_t i = 0; i < 3; ++i) {
    const auto gap = static_cast<int16_t>(goal[i] - camera.position[i]);
    camera.velocity[i] = static_cast<int16_t>(
        std::clamp(gap >> 1, -kMostChaseSpeed, kMostChaseSpeed));
  }
  collide_->Slide(camera);
}

void Pilot::Fire() {
  for (Bullet& bullet : state_.bullets) {
    if (bullet.flying) continue;
    bullet = {{state_.ship.position, Ahead(state_.heading, kBulletSpeed),
               kBulletRadius.raw, state_.ship.cell},
              state_.heading,
              true};
    state_.reloading = kReloadFrames;
    return;
  }
}

absl::Status Pilot::PackNeeds(AsmSource& source) const {
  source.Define("FLIGHT_TURN_RATE", kTurnRate);
  source.Define("FLIGHT_LIFT", kLift);
  source.Define("FLIGHT_RELOAD_FRAMES", kReloadFrames);
  source.Define("FLIGHT_BULLETS", Flight::kBullets);
  source.Define("FLIGHT_BULLET_RADIUS", kBulletRadius.raw);
  source.Define("FLIGHT_BULLET_SPEED", kBulletSpeed);
  source.Define("FLIGHT_CHASE_DISTANCE", kChaseDistance);
  source.Define("FLIGHT_CHASE_HEIGHT", kChaseHeight);
  source.Define("FLIGHT_MOST_CHASE_SPEED", kMostChaseSpeed);
  source.Define("FLIGHT_START_HEADING", start_.heading);
  source.Define("FLIGHT_ANGLE_SHIFT", kPoseAngleShift);
  source.Define("FLIGHT_QUARTER_TURN", kTurn / 4);
  using Order = Flight::Order;
  SPANLAB_ASM_FIELD(source, Order, frames);
  SPANLAB_ASM_FIELD(source, Order, controls);
  SPANLAB_ASM_SIZE(source, Order);
  PackSineTable(source);
  source.Line("section .data");
  source.Data("flight_start", std::array{start_.ship, start_.camera});
  source.Data("flight_script", flight_.script);
  source.Line("flight_script_end:");
  return collide_->Pack(source);
}

}  // namespace spanlab::collide
