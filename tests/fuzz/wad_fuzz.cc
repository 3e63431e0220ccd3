// Any bytes must give an error, or a map that every variant can draw.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>

#include "datasets/map/map_scene.h"
#include "variants/pipeline/map/map_renderer.h"
#include "variants/screen/common/trapezoids.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace spanlab;
  std::istringstream wad(std::string(data, data + size));
  // Planning a walk is slow, so only some inputs get one.
  SceneOptions options;
  if (size % 64 != 0) options.camera = {60, 20, static_cast<double>(size)};
  const absl::StatusOr<Scene> scene = ReadMapScene(wad, "", options);
  if (!scene.ok()) return 0;
  for (const map::Stance& stance : scene->map->walk) {
    if (!scene->map->level.SectorAt(stance.at())) std::abort();
  }
  for (const char* variant : {"bsp", "bsp-boxes", "portals"}) {
    world::MapRenderer renderer(*scene->map, {{{"world", variant}}, {}});
    const RenderList& list = renderer.Draw(scene->map->walk.back());
    int pixels = 0;
    for (size_t i = 0; i < list.disjoint; ++i) {
      ForEachSpan(list, list.polygons[i], 0xff,
                  [&](int /*row*/, int from, int to) { pixels += to - from; });
    }
    if (pixels != kRows * kDrawnColumns) std::abort();
  }
  return 0;
}
