#include "variants/common/map/level/clusters.h"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

namespace spanlab::world {
namespace {

using Segs = std::vector<map::Seg>;

// One box stands for a whole cluster, so a larger one would cull too little.
constexpr size_t kMostSegsInCluster = 20;

class Clusterer {
 public:
  Clusterer(const map::Level& level, const map::Tree& tree)
      : level_(level), tree_(tree) {}

  map::Tree Build() && {
    // Children come before their parents.
    for (const map::Branch& branch : tree_.branches) {
      clusters_.push_back(ClusterOf(branch));
    }
    if (!clusters_.empty()) Copy(clusters_.size() - 1);
    return std::move(clustered_);
  }

 private:
  // -1, 0 or 1. A cut within its rounding error of the line counts as on it.
  int SideOf(uint32_t point, const map::Axis& axis) const {
    if (point < level_.vertices.size()) {
      return static_cast<int>(
          std::clamp<int64_t>(axis.Side(level_.vertices[point]), -1, 1));
    }
    constexpr int64_t kOne = Fixed<16, 16>::kOne;
    constexpr int64_t kRounding = 9;
    const map::Cut cut = tree_.cuts[point - level_.vertices.size()];
    const int64_t side = (cut.x.raw - axis.from.x * kOne) * axis.along.y -
                         (cut.y.raw - axis.from.y * kOne) * axis.along.x;
    const int64_t slack =
        kRounding * (std::abs(axis.along.x) + std::abs(axis.along.y));
    return side > slack ? 1 : side < -slack ? -1 : 0;
  }

  // Whether some ray meets the front of `a`, and then that of `b`.
  bool MayHide(const map::Seg& a, const map::Seg& b) const {
    const map::Axis& of_a = level_.walls[a.wall].axis;
    const map::Axis& of_b = level_.walls[b.wall].axis;
    const int from = SideOf(b.from, of_a);
    const int to = SideOf(b.to, of_a);
    // Of two walls that lie on one another, a subsector draws the first.
    if (from == 0 && to == 0) {
      return a.wall < b.wall && of_a.along == of_b.along && Overlap(a, b);
    }
    return std::min(from, to) < 0 &&
           std::max(SideOf(a.from, of_b), SideOf(a.to, of_b)) > 0;
  }

  // For the walls of two segs that run the same way along one line.
  bool Overlap(const map::Seg& a, const map::Seg& b) const {
    const auto starts_before_end = [&](uint32_t first, uint32_t second) {
      const map::Axis& axis = level_.walls[first].axis;
      return map::Dot(level_.vertices[level_.walls[second].to] - axis.from,
                      axis.along) > 0;
    };
    return starts_before_end(a.wall, b.wall) &&
           starts_before_end(b.wall, a.wall);
  }

  // Adds a seg, merged with the parts of its wall that it adjoins.
  static void Join(map::Seg seg, Segs& segs) {
    std::erase_if(segs, [&](const map::Seg& other) {
      if (other.wall != seg.wall) return false;
      if (other.to == seg.from) {
        seg.from = other.from;
      } else if (other.from == seg.to) {
        seg.to = other.to;
      } else {
        return false;
      }
      return true;
    });
    segs.push_back(seg);
  }

  // The segs in an order that is front to back from everywhere; none if they
  // can hide one another in a circle. Where there is a choice it goes from left
  // to right, as the windows are listed.
  std::optional<Segs> InOrder(Segs rest) const {
    Segs ordered;
    while (!rest.empty()) {
      auto best = rest.end();
      int best_merit = -1;
      for (auto seg = rest.begin(); seg != rest.end(); ++seg) {
        const auto hides = [&](const map::Seg& a) { return MayHide(a, *seg); };
        const auto leads = [&](const map::Seg& a) { return a.to == seg->from; };
        const int merit = !ordered.empty() && leads(ordered.back()) ? 2
                          : std::ranges::none_of(rest, leads)       ? 1
                                                                    : 0;
        if (merit <= best_merit || std::ranges::any_of(rest, hides)) continue;
        best = seg;
        best_merit = merit;
      }
      if (best == rest.end()) return std::nullopt;
      ordered.push_back(*best);
      rest.erase(best);
    }
    return ordered;
  }

  std::optional<Segs> ClusterOf(const map::Branch& branch) const {
    if (branch.leaf()) {
      const Segs segs(tree_.segs.begin() + branch.first_seg,
                      tree_.segs.begin() + branch.end_seg);
      return segs.size() > kMostSegsInCluster ? segs
                                              : InOrder(segs).value_or(segs);
    }
    Segs segs;
    for (const uint32_t child : branch.children) {
      const std::optional<Segs>& cluster = clusters_[child];
      if (!cluster || cluster->size() > kMostSegsInCluster) return std::nullopt;
      for (const map::Seg& seg : *cluster) Join(seg, segs);
    }
    if (segs.size() > kMostSegsInCluster) return std::nullopt;
    return InOrder(std::move(segs));
  }

  uint32_t Copy(size_t index) {
    map::Branch branch = tree_.branches[index];
    if (const std::optional<Segs>& cluster = clusters_[index]) {
      Segs& segs = clustered_.segs;
      branch.children = {map::kNone, map::kNone};
      branch.first_seg = static_cast<uint32_t>(segs.size());
      segs.insert(segs.end(), cluster->begin(), cluster->end());
      branch.end_seg = static_cast<uint32_t>(segs.size());
    } else {
      for (uint32_t& child : branch.children) child = Copy(child);
    }
    clustered_.branches.push_back(branch);
    return static_cast<uint32_t>(clustered_.branches.size() - 1);
  }

  const map::Level& level_;
  const map::Tree& tree_;
  std::vector<std::optional<Segs>> clusters_;  // as tree_.branches
  map::Tree clustered_;
};

}  // namespace

map::Tree Clustered(const map::Level& level, const map::Tree& tree) {
  return Clusterer(level, tree).Build();
}

}  // namespace spanlab::world
