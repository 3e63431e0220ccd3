#ifndef SPANLAB_BENCH_TARGETS_DESKTOP_H_
#define SPANLAB_BENCH_TARGETS_DESKTOP_H_

#include <functional>

#include "absl/status/status.h"
#include "datasets/scene.h"
#include "kernels/cga.h"
#include "variants/choice.h"
#include "variants/moves.h"

namespace spanlab {

// Sees CGA memory after each frame. An error ends the run, which returns it.
using FrameVisitor = std::function<absl::Status(int frame, const CgaMemory&)>;

// Draws frames 0 to `frames` with the C++ twins.
absl::Status DrawOnDesktop(const Scene& scene, const Choice& choice, int frames,
                           const FrameVisitor& visit, const Moves& moves = {});

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_DESKTOP_H_
