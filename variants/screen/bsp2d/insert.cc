#include "variants/screen/bsp2d/insert.h"

#include <algorithm>

namespace spanlab::bsp2d {
namespace {

class Inserter {
 public:
  Inserter(Outline& outline, Ink ink, Tree& tree)
      : outline_(outline), tree_(tree), ink_(ink) {}

  template <int kLevel>
  void Visit(Node& node, const Block& block, size_t band_number) {
    const Band& band = outline_.band(band_number);
    if (band.sides[kLeft].low > block.last ||
        band.sides[kRight].high <= block.left || node == Node::Solid(ink_) ||
        Settle(node, block, band)) {
      return;
    }
    if constexpr (kLevel == kTileLevel) {
      if (node.kind() != Kind::kTile) node = TileFrom(node, block);
      Paint(tree_.tile(node), block);
    } else {
      const std::array<Block, 2> halves = HalvesOf<kLevel>(block);
      if (node.kind() != Kind::kSplit) node = SplitFrom(node, halves);
      Split& split = tree_.split(node);
      constexpr size_t kLower = HalvesRows(kLevel) ? 1 : 0;
      const size_t first_band = band_number << kLower;
      Visit<kLevel + 1>(split.halves[0], halves[0], first_band);
      Visit<kLevel + 1>(split.halves[1], halves[1], first_band + kLower);
    }
  }

  // Goes straight down to the tile's block that holds a pixel.
  template <int kLevel>
  void VisitTile(Node& node, int column, int row) {
    if constexpr (kLevel == kTileLevel) {
      Visit<kLevel>(node, BlockAround(kLevel, column, row), TileBandOf(row));
    } else {
      if (node.kind() != Kind::kSplit) {
        node =
            SplitFrom(node, HalvesOf<kLevel>(BlockAround(kLevel, column, row)));
      }
      const bool second = HalvesRows(kLevel) ? row & HeightAt(kLevel + 1)
                                             : column & WidthAt(kLevel + 1);
      VisitTile<kLevel + 1>(tree_.split(node).halves[second], column, row);
    }
  }

 private:
  Block BlockAround(int level, int column, int row) const {
    const int top = row & -HeightAt(level);
    return {column & -WidthAt(level), column | (WidthAt(level) - 1), top,
            std::min(top + HeightAt(level), outline_.rows())};
  }

  // Draws the polygon's part in a block, if that needs no subdividing.
  bool Settle(Node& node, const Block& block, const Band& band) {
    const bool left_clear = band.sides[kLeft].high <= block.left;
    const bool right_clear = band.sides[kRight].low > block.last;
    if (left_clear && right_clear && (band.flags & kPartial) == 0) {
      Cover(node);
      return true;
    }
    if (node.subdivided()) return false;
    if (left_clear && (band.flags & kRightBends) == 0) {
      return DrawLine(node, block, kRight);
    }
    return right_clear && (band.flags & kLeftBends) == 0 &&
           DrawLine(node, block, kLeft);
  }

  void Cover(Node& node) {
    tree_.Free(node);
    node = Node::Solid(ink_);
  }

  // Only one side of the polygon passes through the block. False if an earlier
  // line would still show beside it.
  bool DrawLine(Node& node, const Block& block, Side side) {
    Ink outside = node.ink();
    if (node.kind() == Kind::kLine) {
      const Line& old = tree_.line(node);
      const uint8_t* columns = outline_.columns(side);
      if (side == kLeft ? !InOrder(columns, old.columns, block)
                        : !InOrder(old.columns, columns, block)) {
        return false;
      }
      outside = side == kLeft ? old.left : old.right;
      if (outside == ink_) {
        Cover(node);
        return true;
      }
    } else {
      node = tree_.NewLine();
    }
    tree_.line(node) = {outline_.KeepColumns(side),
                        side == kLeft ? outside : ink_,
                        side == kLeft ? ink_ : outside};
    return true;
  }

  // True if, within the block, `first` is nowhere right of `second`.
  static bool InOrder(const uint8_t* first, const uint8_t* second,
                      const Block& block) {
    const auto left = static_cast<uint8_t>(block.left);
    const auto last = static_cast<uint8_t>(block.last);
    int crossed = 0;
    for (int row = block.top; row < block.bottom; ++row) {
      crossed |= int{first[row] > std::max(second[row], left)} &
                 int{second[row] <= last};
    }
    return crossed == 0;
  }

  Node SplitFrom(Node node, const std::array<Block, 2>& halves) {
    const Node parent = tree_.NewSplit();
    auto& [first, second] = tree_.split(parent).halves;
    first = second = node;
    if (node.kind() == Kind::kSolid) return parent;
    const Line& line = tree_.line(node);
    first = line.Within(halves[0], node);
    second = halves[1].top < halves[1].bottom ? line.Within(halves[1], node)
                                              : Node();
    if (first == node && second == node) {
      second = tree_.NewLine();
      tree_.line(second) = line;
    } else if (first != node && second != node) {
      tree_.Free(node);
    }
    return parent;
  }

  Node TileFrom(Node node, const Block& block) {
    const Node made = tree_.NewTile();
    Tile& tile = tree_.tile(made);
    if (node.kind() == Kind::kSolid) {
      Flood(tile, node.ink());
      return made;
    }
    const Line& line = tree_.line(node);
    Flood(tile, line.left);
    Blend(tile, MasksFrom(line.columns, block), line.right);
    tree_.Free(node);
    return made;
  }

  // On rows above and below the polygon, the padding makes the mask empty.
  void Paint(Tile& tile, const Block& block) const {
    Tile masks = MasksFrom(outline_.columns(kLeft), block);
    const Tile beyond = MasksFrom(outline_.columns(kRight), block);
    for (size_t i = 0; i < kTileSize; ++i) {
      masks.rows[i] &= static_cast<uint16_t>(~beyond.rows[i]);
    }
    Blend(tile, masks, ink_);
  }

  // On each row of a block, the pixels from that row's column on.
  static Tile MasksFrom(const uint8_t* columns, const Block& block) {
    static constexpr auto kMasks = [] {
      std::array<uint16_t, size_t{2} * kColumns> masks{};
      std::fill_n(masks.begin(), kColumns, 0xffff);
      for (size_t column = 0; column < kTileSize; ++column) {
        masks[kColumns + column] = static_cast<uint16_t>(0xffff >> 2 * column);
      }
      return masks;
    }();
    const uint16_t* by_column = kMasks.data() + kColumns - block.left;
    const uint8_t* first = columns + block.top;
    Tile masks;
#pragma GCC unroll 8
    for (size_t i = 0; i < kTileSize; ++i) masks.rows[i] = by_column[first[i]];
    return masks;
  }

  static void Flood(Tile& tile, Ink ink) {
    const auto even = static_cast<uint16_t>(PatternOf(ink, 0) * 0x101);
    const auto odd = static_cast<uint16_t>(PatternOf(ink, 1) * 0x101);
    tile.rows = {even, odd, even, odd, even, odd, even, odd};
  }

  static void Blend(Tile& tile, const Tile masks, Ink ink) {
    Tile flooded;
    Flood(flooded, ink);
    for (size_t i = 0; i < kTileSize; ++i) {
      tile.rows[i] ^= static_cast<uint16_t>((tile.rows[i] ^ flooded.rows[i]) &
                                            masks.rows[i]);
    }
  }

  Outline& outline_;
  Tree& tree_;
  Ink ink_;
};

bool IsSmall(const Outline& outline) {
  const size_t first = TileBandOf(outline.top());
  const size_t last = TileBandOf(outline.bottom() - 1);
  if (last - first >= kSmallBands) return false;
  for (size_t number = first; number <= last; ++number) {
    const auto& [left, right] = outline.band(number).sides;
    if (right.high - left.low > kSmallColumns) return false;
  }
  return true;
}

}  // namespace

void Insert(Outline& outline, Ink ink, Tree& tree) {
  Inserter inserter(outline, ink, tree);
  if (!IsSmall(outline)) {
    outline.MergeBands();
    inserter.Visit<0>(tree.root(), {0, kColumns - 1, 0, outline.rows()}, 1);
    return;
  }
  for (int row = outline.top() & -kTileSize; row < outline.bottom();
       row += kTileSize) {
    const auto& [left, right] = outline.band(TileBandOf(row)).sides;
    for (int column = left.low & -kTileSize; column < right.high;
         column += kTileSize) {
      inserter.VisitTile<0>(tree.root(), column, row);
    }
  }
}

}  // namespace spanlab::bsp2d
