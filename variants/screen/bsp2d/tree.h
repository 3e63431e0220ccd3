// The tree of screen:bsp2d: its blocks, its nodes, and the pools they live in.
#ifndef SPANLAB_VARIANTS_SCREEN_BSP2D_TREE_H_
#define SPANLAB_VARIANTS_SCREEN_BSP2D_TREE_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "kernels/cga.h"

namespace spanlab::bsp2d {

// Level 0 is 256x256, of which the viewport uses the top. Even levels are
// halved into upper and lower, odd ones into left and right. A subdivided node
// of the last level, 8x8, keeps its sixteen 4x1 leaves in one Tile.
inline constexpr int kTileLevel = 10;
inline constexpr int kTileSize = 8;
constexpr int WidthAt(int level) { return kColumns >> (level / 2); }
constexpr int HeightAt(int level) { return kColumns >> ((level + 1) / 2); }
constexpr bool HalvesRows(int level) { return level % 2 == 0; }

// How many blocks of a level reach into a viewport of `rows` rows.
constexpr size_t BlocksAt(int level, int rows) {
  const int down = (rows + HeightAt(level) - 1) / HeightAt(level);
  return static_cast<size_t>(down) *
         static_cast<size_t>(kColumns / WidthAt(level));
}

// No tree has more splits than this, nor more lines or tiles than MostLeaves.
constexpr size_t MostSplits(int rows) {
  size_t splits = 0;
  for (int level = 0; level < kTileLevel; ++level) {
    splits += BlocksAt(level, rows);
  }
  return splits;
}
constexpr size_t MostLeaves(int rows) { return BlocksAt(kTileLevel, rows); }

// A colour in one byte: two pixels of an even row, then two of an odd one.
using Ink = uint8_t;
constexpr Ink InkOf(Colour colour) {
  return static_cast<Ink>((colour.even & 0xf0) | (colour.odd & 0x0f));
}
constexpr uint8_t PatternOf(Ink ink, int row) {
  return static_cast<uint8_t>(((row & 1) != 0 ? ink & 0x0f : ink >> 4) * 0x11);
}

enum class Kind : uint8_t { kSolid, kLine, kSplit, kTile };

// A kind, and an Ink or an index in its pool. The default is background.
class Node {
 public:
  constexpr Node() = default;
  constexpr Node(Kind kind, size_t index)
      : word_(static_cast<uint16_t>(static_cast<size_t>(kind) << kIndexBits |
                                    index)) {}
  static constexpr Node Solid(Ink ink) { return {Kind::kSolid, ink}; }
  friend constexpr bool operator==(Node, Node) = default;

  constexpr Kind kind() const { return static_cast<Kind>(word_ >> kIndexBits); }
  constexpr bool subdivided() const { return kind() >= Kind::kSplit; }
  constexpr size_t index() const { return word_ & ((1U << kIndexBits) - 1); }
  constexpr Ink ink() const { return static_cast<Ink>(word_); }

 private:
  static constexpr int kIndexBits = 14;
  uint16_t word_ = 0;
};

// A block's first and last column, and its rows that are in the viewport.
struct Block {
  int left, last;
  int top, bottom;
};

// On each row, `right` starts at columns[row]. Within the node's rows that
// column never both rises and falls, so its two ends bound it.
struct Line {
  // What a part of the line's block holds: one of the inks, or else `self`.
  Node Within(const Block& block, Node self) const {
    const auto [low, high] =
        std::minmax(columns[block.top], columns[block.bottom - 1]);
    if (high <= block.left) return Node::Solid(right);
    return low > block.last ? Node::Solid(left) : self;
  }

  const uint8_t* columns;
  Ink left, right;
};

struct Split {
  std::array<Node, 2> halves;  // upper and lower, or left and right
};

// Each row is a big-endian word: the leftmost pixel is at the top.
struct Tile {
  std::array<uint16_t, kTileSize> rows;
};

// Blocks that were never used go first, so that emptying a pool costs nothing.
template <typename Item, size_t kCapacity>
class Pool {
 public:
  Item& operator[](size_t index) { return items_[index]; }
  const Item& operator[](size_t index) const { return items_[index]; }

  void Clear() { used_ = freed_ = 0; }
  bool has_fresh() const { return used_ < kCapacity; }
  bool has_freed() const { return freed_ > 0; }
  size_t TakeFresh() { return used_++; }
  size_t TakeFreed() { return free_list_[--freed_]; }
  void Free(size_t index) {
    free_list_[freed_++] = static_cast<uint16_t>(index);
  }

 private:
  size_t used_ = 0;
  size_t freed_ = 0;
  std::array<Item, kCapacity> items_{};
  std::array<uint16_t, kCapacity> free_list_{};
};

// One picture. Each pool holds as much as a tree can use, so none runs out.
class Tree {
 public:
  void Clear() {
    root_ = {};
    lines_.Clear();
    tiles_.Clear();
    splits_.Clear();
    abandoned_count_ = 0;
  }

  Node& root() { return root_; }
  Node root() const { return root_; }
  Line& line(Node node) { return lines_[node.index()]; }
  Tile& tile(Node node) { return tiles_[node.index()]; }
  Split& split(Node node) { return splits_[node.index()]; }
  const Line& line(Node node) const { return lines_[node.index()]; }
  const Tile& tile(Node node) const { return tiles_[node.index()]; }
  const Split& split(Node node) const { return splits_[node.index()]; }

  Node NewLine() { return {Kind::kLine, Take(lines_)}; }
  Node NewTile() { return {Kind::kTile, Take(tiles_)}; }
  Node NewSplit() { return {Kind::kSplit, Take(splits_)}; }

  // Takes constant time: a split's halves are freed only when a pool is empty.
  void Free(Node node) {
    switch (node.kind()) {
      case Kind::kSolid:
        return;
      case Kind::kLine:
        return lines_.Free(node.index());
      case Kind::kTile:
        return tiles_.Free(node.index());
      case Kind::kSplit:
        abandoned_[abandoned_count_++] = node;
    }
  }

 private:
  template <typename AnyPool>
  size_t Take(AnyPool& pool) {
    if (pool.has_fresh()) return pool.TakeFresh();
    while (!pool.has_freed()) {
      const Node node = abandoned_[--abandoned_count_];
      for (const Node half : split(node).halves) Free(half);
      splits_.Free(node.index());
    }
    return pool.TakeFreed();
  }

  Node root_;
  Pool<Line, MostLeaves(kRows)> lines_;
  Pool<Tile, MostLeaves(kRows)> tiles_;
  Pool<Split, MostSplits(kRows)> splits_;
  // Freed splits that still hold their halves.
  std::array<Node, MostSplits(kRows)> abandoned_;
  size_t abandoned_count_ = 0;
};

// The halves of a block of level kLevel. The lower may have no rows.
template <int kLevel>
constexpr std::array<Block, 2> HalvesOf(const Block& block) {
  if constexpr (HalvesRows(kLevel)) {
    const int middle = std::min(block.top + HeightAt(kLevel + 1), block.bottom);
    return {{{block.left, block.last, block.top, middle},
             {block.left, block.last, middle, block.bottom}}};
  } else {
    const int middle = block.left + WidthAt(kLevel + 1);
    return {{{block.left, middle - 1, block.top, block.bottom},
             {middle, block.last, block.top, block.bottom}}};
  }
}

}  // namespace spanlab::bsp2d

#endif  // SPANLAB_VARIANTS_SCREEN_BSP2D_TREE_H_
