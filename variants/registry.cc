#include "variants/registry.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"

namespace spanlab {

#define VARIANT(stage, name, make, summary) std::unique_ptr<Twin> make();
#include "variants/variants.def"
#undef VARIANT

bool StageInfo::AppliesTo(SceneKind kind) const {
  if (name == "world") return kind == SceneKind::kMap;
  if (name == "collide") return kind == SceneKind::kFlight;
  const bool for_meshes = name == "facing" || name == "visibility" ||
                          name == "bounds" || name == "sort" ||
                          name == "multiply" || name == "divide";
  return !for_meshes || kind != SceneKind::kMap;
}

std::vector<std::string> StageInfo::VariantNames() const {
  std::vector<std::string> names;
  names.reserve(variants.size());
  for (const VariantInfo& variant : variants) names.push_back(variant.name);
  return names;
}

const std::vector<StageInfo>& AllStages() {
  static const std::vector<StageInfo> kStages = [] {
    const std::vector<std::pair<std::string, VariantInfo>> lines = {
#define VARIANT(stage, name, make, summary) {stage, {name, summary, make}},
#include "variants/variants.def"
#undef VARIANT
    };
    std::vector<StageInfo> stages;
    for (const auto& line : lines) {
      auto stage = std::find_if(stages.begin(), stages.end(), [&](auto& known) {
        return known.name == line.first;
      });
      if (stage == stages.end()) stage = stages.insert(stage, {line.first, {}});
      stage->variants.push_back(line.second);
    }
    return stages;
  }();
  return kStages;
}

std::string Identifier(std::string name) {
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

std::unique_ptr<Twin> MakeTwin(const std::string& stage, const Choice& choice) {
  for (const StageInfo& known : AllStages()) {
    if (known.name != stage) continue;
    const VariantInfo* chosen = &known.variants.front();
    for (const VariantInfo& variant : known.variants) {
      if (choice.Is(stage, variant.name)) chosen = &variant;
    }
    std::unique_ptr<Twin> twin = chosen->make();
    twin->set_assembly_path(absl::StrCat("variants/", stage, "/",
                                         Identifier(chosen->name), ".asm"));
    return twin;
  }
  return nullptr;
}

}  // namespace spanlab
