// A map drawn pixel by pixel in floating point. It shares only the choice of
// colours, bars and shapes with the renderer.
#ifndef SPANLAB_TESTS_VARIANTS_WORLD_RAY_CASTER_H_
#define SPANLAB_TESTS_VARIANTS_WORLD_RAY_CASTER_H_

#include <array>
#include <cstdint>
#include <vector>

#include "datasets/map/map_scene.h"
#include "variants/render_list.h"

namespace spanlab::world {

// By row, then column.
using Picture = std::vector<std::array<Colour, kColumns>>;

// With or without the sprites, which follow the disjoint polygons.
Picture Paint(const RenderList& list, bool sprites = true);

class RayCaster {
 public:
  // How many pixels from an edge a picture may differ.
  static constexpr int kSlack = 2;

  explicit RayCaster(const MapScene& scene);

  struct Tally {
    int64_t judged = 0;  // pixels that are not beside an edge
    int64_t wrong = 0;
  };
  void Judge(const Picture& picture, const map::Stance& stance, bool sprites,
             Tally& tally);

 private:
  struct Sample {
    Colour colour;
    int64_t surface = -1;
    double depth = 0;
  };
  struct Hit {
    double depth = 0;
    double share = 0;  // of the way along the side
    uint32_t linedef = 0;
    size_t side = 0;
  };

  std::vector<Hit> Hits(map::Spot from, double dx, double dy) const;
  bool OnBar(const Hit& hit) const;
  Sample Trace(const std::vector<Hit>& hits, double eye, double climb) const;
  void AddSprites(const map::Stance& stance, double eye);

  const MapScene& scene_;
  std::vector<Colour> floors_, ceilings_;
  std::vector<std::array<const map::Wall*, 2>> walls_;  // by linedef and side
  std::vector<std::array<Sample, kColumns>> samples_;
};

}  // namespace spanlab::world

#endif  // SPANLAB_TESTS_VARIANTS_WORLD_RAY_CASTER_H_
