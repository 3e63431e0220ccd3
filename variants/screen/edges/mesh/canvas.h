#ifndef SPANLAB_VARIANTS_SCREEN_EDGES_MESH_CANVAS_H_
#define SPANLAB_VARIANTS_SCREEN_EDGES_MESH_CANVAS_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "absl/types/span.h"
#include "kernels/cga.h"
#include "variants/screen/edges/mesh/traces.h"

namespace spanlab::edges {

// Where each row starts in a picture's memory.
using RowStarts = std::array<uint16_t, kRows>;

// An unpaired run of at least this many rows waits for the end of the frame,
// and is then drawn as a move if another is near enough.
inline constexpr int kUnpairedRunRows = 12;
inline constexpr size_t kMaxUnpairedRuns = 48;
// Two lines this far apart are not taken for one edge that has moved.
inline constexpr int kUnrelatedColumns = 64;

// Changes a picture by XOR, from one set of traces to another.
class Canvas {
 public:
  // It reads and rewrites, unchanged, up to this many bytes after a row.
  static constexpr size_t kSlackBytes = sizeof(uint64_t);

  Canvas(uint8_t* memory, const RowStarts& starts, int column_mask)
      : memory_(memory), starts_(starts), column_mask_(column_mask) {}

  uint8_t* Row(int row) const {
    return memory_ + starts_[static_cast<size_t>(row)];
  }

  // Takes the first traces of an edge in both frames; either may be null.
  void Replace(const Trace* before, const Trace* after) {
    int row = 0;
    const auto top_of = [&row](const Trace* trace) {
      return trace == nullptr ? kRows : std::max<int>(row, trace->edge.top);
    };
    while (before != nullptr || after != nullptr) {
      if (top_of(after) < top_of(before) || before == nullptr) {
        std::swap(before, after);
      }
      const int top = top_of(before);
      if (after == nullptr || top < top_of(after)) {
        row = std::min<int>(before->edge.bottom, top_of(after));
        Unpair(before->edge, top, row, before->pattern);
      } else {
        row = std::min(before->edge.bottom, after->edge.bottom);
        Move(before->edge, after->edge, top, row, before->pattern);
        Unpair(after->edge, top, row, before->pattern ^ after->pattern);
        if (after->edge.bottom == row) after = after->lower;
      }
      if (before->edge.bottom == row) before = before->lower;
    }
  }

  // Completes the picture, once every edge of both frames has been replaced.
  void PairUnpairedRuns() {
    while (run_count_ > 0) {
      const UnpairedRun run = runs_[--run_count_];
      UnpairedRun* const closest = ClosestRun(run);
      if (closest == nullptr) {
        AddSteps(run.edge, run.edge.top, run.edge.bottom, run.pattern);
        continue;
      }
      const Edge other = std::exchange(*closest, runs_[--run_count_]).edge;
      const int top = std::max(run.edge.top, other.top);
      const int bottom = std::min(run.edge.bottom, other.bottom);
      Move(run.edge, other, top, bottom, run.pattern);
      for (const Edge& edge : {run.edge, other}) {
        Unpair(edge, edge.top, top, run.pattern);
        Unpair(edge, bottom, edge.bottom, run.pattern);
      }
    }
  }

 private:
  static constexpr int kWordColumns = 4 * sizeof(uint64_t);

  // A step that waits on its row for the others that have no partner.
  struct UnpairedStep {
    uint8_t column;
    uint8_t pattern;
  };

  struct UnpairedRun {
    Edge edge;
    Pattern pattern;
  };

  // kLeadingPixels[n]: a machine word's bytes with the first n pixels set.
  static constexpr auto kLeadingPixels = [] {
    std::array<std::array<uint8_t, sizeof(uint64_t)>, kWordColumns + 1> masks{};
    for (size_t count = 1; count < masks.size(); ++count) {
      masks[count] = masks[count - 1];
      masks[count][(count - 1) / 4] |=
          static_cast<uint8_t>(0xc0 >> (count - 1) % 4 * 2);
    }
    return masks;
  }();

  static uint64_t Load(const uint8_t* bytes) {
    uint64_t word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
  }

  static uint64_t Leading(int count) {
    return Load(kLeadingPixels[static_cast<size_t>(count)].data());
  }

  static uint64_t Repeated(uint8_t pattern) {
    return pattern * (UINT64_MAX / UINT8_MAX);
  }

  // Most spans fit one word, and an empty one needs no branch of its own.
  static void XorBetween(uint8_t* row, int a, int b, uint64_t pattern) {
    const auto flip = [pattern](uint8_t* at, uint64_t mask) {
      const uint64_t word = Load(at) ^ (pattern & mask);
      std::memcpy(at, &word, sizeof word);
    };
    const int left = std::min(a, b);
    uint8_t* at = row + (left >> 2);
    int count = std::max(a, b) - (left & ~3);
    uint64_t mask = ~Leading(left & 3);
    for (; count > kWordColumns; count -= kWordColumns) {
      flip(at, mask);
      at += sizeof mask;
      mask = UINT64_MAX;
    }
    flip(at, mask & Leading(count));
  }

  void Move(Edge before, Edge after, int top, int bottom,
            Pattern pattern) const {
    uint16_t old_x = before.XAt(top);
    uint16_t new_x = after.XAt(top);
    if (pattern == 0 || (old_x == new_x && before.slope == after.slope)) return;
    // Stores through bytes would make the compiler reload these on each row.
    uint8_t* const memory = memory_;
    const uint16_t* const starts = starts_.data();
    const int mask = column_mask_;
    uint64_t this_row = Repeated(PatternOnRow(pattern, top));
    uint64_t next_row = Repeated(PatternOnRow(pattern, top + 1));
    for (int row = top; row < bottom; ++row) {
      XorBetween(memory + starts[row], old_x >> 8 & mask, new_x >> 8 & mask,
                 this_row);
      std::swap(this_row, next_row);
      old_x = static_cast<uint16_t>(old_x + before.slope);
      new_x = static_cast<uint16_t>(new_x + after.slope);
    }
  }

  // For rows of an edge that are in only one of the two frames.
  void Unpair(const Edge& edge, int top, int bottom, Pattern pattern) {
    if (pattern == 0) return;
    if (bottom - top < kUnpairedRunRows || run_count_ == runs_.size()) {
      return AddSteps(edge, top, bottom, pattern);
    }
    runs_[run_count_++] = {
        {static_cast<uint8_t>(top), static_cast<uint8_t>(bottom), edge.XAt(top),
         edge.slope},
        pattern};
  }

  // The waiting run of the same pattern that is most like this one in place
  // and slope, if any shares enough rows with it.
  UnpairedRun* ClosestRun(const UnpairedRun& run) {
    UnpairedRun* closest = nullptr;
    int least = UINT16_MAX;
    for (UnpairedRun& other : absl::MakeSpan(runs_.data(), run_count_)) {
      if (other.pattern != run.pattern) continue;
      const int top = std::max(run.edge.top, other.edge.top);
      const int bottom = std::min(run.edge.bottom, other.edge.bottom);
      if (bottom - top < kUnpairedRunRows / 2) continue;
      const int apart = std::abs(run.edge.XAt(top) - other.edge.XAt(top));
      const int unlike =
          apart / 16 + std::abs(run.edge.slope - other.edge.slope);
      if (apart < kUnrelatedColumns * 256 && unlike < least) {
        least = unlike;
        closest = &other;
      }
    }
    return closest;
  }

  // A row's patterns XOR to 0 in each frame, so its unpaired steps cancel once
  // they have all been moved to one column.
  void AddSteps(const Edge& edge, int top, int bottom, Pattern pattern) {
    for (int row = top; row < bottom; ++row) {
      UnpairedStep& waiting = unpaired_[static_cast<size_t>(row)];
      const int column = edge.ColumnAt(row) & column_mask_;
      const uint8_t byte = PatternOnRow(pattern, row);
      if (waiting.pattern == 0) {
        waiting.column = static_cast<uint8_t>(column);
      } else {
        XorBetween(Row(row), column, waiting.column, Repeated(byte));
      }
      waiting.pattern ^= byte;
    }
  }

  uint8_t* memory_;
  const RowStarts& starts_;
  int column_mask_;
  std::array<UnpairedStep, kRows> unpaired_{};
  std::array<UnpairedRun, kMaxUnpairedRuns> runs_{};
  size_t run_count_ = 0;
};

}  // namespace spanlab::edges

#endif  // SPANLAB_VARIANTS_SCREEN_EDGES_MESH_CANVAS_H_
