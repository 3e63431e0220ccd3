// Finds where a map's own data allows more than one picture.
#ifndef SPANLAB_VARIANTS_PIPELINE_MAP_FAULTS_H_
#define SPANLAB_VARIANTS_PIPELINE_MAP_FAULTS_H_

#include <optional>
#include <string>

#include "datasets/map/map_scene.h"
#include "datasets/scene.h"
#include "variants/moves.h"

namespace spanlab {

struct MapFault {
  enum Kind : uint8_t {
    kCrossingLines,
    kOverlappingLines,
    kMixedSectors,  // two sides that face one space name different sectors
    kOpenSector,    // a line is seen from behind, or none is
  };

  Kind kind;
  std::string text;  // names the linedefs and sectors
};

// The nearest fault that a column looks at before it meets a solid wall. With
// none, all the variants must draw that column alike.
std::optional<MapFault> FindMapFault(const MapScene& scene,
                                     const map::Stance& stance, int column);

// For a pixel on which two `world` variants differ: words that name the
// linedef or sector at fault. Empty if the scene is no map, or is blameless.
// The camera is where `moves` have taken it by that frame.
std::string ExplainMapMismatch(const Scene& scene, int frame, int column,
                               const Moves& moves = {});

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_PIPELINE_MAP_FAULTS_H_
