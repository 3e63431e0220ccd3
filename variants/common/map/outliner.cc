#include "variants/common/map/outliner.h"

#include <algorithm>
#include <utility>

namespace spanlab::world {

Outliner::Outliner() {
  for (std::vector<Edge>& edges : right_) edges.reserve(kRows);
}

void Outliner::Outline(Pane* patches, RenderList& list) {
  list_ = &list;
  size_t first = kColumns;
  size_t last = 0;
  while (patches != nullptr) {
    Pane* patch = std::exchange(patches, patches->next);
    const auto column = static_cast<size_t>(patch->columns.first);
    patch->next = std::exchange(starting_at_[column], patch);
    first = std::min(first, column);
    last = std::max(last, column);
  }
  for (size_t column = first; column <= last; ++column) {
    while (Pane* strip = starting_at_[column]) {
      starting_at_[column] = strip->next;
      for (Pane* patch = strip; patch != nullptr; patch = patch->next) {
        patch->next = TakeNeighbour(*patch);
      }
      OutlineStrip(strip);
    }
  }
}

Pane* Outliner::TakeNeighbour(const Pane& patch) {
  for (Pane** link = &starting_at_[static_cast<size_t>(patch.columns.end)];
       *link != nullptr; link = &(*link)->next) {
    Pane* other = *link;
    if (other->colour == patch.colour &&
        other->rims[kTop].left <= patch.rims[kBottom].right &&
        other->rims[kBottom].left >= patch.rims[kTop].right) {
      *link = other->next;
      return other;
    }
  }
  return nullptr;
}

void Outliner::OutlineStrip(Pane* first) {
  colour_ = first->colour;
  rows_.fill(first->rims[kTop].left);
  first_left_ = end_left_ = kMostEdgesARim;
  int end = 0;
  for (Pane* patch = first; patch != nullptr; patch = patch->next) {
    for (const Rim rim : {kTop, kBottom}) {
      Border border = patch->rims[rim];
      if (border.line == nullptr) continue;
      // One edge serves all the patches that follow the same line.
      for (Pane* later = patch->next;
           later != nullptr && later->rims[rim].line == border.line;
           later = later->next) {
        border.right = later->rims[rim].right;
        later->rims[rim].line = nullptr;
      }
      MoveRim(rim, border.left, nullptr, patch->columns.first);
      MoveRim(rim, border.right, border.line, 0);
    }
    end = patch->columns.end;
  }
  MoveRim(kTop, rows_[kBottom], nullptr, end);
  right_[kTop].insert(right_[kTop].end(), right_[kBottom].rbegin(),
                      right_[kBottom].rend());
  right_[kBottom].clear();
  AddPolygon(first_left_, end_left_);
}

void Outliner::MoveRim(Rim rim, int row, const Line* line, int column) {
  if (row == rows_[rim]) return;
  const int from = std::min(row, rows_[rim]);
  const int to = std::max(row, rows_[rim]);
  const Edge edge =
      line != nullptr
          ? line->EdgeOver(from, to)
          : Edge{static_cast<uint8_t>(from), static_cast<uint8_t>(to),
                 static_cast<uint16_t>(column << 8), 0};
  if ((row > rows_[rim]) == (rim == kTop)) {
    // Inwards.
    right_[rim].push_back(edge);
  } else {
    // Outwards. After a move inwards, that leaves a notch.
    if (!right_[rim].empty()) CutOff(rim);
    left_[rim == kTop ? --first_left_ : end_left_++] = edge;
  }
  rows_[rim] = row;
}

void Outliner::CutOff(Rim rim) {
  const auto row = static_cast<uint8_t>(rows_[rim]);
  // The left edges from `below` on reach below the cut.
  size_t below = first_left_;
  while (below < end_left_ && left_[below].bottom <= row) ++below;
  const bool through = below < end_left_ && left_[below].top < row;
  const Edge whole = left_[below];
  const Edge upper{whole.top, row, whole.x, whole.slope};
  const Edge lower{row, whole.bottom, whole.XAt(row), whole.slope};
  const size_t end_above = through ? below + 1 : below;
  if (through) left_[below] = rim == kTop ? upper : lower;
  if (rim == kTop) {
    AddPolygon(std::exchange(first_left_, below), end_above);
  } else {
    std::ranges::reverse(right_[kBottom]);
    std::swap(right_[kTop], right_[kBottom]);
    AddPolygon(below, std::exchange(end_left_, end_above));
    std::swap(right_[kTop], right_[kBottom]);
  }
  if (through) left_[below] = rim == kTop ? lower : upper;
}

// Its right edges are the top rim's, which it uses up.
void Outliner::AddPolygon(size_t first_left, size_t end_left) {
  if (first_left == end_left) return;
  list_->polygons.push_back({colour_,
                             static_cast<uint8_t>(end_left - first_left),
                             static_cast<uint8_t>(right_[kTop].size()),
                             static_cast<uint32_t>(list_->chains.size())});
  const auto add = [this](const Edge& edge) {
    list_->chains.push_back(static_cast<uint32_t>(list_->edges.size()));
    list_->edges.push_back(edge);
  };
  for (size_t i = first_left; i < end_left; ++i) add(left_[i]);
  for (const Edge& edge : right_[kTop]) add(edge);
  right_[kTop].clear();
}

}  // namespace spanlab::world
