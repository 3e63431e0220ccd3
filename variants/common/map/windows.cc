#include "variants/common/map/windows.h"

namespace spanlab::world {
namespace {

Border BorderOf(const Line& line, Columns columns) {
  return {&line, line.RowAt(columns.first), line.RowAt(columns.end - 1)};
}

bool InRun(const Pane* window, Windows::Run run) {
  return window != nullptr && window->columns.first < run.end;
}

void AddPatch(Pane* patch, Colour colour, Pane** patches) {
  if (patches == nullptr) return;
  patch->colour = colour;
  patch->next = *patches;
  *patches = patch;
}

}  // namespace

void Windows::Open(const Line& top, const Line& bottom) {
  const Columns all{0, kDrawnColumns};
  head_.next = panes_.Add(
      {nullptr, all, {BorderOf(top, all), BorderOf(bottom, all)}, {}});
}

Windows::Run Windows::Copy(Run run, Columns columns) {
  Pane* last = &head_;
  for (const Pane* window = run.before->next; InRun(window, run);
       window = window->next) {
    if ((window->columns & columns).empty()) continue;
    last = last->next = panes_.Add(*window);
  }
  last->next = nullptr;
  return Select(columns);
}

bool Windows::AnyIn(Columns columns) const {
  const Pane* window = head_.next;
  while (window != nullptr && window->columns.end <= columns.first) {
    window = window->next;
  }
  return window != nullptr && !(window->columns & columns).empty();
}

Columns Windows::OpenIn(Columns columns) const {
  Columns open;
  for (const Pane* window = head_.next; InRun(window, {nullptr, columns.end});
       window = window->next) {
    if (window->columns.end <= columns.first) continue;
    if (open.empty()) open.first = window->columns.first;
    open.end = window->columns.end;
  }
  return open & columns;
}

void Windows::Split(Pane& window, int column) {
  Pane& rest = *panes_.Add(window);
  window.next = &rest;
  window.columns.end = rest.columns.first = column;
  for (const Rim rim : {kTop, kBottom}) {
    const Line& line = *window.rims[rim].line;
    window.rims[rim].right = line.RowAt(column - 1);
    rest.rims[rim].left = line.RowAt(column);
  }
}

Windows::Run Windows::Select(Columns columns) {
  Run run{&head_, columns.end};
  for (Pane* window = head_.next; InRun(window, run); window = window->next) {
    if (window->columns.first < columns.first) {
      if (window->columns.end > columns.first) Split(*window, columns.first);
      run.before = window;
    } else if (window->columns.end > columns.end) {
      Split(*window, columns.end);
    }
  }
  return run;
}

void Windows::Narrow(Run run, Rim rim, const Line& line, Colour colour,
                     Pane** patches) {
  const Rim opposite = rim == kTop ? kBottom : kTop;
  for (Pane* before = run.before; InRun(before->next, run);) {
    Pane& window = *before->next;
    const Border border = BorderOf(line, window.columns);
    const Lie to_rim = Compare(border, window.rims[rim]);
    if (!(rim == kTop ? to_rim.below : to_rim.above)) {
      // The line is outside the rim: there is nothing to paint.
      before = &window;
      continue;
    }
    const Lie to_opposite = Compare(border, window.rims[opposite]);
    if (to_rim.crosses() || to_opposite.crosses()) {
      // It crosses a rim: split the window there, and try each part.
      const Border& crossed = window.rims[to_rim.crosses() ? rim : opposite];
      Split(window, CrossingOf(border, crossed, window.columns));
    } else if (rim == kTop ? to_opposite.above : to_opposite.below) {
      // It runs between the rims: paint up to it.
      if (patches != nullptr) {
        Pane* patch = panes_.Add(window);
        patch->rims[opposite] = border;
        AddPatch(patch, colour, patches);
      }
      window.rims[rim] = border;
      before = &window;
    } else {
      // It is beyond the opposite rim: all the window is painted.
      before->next = window.next;
      AddPatch(&window, colour, patches);
    }
  }
}

void Windows::Fill(Run run, Colour colour, Pane** patches) {
  while (InRun(run.before->next, run)) {
    Pane* window = run.before->next;
    run.before->next = window->next;
    AddPatch(window, colour, patches);
  }
}

void Windows::Mend(Run run) {
  for (Pane* window = run.before;
       window->next != nullptr && window->next->columns.first <= run.end;) {
    const Pane& next = *window->next;
    if (window->columns.end != next.columns.first ||
        window->rims[kTop].line != next.rims[kTop].line ||
        window->rims[kBottom].line != next.rims[kBottom].line) {
      window = window->next;
      continue;
    }
    window->columns.end = next.columns.end;
    for (const Rim rim : {kTop, kBottom}) {
      window->rims[rim].right = next.rims[rim].right;
    }
    window->next = next.next;
  }
}

}  // namespace spanlab::world
