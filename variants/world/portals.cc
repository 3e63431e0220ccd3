// world:portals: needs no nodes. It draws the camera's sector, and then each
// sector behind a window, in that window's columns.

#include <algorithm>
#include <memory>
#include <vector>

#include "variants/world/world.h"

namespace spanlab {
namespace world {
namespace {

// Lines that cross can lead round in a circle.
constexpr int kDeepestPortal = 128;

class PortalsWorld final : public World {
 public:
  void Prepare(const MapScene& scene) override {
    level_ = &scene.level;
    sectors_.assign(level_->areas.size(), {});
    facing_.reserve(level_->walls.size());
    runs_.reserve(size_t{kDeepestPortal + 1} * kColumns);
  }

  void Draw(uint32_t sector, Canvas& canvas) override {
    facing_.clear();
    DrawSector(sector, {0, kDrawnColumns}, map::kNone, 0, canvas);
    most_segments_ = std::max(most_segments_, std::ssize(facing_));
  }

  void AddRecords(LevelImage& image) const override { image.AddSectorSegs(); }
  int StackBytes() const override { return 6 * (kDeepestPortal + 1); }

 private:
  struct Segment {
    Columns columns;
    uint32_t wall = 0;
  };
  // A sector's part of `facing_`.
  struct SeenSector {
    uint32_t frame = 0;
    size_t first = 0;
    size_t end = 0;
  };

  absl::Status PackNeeds(AsmSource& source) const override {
    // A player may look where the walk does not. The twin also ends each list,
    // and does not take back a run that it drops.
    constexpr int64_t kSpare = 100;
    source.Define("PORTAL_SEGMENTS", 5 * most_segments_ / 2 + kSpare);
    source.Define("PORTAL_RUNS", 3 * most_runs_ + kSpare);
    source.Define("DEEPEST_PORTAL", kDeepestPortal);
    return absl::OkStatus();
  }

  // Culls and clips a sector's walls, once a frame.
  SeenSector See(uint32_t sector, View& view) {
    SeenSector& seen = sectors_[sector];
    if (seen.frame == view.frame()) return seen;
    seen = {view.frame(), facing_.size()};
    const map::Area& area = level_->areas[sector];
    for (uint32_t i = area.first_wall; i < area.end_wall; ++i) {
      const map::Wall& wall = level_->walls[i];
      const Columns columns = view.ColumnsOf(wall, wall.from, wall.to);
      if (!columns.empty()) facing_.push_back({columns, i});
    }
    seen.end = facing_.size();
    return seen;
  }

  bool IsNearer(uint32_t a, uint32_t b) const {
    return world::IsNearer(*level_, level_->walls[a], level_->walls[b]);
  }

  // For two walls of one sector.
  bool Hides(uint32_t a, uint32_t b) const {
    return !level_->walls[a].outermost &&
           (level_->walls[b].outermost || IsNearer(a, b));
  }

  // Merges a segment into the sorted runs from `first` on, where it is nearest.
  void Merge(Segment segment, size_t first) {
    const auto insert = [&](size_t at, Segment run) {
      runs_.insert(runs_.begin() + static_cast<ptrdiff_t>(at), run);
    };
    for (size_t i = first; !segment.columns.empty(); ++i) {
      if (i == runs_.size() || segment.columns.end <= runs_[i].columns.first) {
        return insert(i, segment);
      }
      const Segment old = runs_[i];
      if (old.columns.end <= segment.columns.first) continue;
      if (!Hides(segment.wall, old.wall)) {
        if (segment.columns.first < old.columns.first) {
          insert(i++,
                 {{segment.columns.first, old.columns.first}, segment.wall});
        }
        segment.columns.first = old.columns.end;
        continue;
      }
      if (segment.columns.end < old.columns.end) {
        insert(i + 1, {{segment.columns.end, old.columns.end}, old.wall});
      }
      if (old.columns.first < segment.columns.first) {
        runs_[i].columns.end = segment.columns.first;
      } else {
        runs_.erase(runs_.begin() + static_cast<ptrdiff_t>(i--));
      }
    }
  }

  // `entry` is the wall through which the sector is seen: in these columns, it
  // is the depth that everything must lie beyond. None if everything does.
  void DrawSector(uint32_t sector, Columns window, uint32_t entry, int depth,
                  Canvas& canvas) {
    const SeenSector seen = See(sector, canvas.view());

    const size_t first = runs_.size();
    for (size_t i = seen.first; i < seen.end; ++i) {
      const Segment segment{facing_[i].columns & window, facing_[i].wall};
      if (segment.columns.empty()) continue;
      if (entry == map::kNone || IsNearer(entry, segment.wall)) {
        Merge(segment, first);
      }
    }
    most_runs_ = std::max(most_runs_, std::ssize(runs_));
    for (size_t i = first; i < runs_.size(); ++i) {
      const Segment run = runs_[i];
      const map::Wall& wall = level_->walls[run.wall];
      if (!canvas.windows().AnyIn(run.columns)) continue;
      if (!wall.invisible()) canvas.DrawWall(run.wall, run.columns);
      if (wall.solid() || depth == kDeepestPortal) continue;
      const Columns open = canvas.windows().OpenIn(run.columns);
      if (!open.empty()) {
        DrawSector(wall.back, open, wall.opens_on_all ? map::kNone : run.wall,
                   depth + 1, canvas);
      }
    }
    runs_.resize(first);
  }

  const map::Level* level_ = nullptr;
  std::vector<SeenSector> sectors_;
  std::vector<Segment> facing_;
  std::vector<Segment> runs_;    // a stack: each sector's, from left to right
  ptrdiff_t most_segments_ = 0;  // in any frame so far
  ptrdiff_t most_runs_ = 0;
};

}  // namespace
}  // namespace world

std::unique_ptr<Twin> MakePortalsWorld() {
  return std::make_unique<world::PortalsWorld>();
}

}  // namespace spanlab
