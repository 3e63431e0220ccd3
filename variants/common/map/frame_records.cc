#include "variants/common/map/frame_records.h"

#include <cstddef>

namespace spanlab::world::packed {

void PackFrameLayouts(AsmSource& source) {
  SPANLAB_ASM_FIELD(source, MapLine, routine);
  SPANLAB_ASM_FIELD(source, MapLine, colour);
  SPANLAB_ASM_FIELD(source, MapLine, ends);
  SPANLAB_ASM_FIELD(source, MapLine, top);
  SPANLAB_ASM_FIELD(source, MapLine, bottom);
  SPANLAB_ASM_FIELD(source, MapLine, x);
  SPANLAB_ASM_FIELD(source, MapLine, step);
  SPANLAB_ASM_FIELD(source, MapLine, slope);
  SPANLAB_ASM_FIELD(source, MapLine, seam);
  SPANLAB_ASM_SIZE(source, MapLine);

  SPANLAB_ASM_FIELD(source, MapBorder, line);
  SPANLAB_ASM_FIELD(source, MapBorder, left);
  SPANLAB_ASM_FIELD(source, MapBorder, right);
  SPANLAB_ASM_SIZE(source, MapBorder);
  source.Define("MapBorder.rows", offsetof(MapBorder, left));

  SPANLAB_ASM_FIELD(source, MapPane, next);
  SPANLAB_ASM_FIELD(source, MapPane, first);
  SPANLAB_ASM_FIELD(source, MapPane, end);
  SPANLAB_ASM_FIELD(source, MapPane, top);
  SPANLAB_ASM_FIELD(source, MapPane, bottom);
  SPANLAB_ASM_FIELD(source, MapPane, colour);
  SPANLAB_ASM_SIZE(source, MapPane);
  source.Define("MapPane.columns", offsetof(MapPane, first));

  SPANLAB_ASM_FIELD(source, MapSeenWall, columns);
  SPANLAB_ASM_FIELD(source, MapSeenWall, left);
  SPANLAB_ASM_FIELD(source, MapSeenWall, right);
  SPANLAB_ASM_FIELD(source, MapSeenWall, wall);
  SPANLAB_ASM_SIZE(source, MapSeenWall);

  SPANLAB_ASM_FIELD(source, SpriteSeen, next);
  SPANLAB_ASM_FIELD(source, SpriteSeen, pending);
  SPANLAB_ASM_FIELD(source, SpriteSeen, columns);
  SPANLAB_ASM_FIELD(source, SpriteSeen, sprite);
  SPANLAB_ASM_FIELD(source, SpriteSeen, colour);
  SPANLAB_ASM_FIELD(source, SpriteSeen, patches);
  SPANLAB_ASM_FIELD(source, SpriteSeen, rows);
  SPANLAB_ASM_FIELD(source, SpriteSeen, depth);
  SPANLAB_ASM_FIELD(source, SpriteSeen, drawn);
  SPANLAB_ASM_SIZE(source, SpriteSeen);

  SPANLAB_ASM_FIELD(source, SpritePart, columns);
  SPANLAB_ASM_FIELD(source, SpritePart, next);
  SPANLAB_ASM_SIZE(source, SpritePart);
}

}  // namespace spanlab::world::packed
