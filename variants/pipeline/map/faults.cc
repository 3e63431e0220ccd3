#include "variants/pipeline/map/faults.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "absl/strings/str_format.h"
#include "kernels/sine.h"
#include "variants/common/map/view/view.h"
#include "variants/pipeline/map/camera.h"

namespace spanlab {
namespace {

// Whether b has an end on each side of a's line.
bool Straddles(const map::Level& level, const map::Wall& a,
               const map::Wall& b) {
  const int64_t from = a.axis.Side(b.axis.from);
  const int64_t to = a.axis.Side(level.vertices[b.to]);
  return (from < 0 && to > 0) || (from > 0 && to < 0);
}

bool Collinear(const map::Wall& a, const map::Wall& b) {
  return a.axis.along == b.axis.along && a.axis.Side(b.axis.from) == 0;
}

// The walls that face the camera in a column, nearest first.
std::vector<const map::Wall*> WallsInColumn(const MapScene& scene,
                                            const map::Stance& stance,
                                            int column) {
  world::View view(scene, kRows);
  view.Place(stance, 0);
  std::vector<const map::Wall*> walls;
  for (const map::Wall& wall : scene.level.walls) {
    const world::Columns columns = view.ColumnsOf(wall, wall.from, wall.to);
    if (columns.first <= column && column < columns.end) walls.push_back(&wall);
  }
  const double angle = stance.heading * 2 * std::numbers::pi / kTurn -
                       std::atan((column - 127) / kFocalColumns.ToDouble());
  std::ranges::stable_sort(walls, {}, [&](const map::Wall* wall) {
    const map::Spot along = wall->axis.along;
    return std::abs(static_cast<double>(wall->axis.Side(stance.at())) /
                    (along.x * std::sin(angle) - along.y * std::cos(angle)));
  });
  // The column's own ray is not quite that one, which shows at a vertex.
  for (size_t i = 1; i < walls.size(); ++i) {
    for (size_t j = i;
         j > 0 && world::IsNearer(scene.level, *walls[j], *walls[j - 1]); --j) {
      std::swap(walls[j], walls[j - 1]);
    }
  }
  return walls;
}

map::Stance StanceAfter(const MapScene& scene, int frames, const Moves& moves) {
  world::Camera camera(scene.level);
  int steps = 0;
  camera.Place(scene.StanceAt(steps));
  for (int frame = 1; frame <= frames; ++frame) {
    const auto [length, keys] = MoveBefore(frame, moves);
    if (keys) camera.Steer(*keys, length);
    for (int step = 0; !keys && step < length; ++step) {
      camera.Place(scene.StanceAt(++steps));
    }
  }
  return camera.stance();
}

}  // namespace

std::optional<MapFault> FindMapFault(const MapScene& scene,
                                     const map::Stance& stance, int column) {
  const map::Level& level = scene.level;
  const std::vector<const map::Wall*> walls =
      WallsInColumn(scene, stance, column);
  uint32_t sector = level.SectorAt(stance.at()).value_or(0);
  std::string entry = "the camera";
  for (const map::Wall* wall : walls) {
    for (const map::Wall* other : walls) {
      if (other->linedef != wall->linedef && Collinear(*wall, *other)) {
        return MapFault{MapFault::kOverlappingLines,
                        absl::StrFormat("linedefs %d and %d lie on one another",
                                        wall->linedef, other->linedef)};
      }
    }
    for (const map::Wall& other : level.walls) {
      if (Straddles(level, *wall, other) && Straddles(level, other, *wall)) {
        return MapFault{MapFault::kCrossingLines,
                        absl::StrFormat("linedefs %d and %d cross",
                                        wall->linedef, other.linedef)};
      }
    }
    if (wall->sector != sector) {
      return MapFault{
          MapFault::kMixedSectors,
          absl::StrFormat("%s has sector %d, but the next line, linedef %d, "
                          "has sector %d on that side",
                          entry, sector, wall->linedef, wall->sector)};
    }
    if (wall->solid()) return std::nullopt;
    sector = wall->back;
    entry = absl::StrFormat("the far side of linedef %d", wall->linedef);
  }
  return MapFault{
      MapFault::kOpenSector,
      absl::StrFormat("%s has sector %d, which no line closes", entry, sector)};
}

std::string ExplainMapMismatch(const Scene& scene, int frame, int column,
                               const Moves& moves) {
  if (!scene.map) return "";
  const std::optional<MapFault> fault =
      FindMapFault(*scene.map, StanceAfter(*scene.map, frame, moves), column);
  return fault ? fault->text : "";
}

}  // namespace spanlab
