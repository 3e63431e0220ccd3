// Foresees on the desktop what frames take of the pools that end a program
// through out_of_room when they are full.
#ifndef SPANLAB_BENCH_SHIP_POOLS_H_
#define SPANLAB_BENCH_SHIP_POOLS_H_

#include <cstdint>
#include <functional>
#include <vector>

#include "absl/status/statusor.h"
#include "bench/dos/program/program.h"
#include "datasets/scene.h"
#include "variants/choice.h"
#include "variants/render_list.h"

namespace spanlab {

struct CountedPool {
  const char* contents;  // such as "bytes of polygons"
  int64_t room;
  // No less than the program takes to draw the list.
  std::function<int64_t(const RenderList&)> need;
};

// Those of a program that draws objects or a flight. A map's twin keeps records
// that the desktop has no count of, so its walk is played instead.
std::vector<CountedPool> PoolsOf(const Program& program, const Choice& choice);

// What a step takes of the pool that it fills most.
struct PoolNeed {
  bool overfills() const { return amount > room; }
  bool FullerThan(const PoolNeed& other) const {
    return amount * other.room > other.amount * room;
  }

  int step = 0;
  const char* contents = "";
  int64_t amount = 0;
  int64_t room = 1;
};

// The needs of each of `steps`, which rise. A program may draw any step after
// any other, and the needs hold whichever it drew before.
absl::StatusOr<std::vector<PoolNeed>> CountNeeds(
    const Scene& scene, const Choice& choice,
    const std::vector<CountedPool>& pools, const std::vector<int>& steps);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_SHIP_POOLS_H_
