// Compares the world variants with one another.
#ifndef SPANLAB_TESTS_VARIANTS_WORLD_AGREEMENT_H_
#define SPANLAB_TESTS_VARIANTS_WORLD_AGREEMENT_H_

#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>
#include <deque>
#include <string>
#include <vector>

#include "tests/variants/world/ray_caster.h"
#include "variants/pipeline/map/faults.h"
#include "variants/pipeline/map/map_renderer.h"

namespace spanlab::world {

inline std::vector<Choice> WorldChoices() {
  std::vector<Choice> choices;
  for (const StageInfo& stage : AllStages()) {
    if (stage.name != World::kStage) continue;
    for (const std::string& name : stage.VariantNames()) {
      choices.push_back({{{stage.name, name}}, {}});
    }
  }
  return choices;
}

// Draws each stance with every variant, in each of `scenes`, which differ only
// in their nodes. Gives the map's fault for each stance at which two pictures
// differ, and fails the test if the map has none there.
inline std::vector<MapFault> Disagreements(
    const std::vector<Scene>& scenes, const std::vector<map::Stance>& stances) {
  std::deque<MapRenderer> renderers;
  for (const Scene& scene : scenes) {
    for (const Choice& choice : WorldChoices()) {
      renderers.emplace_back(*scene.map, choice);
    }
  }
  std::vector<MapFault> faults;
  for (const map::Stance& stance : stances) {
    const Picture first = Paint(renderers[0].Draw(stance));
    for (size_t i = 1; i < renderers.size(); ++i) {
      const Picture other = Paint(renderers[i].Draw(stance));
      if (std::memcmp(first.data(), other.data(), kRows * sizeof first[0]) ==
          0) {
        continue;
      }
      const auto [row, other_row] = std::ranges::mismatch(first, other);
      const auto column = static_cast<int>(
          std::ranges::mismatch(*row, *other_row).in1 - row->begin());
      if (const auto fault = FindMapFault(*scenes[0].map, stance, column)) {
        faults.push_back(*fault);
      } else {
        ADD_FAILURE() << scenes[0].name << ": renderer " << i << " from "
                      << stance.x << "," << stance.y << ", heading "
                      << stance.heading << ", in column " << column;
      }
      break;
    }
  }
  return faults;
}

}  // namespace spanlab::world

#endif  // SPANLAB_TESTS_VARIANTS_WORLD_AGREEMENT_H_
