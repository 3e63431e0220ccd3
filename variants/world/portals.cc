// world:portals: needs no nodes. It draws the camera's sector, and then each
// sector behind a window, in that window's columns.

#include <algorithm>
#include <memory>
#include <vector>

#include "variants/world/world.h"

namespace spanlab {
namespace world {
namespace {

// The assembly's records.
struct WorldFacing {  // a wall that faces the camera
  uint16_t columns, wall;
};
struct WorldRun {  // the columns in which a wall is the nearest
  uint16_t next;
  uint8_t first, end;
  uint16_t wall;
};

class PortalsWorld final : public World {
 public:
  void Prepare(const MapScene& scene) override {
    level_ = &scene.level;
    sectors_.assign(level_->areas.size(), {});
    facing_.reserve(level_->walls.size());
    runs_.reserve(level_->walls.size() + kColumns);
    looked_through_.assign(level_->walls.size(), false);
  }

  void Draw(uint32_t sector, Canvas& canvas) override {
    facing_.clear();
    used_ = {};
    DrawSector(sector, {0, kDrawnColumns}, map::kNone, canvas);
    most_.segments = std::max(most_.segments, used_.segments);
  }

  void AddRecords(LevelImage& image) const override { image.AddSectorSegs(); }

  int StackBytes() const override { return WithMargin().stack(); }
  int NearBytes() const override { return WithMargin().all(); }

 private:
  // A wall that faces the camera, and some or all of its columns.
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

  // Bytes of the assembly's pools. That ends each sector's WorldFacings with
  // one more, gives its WorldRuns a list head, and never reuses a dropped run.
  struct Pools {
    static constexpr int kSegment = sizeof(WorldFacing);
    static constexpr int kRun = sizeof(WorldRun);
    static constexpr int kHead = 2;

    // Each sector being drawn pushes three words, and has a head and a run.
    int stack() const { return 6 * (runs / (kHead + kRun) + 2); }
    int all() const { return segments + runs + stack(); }

    int segments = 0;
    int runs = 0;
  };

  // A player may look where the walk does not.
  Pools WithMargin() const {
    const int percent = std::max(100 * kUsualNearBytes / most_.all(), 110);
    return {most_.segments * percent / 100, most_.runs * percent / 100};
  }

  absl::Status PackNeeds(AsmSource& source) const override {
    SPANLAB_ASM_SIZE(source, WorldFacing);
    SPANLAB_ASM_FIELD(source, WorldRun, first);
    SPANLAB_ASM_FIELD(source, WorldRun, end);
    SPANLAB_ASM_FIELD(source, WorldRun, wall);
    SPANLAB_ASM_SIZE(source, WorldRun);
    source.Define("WorldRun.columns", offsetof(WorldRun, first));
    source.Define("WORLD_PORTAL_SEGMENT_BYTES", WithMargin().segments);
    source.Define("WORLD_PORTAL_RUN_BYTES", WithMargin().runs);
    source.Define("WORLD_PORTAL_STACK_BYTES", StackBytes());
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
    used_.segments +=
        Pools::kSegment * static_cast<int>(seen.end - seen.first + 1);
    return seen;
  }

  bool IsNearer(uint32_t a, uint32_t b) const {
    return world::IsNearer(*level_, level_->walls[a], level_->walls[b]);
  }

  // For two walls of one sector that share a column.
  bool Hides(uint32_t a, uint32_t b) const {
    return !level_->walls[a].outermost &&
           (level_->walls[b].outermost || IsNearer(a, b));
  }

  // Merges a segment into the sorted runs from `first` on, where it is nearest.
  void Merge(Segment segment, size_t first) {
    const auto insert = [&](size_t at, Segment run) {
      runs_.insert(runs_.begin() + static_cast<ptrdiff_t>(at), run);
      used_.runs += Pools::kRun;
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
  void DrawSector(uint32_t sector, Columns window, uint32_t entry,
                  Canvas& canvas) {
    const SeenSector seen = See(sector, canvas.view());

    const size_t first = runs_.size();
    const int run_bytes_before = used_.runs;
    used_.runs += Pools::kHead;
    for (size_t i = seen.first; i < seen.end; ++i) {
      const Segment segment{facing_[i].columns & window, facing_[i].wall};
      if (segment.columns.empty()) continue;
      if (entry == map::kNone || IsNearer(entry, segment.wall)) {
        Merge(segment, first);
      }
    }
    most_.runs = std::max(most_.runs, used_.runs);
    for (size_t i = first; i < runs_.size(); ++i) {
      const Segment run = runs_[i];
      const map::Wall& wall = level_->walls[run.wall];
      if (!canvas.windows().AnyIn(run.columns)) continue;
      if (!wall.invisible()) canvas.DrawWall(run.wall, run.columns);
      if (wall.solid() || looked_through_[run.wall]) continue;
      const Columns open = canvas.windows().OpenIn(run.columns);
      if (open.empty()) continue;
      looked_through_[run.wall] = true;
      DrawSector(wall.back, open, wall.opens_on_all ? map::kNone : run.wall,
                 canvas);
      looked_through_[run.wall] = false;
    }
    runs_.resize(first);
    used_.runs = run_bytes_before;
  }

  const map::Level* level_ = nullptr;
  std::vector<SeenSector> sectors_;
  // By wall. Lines that cross can lead round in a circle, back to one of these.
  std::vector<bool> looked_through_;
  std::vector<Segment> facing_;
  std::vector<Segment> runs_;  // a stack: each sector's, from left to right
  Pools used_;
  Pools most_{400, 400};  // in any frame so far, or in a modest view
};

}  // namespace
}  // namespace world

std::unique_ptr<Twin> MakePortalsWorld() {
  return std::make_unique<world::PortalsWorld>();
}

}  // namespace spanlab
