#include "variants/common/map/view/line.h"

#include <algorithm>
#include <cstdlib>

namespace spanlab::world {

Line Line::Level(int row) {
  return {static_cast<uint8_t>(row), static_cast<uint8_t>(row)};
}

Line Line::Through(Columns columns, int left, int right, int rows) {
  const int width = (columns.end - 1 - columns.first) << 8;
  if (width == 0) return Level(std::clamp((left + right) >> 1, 0, rows));
  const int high = std::min(left, right);
  const int low = std::max(left, right);
  const int top = std::clamp(high, 0, rows);
  if (top == std::clamp(low, 0, rows)) return Level(top);

  // The slope is rounded down, so its error grows along the line. x is
  // therefore measured from an end that is on the screen.
  const int slope = std::max(1, width / (low - high));
  const int start =
      high >= 0 ? slope / 2 : width - 1 - slope / 2 - slope * (low - 1);
  const int bottom = std::min(top + (width - 1 - start) / slope + 1, rows);
  const bool rising = right < left;
  const int x = rising ? (columns.end << 8) - 1 - start
                       : ((columns.first + 1) << 8) + start;
  return {static_cast<uint8_t>(top), static_cast<uint8_t>(bottom),
          static_cast<uint16_t>(x), static_cast<uint16_t>(slope), rising};
}

int Line::RowAt(int column) const {
  const int next = (column + 1) << 8;
  const int run = rising ? x - next : next - 1 - x;
  if (top == bottom || run < 0) return top;
  return std::min<int>(top + run / slope + 1, bottom);
}

Edge Line::EdgeOver(int from, int to) const {
  return {static_cast<uint8_t>(from), static_cast<uint8_t>(to),
          static_cast<uint16_t>(XAt(from)),
          static_cast<int16_t>(rising ? -slope : slope)};
}

Lie Compare(const Border& a, const Border& b) {
  int left = a.left - b.left;
  int right = a.right - b.right;
  if (left == 0 || right == 0) {
    // Lines that run the same way can cross within the row that they share.
    const int from =
        std::max(std::min(a.left, a.right), std::min(b.left, b.right));
    const int to =
        std::min(std::max(a.left, a.right), std::max(b.left, b.right));
    if (from < to && a.line->rising == b.line->rising) {
      const bool rising = a.line->rising;
      const auto lower_by = [&](int row) {
        const int difference = a.line->XAt(row) - b.line->XAt(row);
        return rising ? difference : -difference;
      };
      if (left == 0) left = lower_by(rising ? to - 1 : from);
      if (right == 0) right = lower_by(rising ? from : to - 1);
    }
  }
  return {std::min(left, right) < 0, std::max(left, right) > 0};
}

int CrossingOf(const Border& a, const Border& b, Columns columns) {
  if (b.left == b.right) return a.line->XAt(b.left) >> 8;
  if (a.left == a.right) return b.line->XAt(a.left) >> 8;
  const int left = 2 * std::abs(a.left - b.left) + 1;
  const int right = 2 * std::abs(a.right - b.right) + 1;
  return columns.first + 1 +
         (columns.end - 1 - columns.first) * left / (left + right);
}

}  // namespace spanlab::world
