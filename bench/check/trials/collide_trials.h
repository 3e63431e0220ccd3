// Random input for the collide variants, and a rig for their twins.
#ifndef SPANLAB_BENCH_CHECK_TRIALS_COLLIDE_TRIALS_H_
#define SPANLAB_BENCH_CHECK_TRIALS_COLLIDE_TRIALS_H_

#include <cstdint>

#include "bench/check/trials/stage_tools.h"
#include "datasets/builtin/dice.h"
#include "variants/collide/collide.h"

namespace spanlab {

// A ball with spikes and crevices, of any size up to the world's, to be seen
// from within. A body of any radius is clear of it at the origin.
Mesh RandomCave(uint32_t seed);

// Changes a body's velocity before a frame: mostly by a steady thrust, which
// drives it along creases and into corners, and at times to any speed at all,
// or straight at a vertex.
class RandomPilot {
 public:
  RandomPilot(const Mesh& mesh, uint32_t seed) : mesh_(mesh), dice_(seed) {}

  void Steer(collide::Body& body);

 private:
  const Mesh& mesh_;
  Dice dice_;
  Vector3 thrust_;
};

// Slides a body from the origin and shoots copies of it, in C++ and on the
// simulator. DataLoss if they differ.
absl::Status CheckCollideTwin(const TwinTrial& trial, const Mesh& mesh,
                              int frames);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_CHECK_TRIALS_COLLIDE_TRIALS_H_
