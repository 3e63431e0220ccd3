#include "variants/screen/edges/mesh/tracer.h"

#include <algorithm>
#include <array>
#include <utility>

namespace spanlab::edges {
namespace {

// An edge has a first trace in each sheet that uses it.
constexpr size_t kFirstsPerEdge = 3;
constexpr size_t kMaxSplits = 1024;
constexpr size_t kMaxHiddenRuns = 256;

size_t SheetLength(absl::Span<const Polygon> polygons) {
  const uint16_t sheet = polygons.front().sheet;
  size_t length = 1;
  while (sheet != 0 && length < polygons.size() &&
         polygons[length].sheet == sheet) {
    ++length;
  }
  return length;
}

}  // namespace

void Tracer::Prepare(const RenderLimits& limits, int column_mask) {
  slot_count_ = limits.edges;
  column_mask_ = column_mask;
  slots_.assign(slot_count_, nullptr);
  used_slots_.clear();
  used_slots_.reserve(slot_count_);
  earlier_.reserve(kMaxEarlierSheets);
  hidden_.reserve(kMaxHiddenRuns);
}

TracedFrame Tracer::NewFrame() const {
  TracedFrame frame;
  frame.firsts.reserve(kFirstsPerEdge * slot_count_);
  frame.splits.reserve(kMaxSplits);
  frame.repairs.reserve(kMaxRepairs);
  return frame;
}

bool Tracer::Run(const RenderList& list, TracedFrame& frame) {
  list_ = &list;
  frame_ = &frame;
  if (list.edges.size() > slots_.size()) slots_.resize(list.edges.size());
  Outcome outcome = Attempt(true);
  if (outcome == Outcome::kWrongHint) outcome = Attempt(false);
  return outcome == Outcome::kTraced;
}

const Trace* Tracer::Take(uint32_t slot) {
  Trace* const trace = std::exchange(slots_[slot], nullptr);
  if (trace != nullptr) trace->paired = true;
  return trace;
}

Tracer::Outcome Tracer::Attempt(bool use_hints) {
  for (const uint32_t slot : used_slots_) slots_[slot] = nullptr;
  used_slots_.clear();
  frame_->firsts.clear();
  frame_->splits.clear();
  frame_->repairs.clear();
  earlier_.clear();
  hidden_.clear();
  stepped_ = 0;
  out_of_splits_ = false;

  absl::Span<const Polygon> rest = list_->polygons;
  while (!rest.empty()) {
    const auto polygons = rest.first(use_hints ? SheetLength(rest) : 1);
    rest.remove_prefix(polygons.size());
    if (!Gather(polygons)) return Outcome::kTooHard;
    for (const Polygon& polygon : polygons) {
      if (!FindCrossings(polygon)) return Outcome::kTooHard;
    }
    if (!FindOutline()) return Outcome::kWrongHint;
    if (!earlier_.empty()) CoverEarlierSheets();
    if (out_of_splits_ || stepped_ > kMaxSteppedTraces ||
        earlier_.size() == kMaxEarlierSheets) {
      return Outcome::kTooHard;
    }
    earlier_.push_back(sheet_);
  }
  return Outcome::kTraced;
}

// False if there is no room.
bool Tracer::Gather(absl::Span<const Polygon> polygons) {
  std::vector<Trace>& firsts = frame_->firsts;
  const size_t start = firsts.size();
  const auto add = [&](absl::Span<const uint32_t> chain, Colour colour,
                       int side) {
    for (const uint32_t slot : chain) {
      Trace*& trace = slots_[slot];
      if (trace == nullptr) used_slots_.push_back(slot);
      if (trace == nullptr || trace < firsts.data() + start) {
        if (firsts.size() == firsts.capacity()) return false;
        firsts.push_back({.edge = list_->edges[slot], .slot = slot});
        trace = &firsts.back();
      }
      trace->pattern ^= PatternOf(colour);
      trace->balance += side;
    }
    return true;
  };
  for (const Polygon& polygon : polygons) {
    if (!add(list_->Left(polygon), polygon.colour, 1) ||
        !add(list_->Right(polygon), polygon.colour, -1)) {
      return false;
    }
  }
  sheet_ = {};
  sheet_.traces = absl::MakeSpan(firsts).subspan(start);
  return true;
}

// If the outline's left edges form one chain, so do its right edges, and two
// polygons can share a pixel only where a third has crossed edges.
bool Tracer::FindOutline() {
  std::array<uint8_t, kRows + 1> bottom_from{};
  size_t row = kRows;
  int links = 0;
  for (Trace& trace : sheet_.traces) {
    if (trace.balance == 0) continue;
    const Edge& edge = trace.edge;
    (trace.balance > 0 ? left_ : right_).starts[edge.top] = &trace;
    if (trace.balance < 0) continue;
    bottom_from[edge.top] = edge.bottom;
    row = std::min<size_t>(row, edge.top);
    links += trace.balance;
  }
  sheet_.top = static_cast<int>(row);
  for (; bottom_from[row] != 0; row = bottom_from[row]) --links;
  sheet_.bottom = static_cast<int>(row);
  return links == 0;
}

// Two edges that are in order on their first and last common rows are in order
// on all of them.
bool Tracer::FindCrossings(const Polygon& polygon) {
  const auto left_chain = list_->Left(polygon);
  const uint32_t* right_at = list_->Right(polygon).data();
  for (const uint32_t* left_at = left_chain.begin();
       left_at != left_chain.end();) {
    const Edge& left = list_->edges[*left_at];
    const Edge& right = list_->edges[*right_at];
    const int top = std::max(left.top, right.top);
    const int bottom = std::min(left.bottom, right.bottom);
    if ((left.XAt(top) > right.XAt(top) ||
         left.XAt(bottom - 1) > right.XAt(bottom - 1)) &&
        !ListCrossedBytes(left, right, top, bottom)) {
      return false;
    }
    if (left.bottom == bottom) ++left_at;
    if (right.bottom == bottom) ++right_at;
  }
  return true;
}

bool Tracer::ListCrossedBytes(const Edge& left, const Edge& right, int top,
                              int bottom) {
  for (int row = top; row < bottom; ++row) {
    const int from = right.ColumnAt(row) & column_mask_;
    const int to = left.ColumnAt(row) & column_mask_;
    if (from >= to) continue;
    for (int byte = from >> 2; byte <= (to - 1) >> 2; ++byte) {
      if (frame_->repairs.size() == kMaxRepairs) return false;
      frame_->repairs.push_back(
          {static_cast<uint8_t>(row), static_cast<uint8_t>(byte), 0});
    }
  }
  return true;
}

}  // namespace spanlab::edges
