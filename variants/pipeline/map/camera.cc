#include "variants/pipeline/map/camera.h"

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "kernels/sine.h"

namespace spanlab::world {
namespace {

// For each 60th of a second.
constexpr int kWalkingUnits = 3;
constexpr int kTurningSteps = 8;
constexpr int kShearingRows = 1;

constexpr int kSixtiethsASubstep = 4;
static_assert(kSixtiethsASubstep * kWalkingUnits < map::kPlayerRadius,
              "a longer substep could pass through a wall");

// Whether the player's box, along one axis, has some of `from` to `to`.
bool BoxReaches(int centre, int from, int to) {
  return std::min(from, to) < centre + map::kPlayerRadius &&
         std::max(from, to) > centre - map::kPlayerRadius;
}

int RadiusBySign(int sign) {
  return sign < 0 ? -map::kPlayerRadius : map::kPlayerRadius;
}

}  // namespace

void Camera::Place(const map::Stance& stance) {
  stance_ = stance;
  FindSector(stance.at());
}

void Camera::Steer(Keys keys, int sixtieths) {
  for (; sixtieths > 0; sixtieths -= kSixtiethsASubstep) {
    const int time = std::min(sixtieths, kSixtiethsASubstep);
    const auto held = [&](Keys adds, Keys takes) {
      return time * KeyBalance(keys, adds, takes);
    };
    stance_.heading = static_cast<int16_t>(
        (stance_.heading + kTurningSteps * held(kKeyLeft, kKeyRight)) &
        (kTurn - 1));
    const int shear =
        stance_.shear + kShearingRows * held(kKeyPageUp, kKeyPageDown);
    if (std::abs(shear) <= map::kMaxShear) {
      stance_.shear = static_cast<int16_t>(shear);
    }
    Walk(kWalkingUnits * held(kKeyUp, kKeyDown));
  }
}

// A step that a wall stops is tried along each axis, to slide.
void Camera::Walk(int units) {
  if (units == 0) return;
  const map::Spot fine = rests_ + map::Spot{Cosine(stance_.heading).raw * units,
                                            Sine(stance_.heading).raw * units};
  rests_ = {fine.x & 0xff, fine.y & 0xff};
  const map::Spot step{fine.x >> 8, fine.y >> 8};
  if (TryStep(step)) return;
  TryStep({step.x, 0});
  TryStep({0, step.y});
}

bool Camera::TryStep(map::Spot step) {
  for (const map::Wall& wall : level_->walls) {
    if (Stops(wall, step)) return false;
  }
  // The camera may not stand on a line, so it may go a unit further.
  for (const map::Spot further : {map::Spot{0, 0}, {1, 0}, {0, 1}}) {
    const map::Spot target = stance_.at() + step + further;
    if (!FindSector(target)) continue;
    stance_.x = static_cast<int16_t>(target.x);
    stance_.y = static_cast<int16_t>(target.y);
    return true;
  }
  return false;
}

// It does if it blocks, the player is in front of it and nearing it, and the
// player's box would reach it.
bool Camera::Stops(const map::Wall& wall, map::Spot step) const {
  const map::Spot target = stance_.at() + step;
  const auto [from, along] = wall.axis;
  const map::Spot to = level_->vertices[wall.to];
  // The corner of the box that is farthest behind the wall.
  const map::Spot corner =
      target + map::Spot{-RadiusBySign(along.y), RadiusBySign(along.x)};
  return wall.blocks && BoxReaches(target.x, from.x, to.x) &&
         BoxReaches(target.y, from.y, to.y) && map::Cross(step, along) < 0 &&
         wall.axis.Side(stance_.at()) >= 0 && wall.axis.Side(corner) < 0;
}

// The camera is most often in the sector that it was in.
bool Camera::FindSector(map::Spot spot) {
  if (level_->PlaceIn(sector_, spot) == map::Place::kInside) return true;
  const std::optional<uint32_t> found = level_->SectorAt(spot);
  sector_ = found.value_or(sector_);
  return found.has_value();
}

void Camera::PackConstants(AsmSource& source) {
  source.Define("MAP_WALKING_UNITS", kWalkingUnits);
  source.Define("MAP_TURNING_STEPS", kTurningSteps);
  source.Define("MAP_SHEARING_ROWS", kShearingRows);
  source.Define("MAP_SIXTIETHS_A_SUBSTEP", kSixtiethsASubstep);
  source.Define("MAP_MAX_SHEAR", map::kMaxShear);
  source.Define("MAP_PLAYER_RADIUS", map::kPlayerRadius);
}

}  // namespace spanlab::world
