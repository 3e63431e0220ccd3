#ifndef SPANLAB_BENCH_CHECK_TRIALS_RANDOM_LISTS_H_
#define SPANLAB_BENCH_CHECK_TRIALS_RANDOM_LISTS_H_

#include <cstdint>
#include <vector>

#include "variants/render_list.h"

namespace spanlab {

// No random list holds more.
inline constexpr RenderLimits kRandomListLimits = {.edges = 256,
                                                   .polygons = 128};

// Frames for a screen of `rows` rows. They come in episodes of a few frames:
// meshes that move and keep their edges' slots, alone or overlapping, with
// slivers, crossed edges and polygons that cover the screen. Now and then a
// frame is empty, repeats the last one, or has its slots shuffled. `disjoint`
// is most often as high as it can truthfully be. Most shapes claim to be a
// sheet, whether they are one or not.
std::vector<RenderList> RandomRenderLists(uint64_t seed, int frames, int rows);

// Frames whose disjoint polygons cover every drawn pixel, in any order, as a
// map's do. Some tiles are thin or empty, and a few polygons lie over them.
std::vector<RenderList> RandomTiledLists(uint64_t seed, int frames, int rows);

// How many polygons at the start of `list` neither overlap nor have crossed
// edges, found pixel by pixel.
size_t CountDisjoint(const RenderList& list);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_CHECK_TRIALS_RANDOM_LISTS_H_
