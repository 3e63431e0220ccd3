// Maps that need no WAD. They have no nodes until BuildTree makes them.
#ifndef SPANLAB_DATASETS_MAP_BUILT_IN_H_
#define SPANLAB_DATASETS_MAP_BUILT_IN_H_

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "datasets/map/map.h"

namespace spanlab::map {

// Draws a map as the outlines of its sectors. Outlines that share two corners
// in a row share the line between them.
class MapSketch {
 public:
  // `outline` runs clockwise.
  uint32_t AddSector(const Sector& sector, const std::string& texture,
                     const std::vector<Spot>& outline);
  // One more part of a sector.
  void AddOutline(uint32_t sector, const std::string& texture,
                  const std::vector<Spot>& outline);
  // `outline` runs clockwise too. Unless a sector fills it, it is a pillar.
  void AddHole(uint32_t sector, const std::string& texture,
               std::vector<Spot> outline);
  // Puts bars on the line that two sectors share.
  void Bar(Spot a, Spot b);
  void AddThing(const Thing& thing) { map_.things.push_back(thing); }

  const Map& map() const { return map_; }

 private:
  uint32_t VertexAt(Spot spot);

  Map map_;
  std::map<Spot, uint32_t> vertex_at_;
  std::map<std::pair<Spot, Spot>, size_t> line_between_;
};

// A concave hall with a pillar, stairs to a gallery, and a yard under the sky
// that is seen through a barred window.
Map SectorsMap();

inline constexpr int kMostMazeRooms = 4096;

// Rooms on a square grid, joined by passages.
Map MazeMap(int rooms);

}  // namespace spanlab::map

#endif  // SPANLAB_DATASETS_MAP_BUILT_IN_H_
