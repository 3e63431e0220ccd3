#include "datasets/json/read_scene.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <system_error>
#include <tuple>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/string_view.h"
#include "datasets/builtin/shapes.h"
#include "datasets/json/scene_fields.h"
#include "datasets/obj/read_obj.h"
#include "datasets/path.h"
#include "datasets/text/excerpt.h"
#include "datasets/text/line_reader.h"
#include "datasets/turntable.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

constexpr uintmax_t kLargestSceneMib = 1;
constexpr size_t kMostSceneObjects = 4096;
constexpr size_t kMostSceneFaces = 500000;
constexpr size_t kMostToBuild = 2000000;  // triangles or vertices
constexpr size_t kMostStops = 1024;
constexpr size_t kMostSceneLights = 4;
constexpr double kReach = 63.9;  // within kWorldLimit after any rounding
constexpr double kMostDegrees = 360000;

// In the order of kVisibleColours.
constexpr std::array<const char*, kVisibleColours.size()> kColourNames = {
    "cyan", "magenta", "white",      "dark-cyan",    "dark-magenta",
    "grey", "blue",    "light-cyan", "light-magenta"};

// What an object looks like. Objects that agree in it share a mesh.
struct Appearance {
  friend auto operator<=>(const Appearance&, const Appearance&) = default;

  std::string model;
  int faces = 0;
  Vector3 size;
  bool inside = false;
  std::string colour;
};

double LargestCoordinate(const Vector3& v) {
  return std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)});
}

// What `fields` leaves out stays as it is `before`.
Place ReadPlace(const SceneFields& fields, const Place& before, double radius) {
  const Place place{
      fields.Triple("position", before.position, -kReach, kReach),
      fields.Number("yaw", before.yaw, -kMostDegrees, kMostDegrees),
      fields.Number("pitch", before.pitch, -kMostDegrees, kMostDegrees)};
  if (LargestCoordinate(place.position) + radius > kReach) {
    fields.Fail("", absl::StrCat("can reach further than ", kReach,
                                 " from the origin; move it or shrink it"));
  }
  return place;
}

Motion ReadMotion(const SceneFields& fields, const Place& usual,
                  double radius) {
  const Place start = ReadPlace(fields, usual, radius);
  std::vector<Stop> stops;
  for (const SceneFields& stop : fields.List(
           "path", kMostStops, {"frames", "position", "yaw", "pitch"})) {
    stop.Require("frames");
    stops.push_back(
        {stop.Count("frames", 1, 1, UINT16_MAX),
         ReadPlace(stop, stops.empty() ? start : stops.back().place, radius)});
  }
  const SceneFields spin = fields.Object("spin", {"yaw", "pitch"});
  const double yaw = spin.Number("yaw", 0, -180, 180);
  return Spinning(PathThrough(start, stops), yaw,
                  spin.Number("pitch", 0, -180, 180));
}

void ReadCamera(const SceneFields& root, Scene& scene) {
  const SceneFields camera = root.Object(
      "camera",
      {"position", "yaw", "pitch", "path", "spin", "zoom", "near", "far"});
  scene.camera = ReadMotion(camera, {{0, 0, 4}}, 0);
  const Lens usual;
  const auto depth = [&](const char* key, Fixed<8, 8> value) {
    return Fixed<8, 8>::Nearest(camera.Number(
        key, value.ToDouble(), usual.near.ToDouble(), usual.far.ToDouble()));
  };
  scene.lens = {camera.Number("zoom", 1, 1, 64), depth("near", usual.near),
                depth("far", usual.far)};
  if (scene.lens.far <= scene.lens.near) {
    camera.Fail("far", "must be more than near");
  }
}

void ReadLightAndFog(const SceneFields& root, Scene& scene) {
  SetDefaultLights(scene);
  scene.ambient = Fixed<8, 8>::Nearest(
      root.Number("ambient", scene.ambient.ToDouble(), 0, 1));
  if (root.Has("lights")) scene.lights.clear();
  for (const SceneFields& light :
       root.List("lights", kMostSceneLights, {"towards", "strength"})) {
    light.Require("towards");
    const Vector3 towards = light.Triple("towards", {0, 1, 0}, -1000, 1000);
    if (Length(towards) < 1e-6) light.Fail("towards", "must not be [0, 0, 0]");
    scene.lights.push_back(
        {NearestPoint(Unit(towards) * light.Number("strength", 0.75, 0, 1))});
  }
  const SceneFields fog = root.Object("fog", {"start", "end"});
  const double deepest = Lens{}.far.ToDouble();
  const double start = fog.Number("start", 2, 0, deepest);
  const double end = fog.Number("end", 20, 0, deepest);
  if (end < start + 0.25) {
    fog.Fail("end", absl::StrCat("(", end,
                                 ") must be at least 0.25 more than "
                                 "start (",
                                 start, ")"));
  }
  scene.fog = {Fixed<8, 8>::Nearest(start), Fixed<8, 8>::Nearest(end)};
}

Appearance ReadAppearance(const SceneFields& fields) {
  constexpr double kSmallest = 0.01;
  fields.Require("model");
  Appearance look;
  look.model = fields.Text("model", "");
  look.faces = fields.Count("faces", kDefaultSphereFaces, 8, kMostSphereFaces);
  if (fields.Has("faces") && (look.model != "sphere" || look.faces % 2 != 0)) {
    fields.Fail("faces", "must be even, and is for a sphere only");
  }
  look.size =
      fields.HasList("size")
          ? fields.Triple("size", {1, 1, 1}, kSmallest, kReach)
          : Vector3{1, 1, 1} * fields.Number("size", 1, kSmallest, kReach);
  look.inside = fields.Flag("inside");
  look.colour = fields.Text("colour", "any");
  return look;
}

size_t SizeOf(const Model& model) {
  size_t triangles = 0;
  for (const Face& face : model.faces) triangles += face.corners.size() - 2;
  return std::max(triangles, model.vertices.size());
}

class ObjectReader {
 public:
  ObjectReader(std::filesystem::path folder, std::vector<std::string>& warnings,
               Scene& scene)
      : folder_(std::move(folder)), warnings_(warnings), scene_(scene) {}

  // Loads an object's model, and counts what its mesh would be made from.
  // Making meshes is slow, so all objects are counted before any is read.
  void Count(const SceneFields& fields) {
    const Appearance look = ReadAppearance(fields);
    if (!fields.ok() || !counted_.insert(look).second) return;
    if (to_build_ += SizeOf(UnitModel(look, fields));
        to_build_ > kMostToBuild) {
      fields.Fail("",
                  "takes the scene over the limit of 2,000,000 triangles or "
                  "vertices in its models, each counted once for every size "
                  "and colour that it has; give copies the same");
    }
  }

  void Read(const SceneFields& fields) {
    const Appearance look = ReadAppearance(fields);
    if (!fields.ok()) return;
    const auto [entry, is_new] = meshes_.try_emplace(look, meshes_.size());
    if (is_new) scene_.meshes.push_back(MakeMesh(look, fields));
    const Mesh& mesh = scene_.meshes[entry->second];
    double radius = 0;
    for (const Point& vertex : mesh.vertices) {
      radius = std::max(radius, Length(ToVector(vertex)));
    }
    scene_.objects.push_back({entry->second, ReadMotion(fields, {}, radius)});
    if (faces_ += mesh.faces.size(); faces_ > kMostSceneFaces) {
      fields.Fail("", "takes the scene over the limit of 500,000 faces");
    }
  }

 private:
  // A box reaches 1 along each axis; any other model has a radius of 1.
  Model UnitModel(const Appearance& look, const SceneFields& fields) {
    const double scale = 1 / kTurntableRadius.ToDouble();
    if (look.model == "box") return BoxModel({1, 1, 1});
    if (look.model == "sphere") return Scaled(SphereModel(look.faces), scale);
    if (const auto solid = SolidModel(look.model)) return Scaled(*solid, scale);
    if (!absl::EndsWithIgnoreCase(look.model, ".obj")) {
      fields.Fail("model", absl::StrCat("is ", Excerpt(look.model),
                                        "; choose from box, sphere, ",
                                        absl::StrJoin(SolidNames(), ", "),
                                        ", or give an OBJ file"));
      return {};
    }
    std::string name = look.model;
    std::ranges::replace(name, '\\', '/');
    const std::filesystem::path path = folder_ / name;
    // A link to the file itself is not followed: its MTL files lie beside it.
    std::error_code absent;  // reading it reports that
    const std::filesystem::path key =
        std::filesystem::canonical(path.parent_path() / ".", absent) /
        path.filename();
    if (absent || !files_.contains(key)) {
      const absl::StatusOr<Model> model = ReadObj(path, warnings_);
      if (!model.ok()) {
        fields.Fail("model", absl::StrCat("fails: ", model.status().message()));
        return {};
      }
      files_[key] = Scaled(*model, scale);
    }
    return files_[key];
  }

  Mesh MakeMesh(const Appearance& look, const SceneFields& fields) {
    Model model = Stretched(UnitModel(look, fields), look.size);
    if (look.inside) model = InsideOut(std::move(model));
    const auto* const name = std::ranges::find(kColourNames, look.colour);
    if (name != kColourNames.end()) {
      for (Face& face : model.faces) {
        face.colour =
            kVisibleColours[static_cast<size_t>(name - kColourNames.begin())];
      }
    } else if (look.colour != "any" && look.colour != "bright") {
      fields.Fail("colour", absl::StrCat("is ", Excerpt(look.colour),
                                         "; choose from any, bright, ",
                                         absl::StrJoin(kColourNames, ", ")));
    }
    Mesh mesh = BuildMesh(
        model, look.colour == "bright" ? Palette::kBright : Palette::kAll);
    if (mesh.faces.empty()) {
      fields.Fail("", "has no face with any area; give it a larger size");
    }
    return mesh;
  }

  std::filesystem::path folder_;
  std::vector<std::string>& warnings_;
  Scene& scene_;
  std::map<Appearance, size_t> meshes_;
  std::map<std::filesystem::path, Model> files_;
  std::set<Appearance> counted_;
  size_t to_build_ = 0;
  size_t faces_ = 0;
};

}  // namespace

absl::StatusOr<Scene> ReadSceneFile(const std::filesystem::path& path,
                                    std::vector<std::string>& warnings) {
  ASSIGN_OR_RETURN(std::ifstream in, OpenTextFile(path, kLargestSceneMib));
  return ParseSceneFile(in, path, warnings);
}

absl::StatusOr<Scene> ParseSceneFile(std::istream& in,
                                     const std::filesystem::path& path,
                                     std::vector<std::string>& warnings) {
  const auto refusal = [&](absl::string_view cause) {
    return absl::InvalidArgumentError(absl::StrCat(path.string(), ": ", cause));
  };
  const absl::StatusOr<nlohmann::json> json = ParseSceneJson(in);
  if (!json.ok()) return refusal(json.status().message());

  std::string fault;
  const SceneFields root(
      &*json, "", {"objects", "camera", "ambient", "lights", "fog"}, fault);
  Scene scene;
  ReadCamera(root, scene);
  ReadLightAndFog(root, scene);
  ObjectReader objects(path.parent_path(), warnings, scene);
  const std::vector<SceneFields> listed =
      root.List("objects", kMostSceneObjects,
                {"model", "faces", "size", "inside", "colour", "position",
                 "yaw", "pitch", "path", "spin"});
  for (const SceneFields& object : listed) objects.Count(object);
  for (const SceneFields& object : listed) objects.Read(object);
  if (scene.objects.empty()) {
    root.Fail("objects", R"(must list one at least, like [{"model": "cube"}])");
  }
  if (!fault.empty()) return refusal(fault);
  return scene;
}

}  // namespace spanlab
