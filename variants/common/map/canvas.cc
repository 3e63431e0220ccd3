#include "variants/common/map/canvas.h"

#include <algorithm>

namespace spanlab::world {

Canvas::Canvas(const MapScene& scene, int rows)
    : level_(scene.level),
      view_(scene, rows),
      screen_top_(Line::Level(0)),
      screen_bottom_(Line::Level(rows)),
      walls_(level_.walls.size()),
      sprites_(level_.sprites.size()) {
  sprites_drawn_.reserve(sprites_.size());
}

void Canvas::Begin(const map::Stance& stance, int eye) {
  view_.Place(stance, eye);
  panes_.Clear();
  lines_.Clear();
  sprites_seen_.Clear();
  sprites_drawn_.clear();
  walls_seen_ = 0;
  patches_ = nullptr;
  windows_.Open(screen_top_, screen_bottom_);
}

const Canvas::SeenWall& Canvas::See(uint32_t index) {
  SeenWall& seen = walls_[index];
  if (seen.frame == view_.frame()) return seen;
  ++walls_seen_;
  const map::Wall& wall = level_.walls[index];
  seen = {view_.frame(), view_.ColumnsOf(wall, wall.from, wall.to)};
  if (seen.columns.empty()) return seen;
  const Depth left = view_.DepthOfEnd(wall, false);
  const Depth right = view_.DepthOfEnd(wall, true);
  seen.nearest = std::min(left.code, right.code);
  seen.farthest = std::max(left.code, right.code);
  for (const map::Band band :
       {map::kCeiling, map::kFloor, map::kUpperStep, map::kLowerStep}) {
    const int height = wall.heights[band];
    // A plane that faces away lies behind the step that leads to it.
    if (!wall.Has(band) ||
        (band == map::kCeiling && height <= view_.eye() && !wall.sky) ||
        (band == map::kFloor && height >= view_.eye())) {
      continue;
    }
    const auto [first_row, last_row] = view_.RowsOf(height, left, right);
    seen.lines[band] = lines_.Add(
        Line::Through(seen.columns, first_row, last_row, view_.rows()));
  }
  return seen;
}

void Canvas::DrawWall(uint32_t index, Columns columns) {
  const map::Wall& wall = level_.walls[index];
  const SeenWall& seen = See(index);
  // A rounded cut can give a column to the seg of a wall that has none.
  if (seen.columns.empty()) return;
  const Windows::Run run = windows_.Select(columns);
  DrawSprites(wall, seen, columns, run);
  for (size_t band = 0; band < map::kBands; ++band) {
    if (seen.lines[band] == nullptr) continue;
    windows_.Narrow(run, band % 2 == 0 ? kTop : kBottom, *seen.lines[band],
                    wall.colours[band], &patches_);
  }
  if (wall.solid()) {
    Windows::Fill(run, wall.fill, &patches_);
    return;
  }
  Windows::Mend(run);
  if (wall.bar_ends > 0) DrawBars(wall, columns);
}

void Canvas::DrawBars(const map::Wall& wall, Columns columns) {
  for (uint32_t end = 0; end < wall.bar_ends; end += 2) {
    const uint32_t left = wall.first_bar_end + end;
    const Columns bar = columns & view_.ColumnsOf(wall, left, left + 1);
    if (!bar.empty()) Windows::Fill(windows_.Select(bar), wall.fill, &patches_);
  }
}

void Canvas::Finish(RenderList& list) {
  list.edges.clear();
  list.chains.clear();
  list.polygons.clear();
  // Even where a broken map leaves a window open, the patches tile the screen.
  Windows::Fill(windows_.Select({0, kDrawnColumns}), kBackground, &patches_);
  outliner_.Outline(patches_, list);
  list.disjoint = list.polygons.size();
  OutlineSprites(list);
}

}  // namespace spanlab::world
