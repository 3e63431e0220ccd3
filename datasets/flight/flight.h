// A ship in a cave, and the controls that fly it.
#ifndef SPANLAB_DATASETS_FLIGHT_FLIGHT_H_
#define SPANLAB_DATASETS_FLIGHT_FLIGHT_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "datasets/scene.h"

namespace spanlab {

inline constexpr Fixed<8, 8> kShipRadius{463};
inline constexpr Fixed<8, 8> kBulletRadius{231};

// The scene's camera and its ship start at least kShipRadius from every wall.
struct Flight {
  // The same bits as the keys of variants/pipeline/pipeline.asm.
  enum Control : uint16_t {
    kLeft = 1 << 0,
    kRight = 1 << 1,
    kAhead = 1 << 2,
    kAstern = 1 << 3,
    kClimb = 1 << 4,
    kDive = 1 << 5,
    kFire = 1 << 6,
  };

  struct Order {
    uint16_t frames = 1;
    uint16_t controls = 0;
  };

  // Indices of Scene::objects. The cave's own objects follow the bullets.
  static constexpr size_t kShip = 0;
  static constexpr size_t kFirstBullet = 1;
  static constexpr size_t kBullets = 3;

  Mesh walls;                 // all that can be hit, in the world's coordinates
  std::vector<Order> script;  // it starts again after its last order
};

inline constexpr int kDefaultRocks = 5;
inline constexpr int kMostRocks = 48;

// A hall with so many stalagmites and stalactites.
Scene FlightScene(int rocks);

}  // namespace spanlab

#endif  // SPANLAB_DATASETS_FLIGHT_FLIGHT_H_
