#include "bench/check/trials/random_lists.h"

#include <algorithm>
#include <bitset>
#include <map>
#include <random>
#include <utility>

namespace spanlab {
namespace {

// Flat shapes that drift about the viewport.
class ListEpisode {
 public:
  ListEpisode(uint64_t seed, int rows) : random_(seed), rows_(rows) {
    // From a crawl to a jump, in 256ths of a pixel a frame.
    speed_ = 16 << Between(1, 9);
    if (OneIn(4)) AddBackdrop();
    const int shapes = OneIn(2) ? 1 : Between(2, 4);
    for (int shape = 0; shape < shapes; ++shape) {
      sheet_ = static_cast<uint16_t>(OneIn(4) ? 0 : shape + 1);
      if (!OneIn(3)) {
        AddGrid();
      } else if (OneIn(2)) {
        AddLoop();
      } else {
        AddSlivers();
      }
    }
    if (OneIn(16)) AddBackdrop();
    list_.edges.resize(kRandomListLimits.edges);
  }

  int Between(int low, int high) {
    return low +
           static_cast<int>(random_() % static_cast<uint64_t>(high - low + 1));
  }
  bool OneIn(int count) { return Between(1, count) == 1; }

  RenderList NextFrame() {
    if (OneIn(24)) return {list_.edges, {}, {}, 0};
    if (OneIn(12)) return list_;
    if (OneIn(12)) ShuffleSlots();
    for (Corner& corner : corners_) {
      corner.x += corner.step_x;
      corner.y += corner.step_y;
    }
    list_.chains.clear();
    list_.polygons.clear();
    for (Face& face : faces_) {
      if (OneIn(40)) face.colour = AnyColour();
      if (!OneIn(40)) EmitFace(face);
    }
    list_.disjoint = CountDisjoint(list_);
    if (OneIn(8)) list_.disjoint = random_() % (list_.disjoint + 1);
    return list_;
  }

 private:
  struct Corner {
    int x, y, step_x, step_y;  // in 256ths of a pixel
  };
  struct Face {
    std::vector<size_t> corners;  // clockwise, unless it has turned over
    Colour colour;
    uint16_t sheet;
  };
  static constexpr int kWidth = kColumns * 256;

  Colour AnyColour() {
    if (OneIn(20)) return kBackground;
    return kVisibleColours[random_() % kVisibleColours.size()];
  }

  size_t AddCorner(int x, int y, int speed) {
    corners_.push_back({x, y, Between(-speed, speed), Between(-speed, speed)});
    return corners_.size() - 1;
  }

  void AddFace(std::vector<size_t> corners) {
    for (size_t i = 0; i < corners.size(); ++i) {
      slots_.emplace(std::minmax(corners[i], corners[(i + 1) % corners.size()]),
                     static_cast<uint32_t>(slots_.size()));
    }
    faces_.push_back({std::move(corners), AnyColour(), sheet_});
  }

  void AddBackdrop() {
    const int height = rows_ * 256;
    AddFace({AddCorner(0, 0, 0), AddCorner(kWidth, 0, 0),
             AddCorner(kWidth, height, 0), AddCorner(0, height, 0)});
  }

  // Up to 3 by 3 cells, each one quadrilateral or two triangles.
  void AddGrid() {
    const int across = Between(1, 3);
    const int down = Between(1, 3);
    const int width = (kWidth >> Between(0, 1) * Between(0, 5)) / across;
    const int height = (rows_ * 256 >> Between(0, 1) * Between(0, 5)) / down;
    const int left = Between(0, kWidth - width * across);
    const int top = Between(0, rows_ * 256 - height * down);
    const int wobble = OneIn(6) ? 0 : 1;
    const size_t stride = static_cast<size_t>(across) + 1;
    for (int y = 0; y <= down; ++y) {
      for (int x = 0; x <= across; ++x) {
        const int shift_x = wobble * Between(-width, width) / 3;
        const int shift_y = wobble * Between(-height, height) / 3;
        const size_t at = AddCorner(left + x * width + shift_x,
                                    top + y * height + shift_y, speed_);
        if (x == 0 || y == 0) continue;
        if (OneIn(2)) {
          AddFace({at - stride - 1, at - stride, at, at - 1});
        } else {
          AddFace({at - stride - 1, at - stride, at});
          AddFace({at - stride - 1, at, at - 1});
        }
      }
    }
  }

  // Long chains, which need not be convex and often cross.
  void AddLoop() {
    const int links = Between(2, 6);
    const int top = Between(0, rows_ * 128);
    const int step = Between(256, rows_ * 256 / links);
    std::vector<size_t> corners;
    for (int link = 0; link < 2 * links; ++link) {
      const bool right = link < links;
      const int x = Between(0, kWidth * 2 / 3) + (right ? kWidth / 3 : 0);
      const int level = right ? link : 2 * links - 1 - link;
      corners.push_back(AddCorner(x, top + level * step, speed_));
    }
    AddFace(std::move(corners));
  }

  // Triangles about a pixel wide or high.
  void AddSlivers() {
    for (int count = Between(1, 8); count > 0; --count) {
      const int x = Between(0, kWidth);
      const int y = Between(0, rows_ * 256);
      const int far_x = Between(0, kWidth);
      const int far_y = OneIn(2) ? Between(0, rows_ * 256) : y + 512;
      const int gap = Between(-700, 700);
      AddFace({AddCorner(x, y, speed_ / 8), AddCorner(far_x, far_y, speed_ / 8),
               AddCorner(x + gap, y + gap / 2, speed_ / 8)});
    }
  }

  void ShuffleSlots() {
    const uint64_t turn = random_() % kRandomListLimits.edges;
    for (auto& [corners, slot] : slots_) {
      slot = static_cast<uint32_t>((uint64_t{slot} * 5 + turn) %
                                   kRandomListLimits.edges);
    }
  }

  int RowOf(size_t corner) const {
    return std::clamp(corners_[corner].y / 256, 0, rows_);
  }

  // One edge in eight reaches its lower corner on its last row rather than
  // after it, so that slopes wrap and a step past the end leaves the viewport.
  uint32_t EmitEdge(size_t upper, size_t lower) {
    const int from = std::clamp(corners_[upper].x, 0, kWidth - 1);
    const int to = std::clamp(corners_[lower].x, 0, kWidth - 1);
    const int steps = RowOf(lower) - RowOf(upper) - ((upper + lower) % 8 == 0);
    const uint32_t slot = slots_.at(std::minmax(upper, lower));
    list_.edges[slot] = {
        static_cast<uint8_t>(RowOf(upper)), static_cast<uint8_t>(RowOf(lower)),
        static_cast<uint16_t>(from),
        static_cast<int16_t>((to - from) / std::max(steps, 1))};
    return slot;
  }

  // Leaves out a face whose sides are not one chain down and one chain up.
  void EmitFace(const Face& face) {
    std::vector<uint32_t> left;
    std::vector<uint32_t> right;
    int rows_down = 0;
    int top = rows_;
    int bottom = 0;
    for (size_t i = 0; i < face.corners.size(); ++i) {
      const size_t from = face.corners[i];
      const size_t to = face.corners[(i + 1) % face.corners.size()];
      const int rows = RowOf(to) - RowOf(from);
      if (rows > 0) right.push_back(EmitEdge(from, to));
      if (rows < 0) left.push_back(EmitEdge(to, from));
      rows_down += std::max(rows, 0);
      top = std::min(top, RowOf(from));
      bottom = std::max(bottom, RowOf(from));
    }
    if (rows_down == 0 || rows_down != bottom - top) return;
    list_.polygons.push_back({face.colour, static_cast<uint8_t>(left.size()),
                              static_cast<uint8_t>(right.size()),
                              static_cast<uint32_t>(list_.chains.size())});
    list_.polygons.back().sheet = face.sheet;
    for (std::vector<uint32_t>* chain : {&left, &right}) {
      std::ranges::sort(*chain, {},
                        [&](uint32_t slot) { return list_.edges[slot].top; });
      list_.chains.insert(list_.chains.end(), chain->begin(), chain->end());
    }
  }

  std::mt19937_64 random_;
  int rows_;
  int speed_ = 0;
  uint16_t sheet_ = 0;
  std::vector<Corner> corners_;
  std::vector<Face> faces_;
  std::map<std::pair<size_t, size_t>, uint32_t> slots_;
  RenderList list_;
};

// One frame of tiles: bands of rows, each cut by borders that never cross.
class Tiling {
 public:
  Tiling(uint64_t seed, int rows) : random_(seed) {
    for (int top = 0, band = 1; top < rows; ++band) {
      const int bottom = band == kMostBands ? rows : RowAfter(top, rows);
      AddBand(top, bottom);
      top = bottom;
    }
    for (size_t i = list_.polygons.size(); i > 1; --i) {
      std::swap(list_.polygons[i - 1], list_.polygons[random_() % i]);
    }
    list_.disjoint = list_.polygons.size();
    for (int count = Below(4); count > 0; --count) {
      const int top = Below(rows);
      const int bottom = RowAfter(top, rows);
      const Border left = AnyBorder(top, bottom, 0);
      AddTile(left, AnyBorder(top, bottom, left[0].x >> 8));
    }
    list_.edges.resize(kRandomListLimits.edges);
  }

  const RenderList& list() const { return list_; }

 private:
  using Border = std::vector<Edge>;  // one or two edges
  // With four edges to a tile, these keep within kRandomListLimits.
  static constexpr int kMostBands = 5;
  static constexpr int kMostBorders = 10;

  int Below(int count) {
    return static_cast<int>(random_() % static_cast<uint64_t>(count));
  }
  int RowAfter(int top, int limit) {
    return top + 1 + (Below(limit - top) >> (Below(4) == 0 ? 5 : 0));
  }

  static Edge Line(int top, int bottom, int from, int to) {
    return {static_cast<uint8_t>(top), static_cast<uint8_t>(bottom),
            static_cast<uint16_t>(from),
            static_cast<int16_t>((to - from) / std::max(bottom - top - 1, 1))};
  }

  // Mostly at or right of `column`.
  Border AnyBorder(int top, int bottom, int column) {
    const auto any_x = [&] {
      return std::min((column << 8) + Below(128 << Below(9)), 0xffff);
    };
    Border border;
    for (const int end : {RowAfter(top, bottom), bottom}) {
      if (top == end) continue;
      const int from = any_x();
      border.push_back(Line(top, end, from, Below(2) == 0 ? from : any_x()));
      top = end;
    }
    return border;
  }

  static int ColumnOf(const Border& border, int row) {
    return (row < border[0].bottom ? border[0] : border[1]).ColumnAt(row);
  }

  void AddBand(int top, int bottom) {
    Border left = {Line(top, bottom, 0, 0)};
    for (int count = Below(kMostBorders + 1); count > 0; --count) {
      const Border right = AnyBorder(top, bottom, ColumnOf(left, bottom - 1));
      bool crosses = false;
      for (int row = top; row < bottom; ++row) {
        crosses |= ColumnOf(right, row) < ColumnOf(left, row);
      }
      if (crosses) continue;
      AddTile(left, right);
      left = right;
    }
    AddTile(left, {Line(top, bottom, kDrawnColumns << 8, kDrawnColumns << 8)});
  }

  void AddTile(const Border& left, const Border& right) {
    Polygon& polygon = list_.polygons.emplace_back();
    if (Below(10) != 0) {
      polygon.colour = kVisibleColours[random_() % kVisibleColours.size()];
    }
    polygon.left_count = static_cast<uint8_t>(left.size());
    polygon.right_count = static_cast<uint8_t>(right.size());
    polygon.first = static_cast<uint32_t>(list_.chains.size());
    for (const Border* border : {&left, &right}) {
      for (const Edge& edge : *border) {
        list_.chains.push_back(static_cast<uint32_t>(list_.edges.size()));
        list_.edges.push_back(edge);
      }
    }
  }

  std::mt19937_64 random_;
  RenderList list_;
};

// A chain's column on each of its rows; 0 on the others.
std::array<size_t, kRows> ChainColumns(const RenderList& list,
                                       absl::Span<const uint32_t> chain) {
  std::array<size_t, kRows> columns{};
  for (const uint32_t slot : chain) {
    const Edge& edge = list.edges[slot];
    for (int row = edge.top; row < edge.bottom; ++row) {
      columns[static_cast<size_t>(row)] =
          static_cast<size_t>(edge.ColumnAt(row));
    }
  }
  return columns;
}

}  // namespace

size_t CountDisjoint(const RenderList& list) {
  const std::bitset<kColumns> all = ~std::bitset<kColumns>();
  std::array<std::bitset<kColumns>, kRows> covered;
  for (size_t count = 0; count < list.polygons.size(); ++count) {
    const auto left = ChainColumns(list, list.Left(list.polygons[count]));
    const auto right = ChainColumns(list, list.Right(list.polygons[count]));
    for (size_t row = 0; row < covered.size(); ++row) {
      const auto span = (all << left[row]) & ~(all << right[row]);
      if (left[row] > right[row] || (covered[row] & span).any()) return count;
      covered[row] |= span;
    }
  }
  return list.polygons.size();
}

std::vector<RenderList> RandomTiledLists(uint64_t seed, int frames, int rows) {
  std::mt19937_64 random(seed);
  std::vector<RenderList> lists;
  while (std::ssize(lists) < frames) {
    lists.push_back(Tiling(random(), rows).list());
  }
  return lists;
}

std::vector<RenderList> RandomRenderLists(uint64_t seed, int frames, int rows) {
  std::mt19937_64 random(seed);
  std::vector<RenderList> lists;
  while (std::ssize(lists) < frames) {
    ListEpisode episode(random(), rows);
    for (int left = episode.Between(2, 7);
         left > 0 && std::ssize(lists) < frames; --left) {
      lists.push_back(episode.NextFrame());
    }
  }
  return lists;
}

}  // namespace spanlab
