#include "variants/world/level_records.h"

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
  SPANLAB_ASM_FIELD(source, Room, figures);

  SPANLAB_ASM_FIELD(source, Figure, range);
  SPANLAB_ASM_FIELD(source, Figure, number);
  SPANLAB_ASM_FIELD(source, Figure, x);
  SPANLAB_ASM_FIELD(source, Figure, y);
  SPANLAB_ASM_FIELD(source, Figure, bottom);
  SPANLAB_ASM_FIELD(source, Figure, top);
  SPANLAB_ASM_FIELD(source, Figure, colour);
  SPANLAB_ASM_FIELD(source, Figure, radius);
  SPANLAB_ASM_FIELD(source, Figure, shape);

  SPANLAB_ASM_FIELD(source, Seg, from);
  SPANLAB_ASM_FIELD(source, Seg, to);
  SPANLAB_ASM_FIELD(source, Seg, wall);
  SPANLAB_ASM_SIZE(source, Seg);

  SPANLAB_ASM_FIELD(source, Branch, trust);
  SPANLAB_ASM_FIELD(source, Branch, reach);
  SPANLAB_ASM_SIZE(source, Branch);

  SPANLAB_ASM_FIELD(source, AxisFork, greater);
  SPANLAB_ASM_FIELD(source, AxisFork, lesser);

  SPANLAB_ASM_FIELD(source, SlantedFork, routine);
  SPANLAB_ASM_FIELD(source, SlantedFork, corner_x);
  SPANLAB_ASM_FIELD(source, SlantedFork, corner_y);
  SPANLAB_ASM_FIELD(source, SlantedFork, x);
  SPANLAB_ASM_FIELD(source, SlantedFork, along_x);
  SPANLAB_ASM_FIELD(source, SlantedFork, along_y);
  SPANLAB_ASM_FIELD(source, SlantedFork, near);
  SPANLAB_ASM_FIELD(source, SlantedFork, far);
  SPANLAB_ASM_FIELD(source, SlantedFork, front);
  SPANLAB_ASM_FIELD(source, SlantedFork, back);

  source.Define("WALL_OUTERMOST", kOutermost);
  source.Define("WALL_OPENS_ON_ALL", kOpensOnAll);
  source.Define("WALL_UPPER_STEP", kUpperStep);
  source.Define("WALL_LOWER_STEP", kLowerStep);
  source.Define("WALL_SOLID", kSolid);
  source.Define("WALL_INVISIBLE", kInvisible);
  source.Define("WALL_BLOCKS", kBlocks);
  source.Define("WALL_SKY", kSky);
  source.Define("BAND_CEILING", map::kCeiling);
  source.Define("BAND_FLOOR", map::kFloor);
  source.Define("BAND_UPPER_STEP", map::kUpperStep);
  source.Define("BAND_LOWER_STEP", map::kLowerStep);
  source.Define("SHAPE_BOX", static_cast<int>(map::Shape::kBox));
  source.Define("SHAPE_DIAMOND", static_cast<int>(map::Shape::kDiamond));
}

}  // namespace spanlab::world::packed
