#include "variants/common/map/level/level_image.h"

#include <algorithm>
#include <cstring>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"

namespace spanlab::world {
namespace {

constexpr size_t kParagraphWords = 8;
constexpr size_t kParagraphBytes = 16;

int16_t Word(int64_t value) { return static_cast<int16_t>(value); }

template <typename Record>
void SetAxis(const map::Axis& axis, Record& record) {
  record.x = Word(axis.from.x);
  record.y = Word(axis.from.y);
  record.along_x = Word(axis.along.x);
  record.along_y = Word(axis.along.y);
}

// An empty box becomes one that holds nothing.
void SetBox(const map::Box& box, packed::Area& record) {
  const bool empty = box.low.x > box.high.x;
  record.west = Word(empty ? 1 : box.low.x);
  record.south = Word(empty ? 1 : box.low.y);
  record.east = Word(empty ? 0 : box.high.x);
  record.north = Word(empty ? 0 : box.high.y);
}

uint8_t FlagsOf(const map::Wall& wall) {
  int flags = 0;
  for (const auto& [flag, set] :
       {std::pair(packed::kInvisible, wall.invisible()),
        std::pair(packed::kBlocks, wall.blocks),
        std::pair(packed::kOutermost, wall.outermost),
        std::pair(packed::kOpensOnAll, wall.opens_on_all),
        std::pair(packed::kSky, wall.sky && wall.Has(map::kCeiling)),
        std::pair(packed::kLowerStep, wall.Has(map::kLowerStep)),
        std::pair(packed::kUpperStep, wall.Has(map::kUpperStep)),
        std::pair(packed::kSolid, wall.solid())}) {
    if (set) flags |= flag;
  }
  return static_cast<uint8_t>(flags);
}

}  // namespace

template <typename Record>
size_t LevelImage::Append(const Record& record) {
  static_assert(std::has_unique_object_representations_v<Record>);
  const size_t word = words_.size();
  words_.resize(word + sizeof(Record) / 2);
  std::memcpy(&words_[word], &record, sizeof(Record));
  marks_.resize((words_.size() + kParagraphWords - 1) / kParagraphWords);
  return word;
}

template <typename Record>
size_t LevelImage::Add(const Record& record) {
  const size_t paragraph = NextParagraph();
  Append(record);
  return paragraph;
}

size_t LevelImage::NextParagraph() {
  words_.resize(marks_.size() * kParagraphWords);
  return marks_.size();
}

void LevelImage::Link(size_t word, size_t paragraph) {
  words_[word] = static_cast<uint16_t>(paragraph);
  marks_[word / kParagraphWords] |=
      static_cast<uint8_t>(1 << word % kParagraphWords);
}

void LevelImage::LinkField(size_t record, size_t offset, size_t paragraph) {
  Link(record * kParagraphWords + offset / 2, paragraph);
}

size_t LevelImage::WallAt(uint32_t wall) const {
  return first_wall_ + wall * sizeof(packed::Wall) / kParagraphBytes;
}

size_t LevelImage::AreaAt(uint32_t sector) const {
  return first_area_ + sector * sizeof(packed::Area) / kParagraphBytes;
}

void LevelImage::AppendRoutine(const char* label) {
  routines_[Append(packed::Routine{})] = label;
}

void LevelImage::SetRoutine(size_t record, size_t offset, const char* label) {
  routines_[record * kParagraphWords + offset / 2] = label;
}

size_t LevelImage::PointAt(uint32_t point) const {
  return point < scene_.level.vertices.size() ? point : cuts_.at(point);
}

packed::Reach LevelImage::ReachOf(const map::Box& box) const {
  const map::Spot from_low = box.high - scene_.level.box.low;
  const map::Spot from_high = scene_.level.box.high - box.low;
  return {Word(from_low.x), Word(from_low.y), Word(from_high.x),
          Word(from_high.y)};
}

void LevelImage::AddCuts(absl::Span<const map::Seg> segs) {
  const size_t vertices = scene_.level.vertices.size();
  first_cut_ = NextParagraph();
  for (const map::Seg& seg : segs) {
    for (const uint32_t point : {seg.from, seg.to}) {
      if (point < vertices || cuts_.contains(point)) continue;
      const auto [x, y] = scene_.tree.cuts[point - vertices];
      const auto x_fraction = static_cast<uint16_t>(x.raw);
      const auto y_fraction = static_cast<uint16_t>(y.raw);
      const map::Spot down{x.raw >> 16, y.raw >> 16};
      const map::Spot up =
          down + map::Spot{x_fraction != 0 ? 1 : 0, y_fraction != 0 ? 1 : 0};
      packed::Reach reach = ReachOf({up, down});
      // One at whole units needs no long division.
      if (up == down) {
        cuts_[point] = Add(packed::Point{.reach = reach});
        continue;
      }
      for (int16_t& units : reach) units = Word(~units);
      cuts_[point] = Add(packed::CutPoint{
          .reach = reach, .x_fraction = x_fraction, .y_fraction = y_fraction});
    }
  }
}

LevelImage::LevelImage(const MapScene& scene) : scene_(scene) {
  const map::Level& level = scene.level;
  for (const map::Spot vertex : level.vertices) {
    Add(packed::Point{.reach = ReachOf({vertex, vertex})});
  }
  const size_t first_room = NextParagraph();
  for (size_t i = 0; i < level.rooms.size(); ++i) Add(packed::Room{});
  first_area_ = NextParagraph();
  first_wall_ = AreaAt(static_cast<uint32_t>(level.areas.size() + 1));
  for (const map::Area& area : level.areas) {
    packed::Area record;
    SetBox(area.box, record);
    record.eye = Word(area.eye);

    LinkField(Add(record), offsetof(packed::Area, first_wall),
              WallAt(area.first_wall));
  }
  LinkField(Add(packed::Area{}), offsetof(packed::Area, first_wall),
            WallAt(static_cast<uint32_t>(level.walls.size())));
  AddWalls(first_room);
  for (size_t i = 0; i < level.rooms.size(); ++i) {
    if (level.rooms[i].sprites.empty()) continue;
    LinkField(first_room + i, offsetof(packed::Room, sprites), NextParagraph());
    static_assert(sizeof(packed::Sprite) == kParagraphBytes);
    for (const uint32_t number : level.rooms[i].sprites) {
      const map::Sprite& sprite = level.sprites[number];
      Add(packed::Sprite{
          Word(sprite.radius * map::kSpriteRangeInRadii), Word(sprite.at.x),
          Word(sprite.at.y), Word(sprite.bottom), Word(sprite.top),
          sprite.colour, static_cast<uint8_t>(sprite.radius),
          static_cast<uint8_t>(sprite.shape), static_cast<uint16_t>(number)});
    }
    Add(packed::Sprite{});
  }
}

void LevelImage::AddWalls(size_t first_room) {
  const map::Level& level = scene_.level;
  for (const map::Wall& wall : level.walls) {
    packed::Wall record;
    SetAxis(wall.axis, record);
    record.to_x = Word(level.vertices[wall.to].x);
    record.to_y = Word(level.vertices[wall.to].y);
    record.flags = FlagsOf(wall);
    record.bars = static_cast<uint8_t>(wall.bar_ends / 2);
    record.fill = wall.fill;
    record.colours = wall.colours;
    for (size_t band = 0; band < map::kBands; ++band) {
      const int away =
          band == map::kCeiling ? -map::kMaxHeight : map::kMaxHeight;
      record.heights[band] =
          Word(wall.Has(static_cast<int>(band)) ? wall.heights[band] : away);
    }
    const size_t at = Add(record);
    SetRoutine(at, offsetof(packed::Wall, routine),
               wall.bar_ends > 0 ? "draw_barred_wall" : "draw_wall");
    LinkField(at, offsetof(packed::Wall, from), wall.from);
    LinkField(at, offsetof(packed::Wall, to), wall.to);
    LinkField(at, offsetof(packed::Wall, first_bar), wall.first_bar_end);
    const uint32_t room = level.areas[wall.sector].room;
    if (!level.rooms[room].sprites.empty()) {
      LinkField(at, offsetof(packed::Wall, room), first_room + room);
    }
    if (!wall.solid()) {
      LinkField(at, offsetof(packed::Wall, back), AreaAt(wall.back));
    }
  }
}

void LevelImage::AppendSegs(absl::Span<const map::Seg> segs) {
  for (const map::Seg& seg : segs) {
    const auto [from, along] = scene_.level.walls[seg.wall].axis;
    if (along.x == 0) {
      AppendRoutine(along.y > 0 ? "world_seg_facing_east"
                                : "world_seg_facing_west");
      Append(Word(from.x));
    } else if (along.y == 0) {
      AppendRoutine(along.x < 0 ? "world_seg_facing_north"
                                : "world_seg_facing_south");
      Append(Word(from.y));
    } else {
      AppendRoutine("world_seg_any");
    }
    const size_t word = Append(packed::Seg{});
    for (const auto& [offset, paragraph] :
         {std::pair(offsetof(packed::Seg, from), PointAt(seg.from)),
          std::pair(offsetof(packed::Seg, to), PointAt(seg.to)),
          std::pair(offsetof(packed::Seg, wall), WallAt(seg.wall))}) {
      Link(word + offset / 2, paragraph);
    }
  }
  AppendRoutine("world_end_of_segs");
}

size_t LevelImage::AddFork(const map::Branch& fork, size_t front, size_t back) {
  const packed::Branch branch{.reach = ReachOf(fork.box)};
  const auto [from, along] = fork.partition;
  if (along.x != 0 && along.y != 0) {
    packed::SlantedFork record{.branch = branch};
    SetAxis(fork.partition, record);
    const size_t at = Add(record);
    SetRoutine(at, offsetof(packed::SlantedFork, routine),
               "world_fork_slanted");
    LinkField(at, offsetof(packed::SlantedFork, front), front);
    LinkField(at, offsetof(packed::SlantedFork, back), back);
    return at;
  }
  const bool across_x = along.x == 0;
  const bool front_is_greater = across_x ? along.y > 0 : along.x < 0;
  // A camera on the partition is behind it.
  const int threshold =
      (across_x ? from.x : from.y) - (front_is_greater ? 0 : 1);
  const size_t at = Add(packed::AxisFork{
      .branch = branch, .threshold = Word(std::max(threshold, INT16_MIN))});
  SetRoutine(at, offsetof(packed::AxisFork, routine),
             across_x ? "world_fork_across_x" : "world_fork_across_y");
  if (!front_is_greater) std::swap(front, back);
  LinkField(at, offsetof(packed::AxisFork, greater), front);
  LinkField(at, offsetof(packed::AxisFork, lesser), back);
  return at;
}

void LevelImage::AddTree(const map::Tree& tree) {
  AddCuts(tree.segs);
  for (const map::Seg& seg : tree.segs) {
    const map::Wall& wall = scene_.level.walls[seg.wall];
    if (seg.from != wall.from || seg.to != wall.to || wall.bar_ends > 0)
      continue;
    SetRoutine(WallAt(seg.wall), offsetof(packed::Wall, routine),
               "draw_whole_wall");
  }
  std::vector<size_t> branches;
  for (const map::Branch& branch : tree.branches) {
    if (!branch.leaf()) {
      branches.push_back(AddFork(branch, branches[branch.children[0]],
                                 branches[branch.children[1]]));
      continue;
    }
    branches.push_back(Add(packed::Branch{.reach = ReachOf(branch.box)}));
    AppendSegs(absl::MakeSpan(tree.segs).subspan(
        branch.first_seg, branch.end_seg - branch.first_seg));
  }
  NextParagraph();
  if (!branches.empty()) root_ = static_cast<int64_t>(branches.back());
}

void LevelImage::AddSectorSegs() {
  const map::Level& level = scene_.level;
  for (uint32_t sector = 0; sector < level.areas.size(); ++sector) {
    std::vector<map::Seg> segs;
    for (uint32_t i = level.areas[sector].first_wall;
         i < level.areas[sector].end_wall; ++i) {
      segs.push_back({level.walls[i].from, level.walls[i].to, i});
    }
    const size_t list = Add(packed::SegList{});
    AppendSegs(segs);
    LinkField(AreaAt(sector), offsetof(packed::Area, segs), list);
  }
  NextParagraph();
}

void LevelImage::PackWords(AsmSource& source) const {
  constexpr size_t kWordsALine = 32;
  std::vector<std::string> line;
  auto routine = routines_.begin();
  for (size_t word = 0; word < words_.size(); ++word) {
    if (routine != routines_.end() && routine->first == word) {
      line.emplace_back((routine++)->second);
    } else {
      line.push_back(absl::StrCat(words_[word]));
    }
    if (line.size() < kWordsALine && word + 1 < words_.size()) continue;
    source.Line("dw ", absl::StrJoin(line, ","));
    line.clear();
  }
}

absl::Status LevelImage::Pack(AsmSource& source) const {
  // Below this, assembling the whole program gives the exact shortfall.
  constexpr size_t kAddressable = size_t{1} << 20;
  constexpr size_t kPcBytes = size_t{640} * 1024;
  const size_t bytes = marks_.size() * (kParagraphBytes + 1);
  if (bytes > kAddressable) {
    return absl::ResourceExhaustedError(absl::StrFormat(
        "does not fit: the map alone needs %d bytes, %d more than the whole "
        "of a 640 KB PC",
        bytes, bytes - kPcBytes));
  }
  packed::PackLayouts(source);
  source.Define("WORLD_PARAGRAPHS", std::ssize(marks_));
  source.Define("WORLD_FIRST_AREA", static_cast<int64_t>(first_area_));
  source.Define("WORLD_FIRST_WALL", static_cast<int64_t>(first_wall_));
  source.Define("WORLD_AREAS", std::ssize(scene_.level.areas));
  source.Define("WORLD_WALLS", std::ssize(scene_.level.walls));
  source.Define("WORLD_VERTICES", std::ssize(scene_.level.vertices));
  source.Define("WORLD_FIRST_CUT", static_cast<int64_t>(first_cut_));
  source.Define("WORLD_CUTS", std::ssize(cuts_));
  source.Define("WORLD_WEST", scene_.level.box.low.x);
  source.Define("WORLD_SOUTH", scene_.level.box.low.y);
  source.Define("WORLD_EAST", scene_.level.box.high.x);
  source.Define("WORLD_NORTH", scene_.level.box.high.y);
  source.Define("WORLD_ROOT", root_);
  source.Line("far_data world_level_segment");
  PackWords(source);
  source.Line("end_far_data");
  source.Line("far_data world_marks_segment");
  source.Data("world_level_marks", marks_);
  source.Line("end_far_data");
  return absl::OkStatus();
}

}  // namespace spanlab::world
