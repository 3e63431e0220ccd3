#ifndef SPANLAB_VARIANTS_SCREEN_EDGES_MESH_TRACER_H_
#define SPANLAB_VARIANTS_SCREEN_EDGES_MESH_TRACER_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "variants/render_list.h"
#include "variants/screen/edges/mesh/traces.h"

namespace spanlab::edges {

// Past any of these, painting the frame is cheaper than tracing it.
inline constexpr size_t kMaxRepairs = 200;
inline constexpr size_t kMaxEarlierSheets = 48;
inline constexpr size_t kMaxSteppedTraces = 300;

// Turns a render list into traces, a sheet at a time. Polygons of one sheet do
// not overlap, so only its outline is compared with the sheets behind it.
class Tracer {
 public:
  // Does all allocation.
  void Prepare(const RenderLimits& limits, int column_mask);
  TracedFrame NewFrame() const;

  // False if the polygons overlap or cross too much.
  bool Run(const RenderList& list, TracedFrame& frame);

  // Claims the first trace that the last Run made for an edge. Null if there is
  // none, or it has been claimed.
  const Trace* Take(uint32_t slot);

 private:
  enum class Outcome { kTraced, kWrongHint, kTooHard };

  // Rows of an earlier trace that a sheet hides.
  struct HiddenRun {
    uint8_t top;
    uint8_t bottom;
    Pattern pattern;
  };

  struct Sheet {
    absl::Span<Trace> traces;
    // On each row its traces XOR to what it hides, so these stand for all of
    // them, to a sheet that is wholly on its right. Unknown once one is cut.
    std::optional<absl::Span<const HiddenRun>> hidden;
    // Its bounding box. The first sheet's is as wide as the viewport.
    int top = 0;
    int bottom = kRows;
    uint16_t left = 0;
    uint16_t right = UINT16_MAX;
  };

  // One side of the current sheet, by row.
  struct OutlineSide {
    std::array<Trace*, kRows + 1> starts{};
    std::array<uint16_t, kRows> xs{};
    std::array<Pattern, kRows + 1> colour_changes{};  // of what is behind it
  };

  Outcome Attempt(bool use_hints);
  bool Gather(absl::Span<const Polygon> polygons);
  bool FindCrossings(const Polygon& polygon);
  bool ListCrossedBytes(const Edge& left, const Edge& right, int top,
                        int bottom);
  bool FindOutline();

  // In cover.cc.
  void CoverEarlierSheets();
  void ListOutline(OutlineSide& side);
  void AddBehindBothSides(int top, int bottom, Pattern pattern);
  void PlaceTrace(Trace& trace);
  void StepTrace(Trace* trace, int top, int bottom);
  void AddColourBehind(OutlineSide& side);
  Trace* Split(Trace& trace, int row);

  size_t slot_count_ = 0;
  int column_mask_ = 0;
  const RenderList* list_ = nullptr;
  TracedFrame* frame_ = nullptr;
  std::vector<Trace*> slots_;
  std::vector<uint32_t> used_slots_;
  std::vector<Sheet> earlier_;
  std::vector<HiddenRun> hidden_;
  Sheet sheet_;
  OutlineSide left_;
  OutlineSide right_;
  size_t stepped_ = 0;
  bool out_of_splits_ = false;
};

}  // namespace spanlab::edges

#endif  // SPANLAB_VARIANTS_SCREEN_EDGES_MESH_TRACER_H_
