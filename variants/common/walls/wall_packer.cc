#include "variants/common/walls/wall_packer.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <map>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace spanlab::collide {
namespace {

constexpr size_t kPlaneBytes = sizeof(packed::Plane);
constexpr size_t kWallSegmentBytes = 0xfff0;

template <typename Record>
auto WordsOf(const Record& record) {
  return std::bit_cast<std::array<int16_t, sizeof(Record) / 2>>(record);
}

void AppendPlane(const Plane& plane, std::vector<int16_t>& words) {
  const auto record = WordsOf(packed::Plane{.constant = WordsOf(plane.constant),
                                            .normal = plane.normal});
  words.insert(words.end(), record.begin(), record.end());
}

void PackWallLayouts(AsmSource& source) {
  using packed::Cell;
  using packed::Plane;
  SPANLAB_ASM_FIELD(source, Plane, constant);
  SPANLAB_ASM_FIELD(source, Plane, normal);
  SPANLAB_ASM_SIZE(source, Plane);
  SPANLAB_ASM_FIELD(source, Cell, low_x);
  SPANLAB_ASM_FIELD(source, Cell, high_x);
  SPANLAB_ASM_FIELD(source, Cell, low_z);
  SPANLAB_ASM_FIELD(source, Cell, high_z);
  SPANLAB_ASM_FIELD(source, Cell, low_y);
  SPANLAB_ASM_FIELD(source, Cell, high_y);
  SPANLAB_ASM_FIELD(source, Cell, link);
  SPANLAB_ASM_SIZE(source, Cell);
}

// Its kind, what it is measured from, then its bounds.
std::vector<int16_t> FeatureRecord(const Feature& feature) {
  std::vector<int16_t> words = {static_cast<int16_t>(feature.kind)};
  if (feature.kind == Feature::kConvexCorner) {
    words.insert(words.end(), feature.vertex.begin(), feature.vertex.end());
  } else {
    AppendPlane(feature.plane, words);
  }
  if (feature.kind == Feature::kConvexEdge) AppendPlane(feature.across, words);
  for (const Plane& bound : feature.bounds) AppendPlane(bound, words);
  return words;
}

}  // namespace

WallPacker::WallPacker(const std::vector<Feature>& features, AsmSource& source)
    : features_(features), source_(source), offsets_{0} {
  for (const Feature& feature : features) {
    offsets_.push_back(offsets_.back() + 2 * FeatureRecord(feature).size());
  }
  PackWallLayouts(source);
  source.Define("COLLIDE_EDGE_KIND", Feature::kConvexEdge);
  source.Line("far_data collide_segment");
}

void WallPacker::Words(const std::string& words) {
  bytes_ += 2 * static_cast<size_t>(1 + std::ranges::count(words, ','));
  source_.Line("dw ", words);
}

std::string WallPacker::CheckWords(const TreeNode::Check& check) const {
  constexpr std::array kRoutines = {"collide_face", "collide_edge",
                                    "collide_corner"};
  const Feature& feature = features_[check.feature];
  std::string bounds;
  int bound_bytes = 0;
  for (size_t i = 0; i < feature.bounds.size(); ++i) {
    if ((check.bounds >> i & 1) == 0) continue;
    absl::StrAppend(&bounds, ",collide_features+",
                    offsets_[check.feature + 1] -
                        (feature.bounds.size() - i) * kPlaneBytes);
    bound_bytes += 2;
  }
  return absl::StrCat(kRoutines[feature.kind], ",collide_features+",
                      offsets_[check.feature] + 2, ",", bound_bytes, bounds);
}

std::string WallPacker::BoxWords(const Box& box) {
  static_assert(offsetof(packed::Cell, link) == sizeof(packed::Cell) - 2);
  const auto words = WordsOf(packed::Cell{.low_x = box.low[0],
                                          .high_x = box.high[0],
                                          .low_z = box.low[2],
                                          .high_z = box.high[2],
                                          .low_y = box.low[1],
                                          .high_y = box.high[1],
                                          .link = 0});
  return absl::StrJoin(words.begin(), words.end() - 1, ",");
}

void WallPacker::AddTree(const Tree& tree, bool for_climbing) {
  constexpr std::array kSplits = {"collide_split_x", "collide_split_y",
                                  "collide_split_z", "collide_split_by_plane"};
  const std::vector<TreeNode>& nodes = tree.nodes();
  const auto name = [](const char* kind, size_t i) {
    return absl::StrCat("collide_", kind, "_", i);
  };

  // Children stand after their parents. Nodes that come out alike are shared.
  std::vector<std::string> entries(nodes.size());
  std::vector<std::string> records(nodes.size());
  std::map<std::string, std::string> shared;
  for (size_t i = nodes.size(); i-- > 0;) {
    const TreeNode& node = nodes[i];
    std::string words;
    if (node.leaf()) {
      for (const auto& check : node.checks) words += CheckWords(check) + ",";
      words += "collide_searched";
    } else {
      std::vector<int16_t> place;
      if (node.axial()) {
        place = {node.at};
      } else {
        AppendPlane(node.plane, place);
      }
      words = absl::StrCat(kSplits[node.kind], ",", absl::StrJoin(place, ","),
                           ",", entries[node.back], ",", entries[node.front]);
    }
    const bool climbed = for_climbing && (i == 0 || nodes[node.parent].axial());
    if (!node.axial() && (climbed || i != 0)) {
      entries[i] = shared.emplace(words, name("part", i)).first->second;
      if (!climbed) continue;
      words = "collide_enter_cell," + entries[i];
    }
    entries[i] = name("node", i);
    records[i] = words;
  }

  for (size_t i = 0; i < nodes.size(); ++i) {
    if (records[i].empty()) continue;
    if (for_climbing) {
      Words(absl::StrCat(BoxWords(nodes[i].box), ",",
                         name("node", nodes[i].parent), "-Cell_size"));
    }
    Label(entries[i]);
    Words(records[i]);
  }
  for (const auto& [words, label] : shared) {
    Label(label);
    Words(words);
  }
}

absl::Status WallPacker::Finish() {
  const size_t bytes = bytes_ + offsets_.back();
  if (bytes > kWallSegmentBytes) {
    return absl::ResourceExhaustedError(absl::StrCat(
        "the collision data is ", bytes - kWallSegmentBytes,
        " bytes more than a segment holds; use a mesh with fewer faces"));
  }
  std::vector<int16_t> words;
  for (const Feature& feature : features_) {
    const std::vector<int16_t> record = FeatureRecord(feature);
    words.insert(words.end(), record.begin(), record.end());
  }
  source_.Data("collide_features", words);
  source_.Line("end_far_data");
  return absl::OkStatus();
}

Tree TreeThatFits(const std::vector<Feature>& features, const Box& extent,
                  int reach) {
  constexpr int kMostThrift = 16;
  for (int thrift = 1;; thrift *= 2) {
    Tree tree(features, extent, reach, thrift);
    AsmSource trial;
    WallPacker packer(features, trial);
    packer.AddTree(tree, /*for_climbing=*/true);
    if (packer.Finish().ok() || thrift == kMostThrift) return tree;
  }
}

}  // namespace spanlab::collide
