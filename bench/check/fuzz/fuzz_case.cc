#include "bench/check/fuzz/fuzz_case.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "bench/check/fuzz/random_map.h"
#include "kernels/status_macros.h"
#include "reports/io/files.h"

namespace spanlab::fuzz {
namespace {

constexpr char kMaterialsFile[] = "props.mtl";

// An object a line, which is easier to read and to edit than a number a line.
std::string SceneText(nlohmann::json scene) {
  std::vector<std::string> objects;
  for (const auto& object : scene["objects"]) objects.push_back(object.dump());
  scene.erase("objects");
  std::string text = "{\n";
  for (const auto& [key, value] : scene.items()) {
    absl::StrAppend(&text, "  \"", key, "\": ", value.dump(), ",\n");
  }
  return absl::StrCat(text, "  \"objects\": [\n    ",
                      absl::StrJoin(objects, ",\n    "), "\n  ]\n}\n");
}

// The file to load comes first.
Files FilesOf(const FuzzCase& fuzz_case) {
  Files files;
  if (!fuzz_case.scene.is_null()) {
    files.emplace_back("scene.json", SceneText(fuzz_case.scene));
  }
  if (fuzz_case.map_size > 0) {
    files.emplace_back("map.wad",
                       RandomWad(fuzz_case.map_seed, fuzz_case.map_size));
  }
  bool painted = false;
  for (size_t i = 0; i < fuzz_case.props.size(); ++i) {
    if (!UsesProp(fuzz_case, i)) continue;
    files.emplace_back(PropFileName(i),
                       ObjText(fuzz_case.props[i], kMaterialsFile));
    painted = painted || IsPainted(fuzz_case.props[i]);
  }
  if (painted) files.emplace_back(kMaterialsFile, MaterialsText());
  return files;
}

}  // namespace

std::string PropFileName(size_t index) {
  return absl::StrCat("prop", index, ".obj");
}

bool UsesProp(const FuzzCase& fuzz_case, size_t index) {
  if (fuzz_case.scene.is_null()) return index == 0;
  const nlohmann::json& objects = fuzz_case.scene["objects"];
  return std::any_of(objects.begin(), objects.end(), [&](const auto& object) {
    return object["model"] == PropFileName(index);
  });
}

absl::StatusOr<Subject> SaveAndLoad(const FuzzCase& fuzz_case,
                                    const std::filesystem::path& folder) {
  std::string argument = fuzz_case.argument;
  if (argument.empty()) {
    Files files = FilesOf(fuzz_case);
    for (auto& [path, text] : files) path = folder / path;
    RETURN_IF_ERROR(WriteFiles(files));
    argument = files.front().first;
  }
  ASSIGN_OR_RETURN(Subject subject,
                   LoadSubject(argument, fuzz_case.options, fuzz_case.frames));
  subject.moves = fuzz_case.moves;
  return subject;
}

}  // namespace spanlab::fuzz
