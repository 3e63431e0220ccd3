// The part of Canvas that draws things. A sprite is drawn in the windows
// through which a wall of its room is about to be drawn, if that wall is
// behind it.

#include <algorithm>
#include <cstdlib>
#include <functional>

#include "variants/common/map/canvas.h"

namespace spanlab::world {

Canvas::SeenSprite* Canvas::SeeSprite(uint32_t index) {
  SpriteState& state = sprites_[index];
  if (state.frame == view_.frame()) return state.seen;
  state = {view_.frame()};
  const map::Sprite& sprite = level_.sprites[index];
  const map::Spot offset = sprite.at - view_.at();
  const int range = sprite.radius * map::kSpriteRangeInRadii;
  if (std::max(offset.x, offset.y) >= range ||
      std::min(offset.x, offset.y) < -range) {
    return nullptr;
  }
  const Fixed<24, 8> ahead = view_.Ahead(sprite.at);
  const int aside = view_.Aside(sprite.at).raw;
  const int units = ahead.raw >> 8;
  if (units < map::kNearestSprite ||
      ((aside < 0 ? ~aside : aside) >> 8) >= units + sprite.radius) {
    return nullptr;
  }
  const Depth depth = view_.DepthOf(ahead);
  const auto columns_for = [&](int length) {
    return depth.code < Depth::kFar
               ? (length >> 1) * 255 / depth.code
               : (length >> 8) * 127 / (depth.code - Depth::kFar);
  };
  const int middle = kColumns / 2 + columns_for(aside);
  const int half = columns_for(sprite.radius << 8);
  const Columns screen{0, kDrawnColumns};
  const Columns all = screen & Columns{middle - half - 1, middle + half};
  const int top = view_.RowOf(sprite.top, depth);
  const int bottom = view_.RowOf(sprite.bottom, depth);
  if (all.empty() || top == bottom) return nullptr;

  SeenSprite seen{index, depth.code, all, {}};
  const auto line = [&](Columns columns, int left, int right) {
    return lines_.Add(Line::Through(columns, left, right, view_.rows()));
  };
  if (sprite.shape == map::Shape::kBox || half < kLeastShapedHalfWidth) {
    seen.parts[0] = {all, {line(all, top, top), line(all, bottom, bottom)}};
    return state.seen = sprites_seen_.Add(seen);
  }
  // How far the top and bottom come in, from the middle to the sides.
  const bool diamond = sprite.shape == map::Shape::kDiamond;
  const int fall = (bottom - top) / (diamond ? 2 : 4);
  for (const size_t side : {0U, 1U}) {
    const Columns columns =
        all & (side == 0 ? Columns{0, middle} : Columns{middle, kDrawnColumns});
    if (columns.empty()) continue;
    const int left = fall * std::abs(columns.first + 1 - middle) / half;
    const int right = fall * std::abs(columns.end - middle) / half;
    seen.parts[side] = {columns,
                        {line(columns, top + left, top + right),
                         diamond ? line(columns, bottom - left, bottom - right)
                                 : line(columns, bottom, bottom)}};
  }
  return state.seen = sprites_seen_.Add(seen);
}

void Canvas::DrawSprites(const map::Wall& wall, const SeenWall& seen_wall,
                         Columns columns, Windows::Run run) {
  const map::Room& room = level_.rooms[level_.areas[wall.sector].room];
  for (const uint32_t index : room.sprites) {
    SeenSprite* seen = SeeSprite(index);
    if (seen == nullptr) continue;
    const Columns shared = columns & seen->pending;
    const map::Sprite& sprite = level_.sprites[index];
    if (shared.empty() || seen->depth >= seen_wall.farthest ||
        (seen->depth >= seen_wall.nearest && wall.axis.Side(sprite.at) <= 0)) {
      continue;
    }
    const bool first_patches = seen->patches == nullptr;
    for (const SeenSprite::Part& part : seen->parts) {
      if ((shared & part.columns).empty()) continue;
      Windows copy(panes_);
      const Windows::Run inside = copy.Copy(run, shared & part.columns);
      for (const Rim rim : {kTop, kBottom}) {
        copy.Narrow(inside, rim, *part.rims[rim], {}, nullptr);
      }
      Windows::Fill(inside, sprite.colour, &seen->patches);
    }
    if (first_patches && seen->patches != nullptr) {
      sprites_drawn_.push_back(seen);
    }
    // Any later window in these columns lies within this one.
    if (shared.first == seen->pending.first) {
      seen->pending.first = shared.end;
    } else if (shared.end == seen->pending.end) {
      seen->pending.end = shared.first;
    }
  }
}

void Canvas::OutlineSprites(RenderList& list) {
  std::ranges::sort(sprites_drawn_, std::greater(), [](const SeenSprite* seen) {
    return std::pair(seen->depth, seen->index);
  });
  for (const SeenSprite* seen : sprites_drawn_) {
    outliner_.Outline(seen->patches, list);
  }
}

}  // namespace spanlab::world
