#include "variants/common/map/level/level_records.h"

#include "absl/strings/str_cat.h"
#include "datasets/map/level.h"

namespace spanlab::world::packed {

void PackLayouts(AsmSource& source) {
  SPANLAB_ASM_FIELD(source, Point, sight);
  SPANLAB_ASM_FIELD(source, Point, depth);
  SPANLAB_ASM_FIELD(source, Point, scale);
  SPANLAB_ASM_SIZE(source, Point);
  int64_t field = offsetof(Point, reach);
  for (const char* way : {"east", "north", "west", "south"}) {
    source.Define(absl::StrCat("Point.", way, "ward"), field);
    field += sizeof(Reach::value_type);
  }

  SPANLAB_ASM_FIELD(source, CutPoint, x_fraction);
  SPANLAB_ASM_FIELD(source, CutPoint, y_fraction);

  SPANLAB_ASM_FIELD(source, Wall, frame);
  SPANLAB_ASM_FIELD(source, Wall, seen);
  SPANLAB_ASM_FIELD(source, Wall, from);
  SPANLAB_ASM_FIELD(source, Wall, to);
  SPANLAB_ASM_FIELD(source, Wall, room);
  SPANLAB_ASM_FIELD(source, Wall, back);
  SPANLAB_ASM_FIELD(source, Wall, first_bar);
  SPANLAB_ASM_FIELD(source, Wall, flags);
  SPANLAB_ASM_FIELD(source, Wall, bars);
  SPANLAB_ASM_FIELD(source, Wall, x);
  SPANLAB_ASM_FIELD(source, Wall, y);
  SPANLAB_ASM_FIELD(source, Wall, along_x);
  SPANLAB_ASM_FIELD(source, Wall, along_y);
  SPANLAB_ASM_FIELD(source, Wall, to_x);
  SPANLAB_ASM_FIELD(source, Wall, to_y);
  SPANLAB_ASM_FIELD(source, Wall, fill);
  SPANLAB_ASM_FIELD(source, Wall, routine);
  SPANLAB_ASM_FIELD(source, Wall, heights);
  SPANLAB_ASM_FIELD(source, Wall, colours);
  SPANLAB_ASM_SIZE(source, Wall);

  SPANLAB_ASM_FIELD(source, Area, frame);
  SPANLAB_ASM_FIELD(source, Area, west);
  SPANLAB_ASM_FIELD(source, Area, south);
  SPANLAB_ASM_FIELD(source, Area, east);
  SPANLAB_ASM_FIELD(source, Area, north);
  SPANLAB_ASM_FIELD(source, Area, first_wall);
  SPANLAB_ASM_FIELD(source, Area, segs);
  SPANLAB_ASM_FIELD(source, Area, eye);
  SPANLAB_ASM_SIZE(source, Area);

  SPANLAB_ASM_FIELD(source, SegList, seen);
  SPANLAB_ASM_SIZE(source, SegList);

  SPANLAB_ASM_FIELD(source, Room, frame);
  SPANLAB_ASM_FIELD(source, Room, seen);
  SPANLAB_ASM_FIELD(source, Room, sprites);

  SPANLAB_ASM_FIELD(source, Sprite, range);
  SPANLAB_ASM_FIELD(source, Sprite, number);
  SPANLAB_ASM_FIELD(source, Sprite, x);
  SPANLAB_ASM_FIELD(source, Sprite, y);
  SPANLAB_ASM_FIELD(source, Sprite, bottom);
  SPANLAB_ASM_FIELD(source, Sprite, top);
  SPANLAB_ASM_FIELD(source, Sprite, colour);
  SPANLAB_ASM_FIELD(source, Sprite, radius);
  SPANLAB_ASM_FIELD(source, Sprite, shape);

  SPANLAB_ASM_FIELD(source, Seg, from);
  SPANLAB_ASM_FIELD(source, Seg, to);
  SPANLAB_ASM_FIELD(source, Seg, wall);
  SPANLAB_ASM_SIZE(source, Seg);

  SPANLAB_ASM_FIELD(source, Branch, trust);
  SPANLAB_ASM_FIELD(source, Branch, reach);
  SPANLAB_ASM_SIZE(source, Branch);

  SPANLAB_ASM_FIELD(source, AxisFork, greater);
  SPANLAB_ASM_FIELD(source, AxisFork, lesser);

  SPANLAB_ASM_FIELD(source, SlantedFork, x);
  SPANLAB_ASM_FIELD(source, SlantedFork, along_y);
  SPANLAB_ASM_FIELD(source, SlantedFork, front);
  SPANLAB_ASM_FIELD(source, SlantedFork, back);

  source.Define("MAP_WALL_OUTERMOST", kOutermost);
  source.Define("MAP_WALL_OPENS_ON_ALL", kOpensOnAll);
  source.Define("MAP_WALL_UPPER_STEP", kUpperStep);
  source.Define("MAP_WALL_LOWER_STEP", kLowerStep);
  source.Define("MAP_WALL_SOLID", kSolid);
  source.Define("MAP_WALL_INVISIBLE", kInvisible);
  source.Define("MAP_WALL_BLOCKS", kBlocks);
  source.Define("MAP_WALL_SKY", kSky);
  source.Define("MAP_BAND_CEILING", map::kCeiling);
  source.Define("MAP_BAND_FLOOR", map::kFloor);
  source.Define("MAP_BAND_UPPER_STEP", map::kUpperStep);
  source.Define("MAP_BAND_LOWER_STEP", map::kLowerStep);
  source.Define("MAP_SHAPE_BOX", static_cast<int>(map::Shape::kBox));
  source.Define("MAP_SHAPE_DIAMOND", static_cast<int>(map::Shape::kDiamond));
}

}  // namespace spanlab::world::packed
