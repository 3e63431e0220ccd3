// Chooses colours and shapes for what a map describes by name and number.
#ifndef SPANLAB_DATASETS_MAP_LOOKS_H_
#define SPANLAB_DATASETS_MAP_LOOKS_H_

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "datasets/map/level.h"
#include "datasets/map/map.h"
#include "kernels/cga.h"

namespace spanlab::map {

// Floors and ceilings take the three dark dithers, and walls the bright ones
// and white. These two are left.
inline constexpr Colour kSkyColour = Dither(1, 1);
inline constexpr Colour kBarColour = Dither(2, 2);

// The colour of each sector's floor, or else ceiling. Its flat and light
// choose it, unless a neighbour that looks different has taken that colour.
std::vector<Colour> PlaneColours(const Map& map, bool floors);

// The same for walls, whose neighbours are those that share a vertex.
class WallColours {
 public:
  Colour Choose(Spot from, Spot to, const std::string& texture, int light);

 private:
  struct Painted {
    Spot along;
    uint32_t look = 0;
    size_t colour = 0;
  };
  std::map<Spot, std::vector<Painted>> at_vertex_;
};

// A thing's sprite, standing at height 0. None for those that are absent or
// only mark a place, such as a player's start.
std::optional<Sprite> SpriteOf(const Thing& thing);

}  // namespace spanlab::map

#endif  // SPANLAB_DATASETS_MAP_LOOKS_H_
