// The list of what is still undrawn, with its top and bottom clipping.
#ifndef SPANLAB_VARIANTS_COMMON_MAP_WINDOWS_H_
#define SPANLAB_VARIANTS_COMMON_MAP_WINDOWS_H_

#include <array>

#include "kernels/cga.h"
#include "variants/common/map/pool.h"
#include "variants/common/map/view/line.h"

namespace spanlab::world {

enum Rim : uint8_t { kTop, kBottom };

// The pixels between two borders that do not cross: a window while undrawn,
// and a patch once it has a colour.
struct Pane {
  Pane* next = nullptr;
  Columns columns;
  std::array<Border, 2> rims;
  Colour colour;
};

// The windows, from left to right; they do not overlap. Most operations work on
// a Run of them: those after `before` that start left of the column `end`.
class Windows {
 public:
  struct Run {
    Pane* before = nullptr;
    int end = 0;
  };

  explicit Windows(Pool<Pane>& panes) : panes_(panes) {}

  // Starts again with one window, between these lines.
  void Open(const Line& top, const Line& bottom);
  // Becomes a copy of the part of another list's run that is in `columns`.
  Run Copy(Run run, Columns columns);

  bool full() const { return head_.next == nullptr; }
  bool AnyIn(Columns columns) const;
  // From the first undrawn column of these to the last.
  Columns OpenIn(Columns columns) const;

  // Splits windows so that a run covers just the undrawn part of `columns`.
  Run Select(Columns columns);

  // Moves the run's `rim` in to `line`, wherever that is inwards. Adds what it
  // passes over to `patches`, if that is not null.
  void Narrow(Run run, Rim rim, const Line& line, Colour colour,
              Pane** patches);
  // Turns the run into patches.
  static void Fill(Run run, Colour colour, Pane** patches);
  // Joins windows that have the same lines, in the run and at its ends.
  static void Mend(Run run);

 private:
  void Split(Pane& window, int column);

  Pool<Pane>& panes_;
  Pane head_;
};

}  // namespace spanlab::world

#endif  // SPANLAB_VARIANTS_COMMON_MAP_WINDOWS_H_
