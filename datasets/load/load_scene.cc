#include "datasets/load_scene.h"

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "datasets/builtin/generated.h"
#include "datasets/builtin/object_scenes.h"
#include "datasets/builtin/shapes.h"
#include "datasets/flight/flight.h"
#include "datasets/json/read_scene.h"
#include "datasets/map/map_scene.h"
#include "datasets/obj/read_obj.h"
#include "datasets/turntable.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

struct NamedScene {
  const char* name;
  Scene (*make)();
};

// The built-in scenes besides the solids.
std::vector<NamedScene> NamedScenes() {
  return {
      // Objects.
      {"room", RoomScene},
      {"field", FieldScene},
      {"crawl", CrawlScene},

      // A ship that collides.
      {"flight", [] { return FlightScene(kDefaultRocks); }},
  };
}

absl::StatusOr<Scene> ObjScene(const std::string& path,
                               std::vector<std::string>& warnings) {
  ASSIGN_OR_RETURN(const Model model, ReadObj(path, warnings));
  Mesh mesh = BuildMesh(model);
  if (mesh.faces.empty()) {
    return absl::InvalidArgumentError(
        path +
        " has no faces with any area, only points or lines, once rounded to "
        "1/372 of its width; remove stray parts far from the rest");
  }
  return TurntableScene(std::move(mesh));
}

absl::StatusOr<Scene> FindScene(const std::string& name,
                                const SceneOptions& options) {
  std::vector<std::string> unheard;
  std::vector<std::string>& warnings =
      options.warnings != nullptr ? *options.warnings : unheard;
  if (absl::EndsWithIgnoreCase(name, ".obj")) return ObjScene(name, warnings);
  if (absl::EndsWithIgnoreCase(name, ".json"))
    return ReadSceneFile(name, warnings);
  if (IsGeneratedScene(name)) return GenerateScene(name);
  for (const NamedScene& scene : NamedScenes()) {
    if (name == scene.name) return scene.make();
  }

  if (IsMapScene(name)) return LoadMapScene(name, options);

  return absl::NotFoundError(absl::StrCat(
      "no scene is called '", name, "'; give one of ",
      absl::StrJoin(BuiltInSceneNames(), ", "),
      ", or random:seed=N, sphere:faces=N, model.obj, scene.json or "
      "file.wad:MAP"));
}

}  // namespace

std::vector<std::string> BuiltInSceneNames() {
  std::vector<std::string> names = SolidNames();
  for (const NamedScene& scene : NamedScenes()) names.emplace_back(scene.name);
  names.emplace_back(kSectorsScene);
  return names;
}

absl::StatusOr<Scene> LoadScene(const std::string& name,
                                const SceneOptions& options) {
  ASSIGN_OR_RETURN(Scene scene, FindScene(name, options));
  if (scene.name.empty()) scene.name = name;
  if (options.distance) {
    RETURN_IF_ERROR(SetTurntableDistance(*options.distance, scene));
  }
  if (options.camera && scene.kind != SceneKind::kMap) {
    return absl::InvalidArgumentError(absl::StrCat(
        name, " is not a map; leave out --camera, which is for file.wad:MAP"));
  }
  return scene;
}

}  // namespace spanlab
