#include "reports/old_results.h"

#include <algorithm>
#include <string>

#include "reports/runs.h"

namespace spanlab::reports {
namespace {

bool Uses(const RunRecord& run, const char* stage, const char* variant) {
  return run.use.contains(stage) && run.use.at(stage) == variant;
}

bool KnowsSharedMultiply(const Results& results) {
  const Dimension* stage = FindDimension(results.stages, "multiply");
  return (stage != nullptr &&
          std::ranges::count(stage->values, "shared") > 0) ||
         std::ranges::any_of(results.runs, [](const RunRecord& run) {
           return Uses(run, "multiply", "shared");
         });
}

// By the limits of that release. Objects may share a mesh, so a record's counts
// settle this only for a single object.
bool HadNoRoomForFrontLists(const SceneRecord& scene) {
  const bool many = scene.vertices <= 200 ? scene.faces > 400
                                          : scene.faces + scene.vertices > 500;
  return (scene.objects == 1 && many) ||
         std::ranges::count(scene.inapplicable, "multiply",
                            &Inapplicable::stage) > 0;
}

void RespellScene(SceneRecord& scene) {
  if (HadNoRoomForFrontLists(scene)) {
    scene.inapplicable.push_back(
        {"facing", "compiled", "the 8088 has no room for its code", "normal"});
  }
  for (Inapplicable& entry : scene.inapplicable) {
    if (entry.stage == "multiply" && entry.variant == "shared") {
      entry.stage = "transform";
      entry.instead = "plain";
    }
  }
}

// The desktop had no front lists, but its runs must pair with the 8088's.
void RespellRun(const SceneRecord& scene, RunRecord& run) {
  if (!run.use.contains("multiply")) return;
  const bool shared = Uses(run, "multiply", "shared");
  run.use.emplace("transform", shared ? "shared" : "plain");
  if (!shared) return;
  run.use["multiply"] = "squares";
  if (run.stage == "multiply") run.stage = "transform";
  if (IsWholeFrame(run) && Uses(run, "facing", "normal") &&
      !Uses(run, "visibility", "flood")) {
    run.use["facing"] = WithStandIns(scene, {{"facing", "compiled"}})["facing"];
  }
}

void RespellStages(std::vector<Dimension>& stages) {
  const auto facing = std::ranges::find(stages, "facing", &Dimension::name);
  if (facing != stages.end() &&
      std::ranges::count(facing->values, "compiled") == 0) {
    facing->values.emplace_back("compiled");
  }
  const auto multiply = std::ranges::find(stages, "multiply", &Dimension::name);
  if (multiply == stages.end()) return;
  std::erase(multiply->values, "shared");
  if (FindDimension(stages, "transform") == nullptr) {
    stages.insert(multiply + 1, {"transform", {"plain", "shared"}});
  }
}

}  // namespace

void RespellOldResults(Results& results) {
  if (!KnowsSharedMultiply(results)) return;
  RespellStages(results.stages);
  for (SceneRecord& scene : results.scenes) {
    RespellScene(scene);
    for (RunRecord& run : results.runs) {
      if (run.scene == scene.name) RespellRun(scene, run);
    }
  }
}

void RespellOldPick(RunRecord& run) {
  if (Uses(run, "multiply", "shared")) RespellRun({}, run);
}

}  // namespace spanlab::reports
