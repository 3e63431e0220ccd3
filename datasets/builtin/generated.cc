#include "datasets/builtin/generated.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "absl/strings/string_view.h"
#include "datasets/builtin/random_scene.h"
#include "datasets/builtin/shapes.h"
#include "datasets/flight/flight.h"
#include "datasets/turntable.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

struct Parameter {
  double value;  // the default, until one is given
  double least;
  double most;
  double multiple_of;  // 0 for any number
  const char* noun;
};
using Parameters = std::map<std::string, Parameter>;

std::string ShapeOf(const std::string& name) {
  return name.substr(0, name.find(':'));
}

Parameters ParametersOf(const std::string& shape) {
  if (shape == "random") {
    return {{"seed", {1, 0, UINT32_MAX, 1, "a whole number"}}};
  }
  if (shape == "flight") {
    return {{"rocks", {kDefaultRocks, 0, kMostRocks, 1, "a whole number"}}};
  }
  Parameters parameters = {{"size", {1, 0.05, 1, 0, "a number"}},
                           {"speed", {1, 0, 100, 0, "a number"}}};
  if (shape == "sphere") {
    parameters["faces"] = {kDefaultSphereFaces, 8, kMostSphereFaces, 2,
                           "an even number"};
  }
  return parameters;
}

absl::StatusOr<Parameters> ParseParameters(const std::string& name) {
  const std::string shape = ShapeOf(name);
  Parameters parameters = ParametersOf(shape);
  if (shape == name) return parameters;
  const std::string list = name.substr(shape.size() + 1);
  for (const absl::string_view item : absl::StrSplit(list, ',')) {
    const std::pair<std::string, std::string> given =
        absl::StrSplit(item, absl::MaxSplits('=', 1));
    const auto found = parameters.find(given.first);
    if (found == parameters.end()) {
      const auto example = [](std::string* out, const auto& entry) {
        absl::StrAppend(out, entry.first, "=", entry.second.value);
      };
      return absl::InvalidArgumentError(absl::StrFormat(
          "%s: there is no parameter '%s'; write it like %s:%s", name,
          given.first, shape, absl::StrJoin(parameters, ",", example)));
    }
    Parameter& p = found->second;
    if (!absl::SimpleAtod(given.second, &p.value) ||
        !(p.value >= p.least && p.value <= p.most) ||
        (p.multiple_of > 0 && std::fmod(p.value, p.multiple_of) != 0)) {
      return absl::InvalidArgumentError(
          absl::StrFormat("%s: give %s as %s from %.10g to %.10g", name,
                          given.first, p.noun, p.least, p.most));
    }
  }
  return parameters;
}

// The scale at which a turntable model looks `size` times as wide.
double ScaleForSize(double size) {
  const double sine = kTurntableRadius.ToDouble() / kTurntableDistance;
  return size / std::sqrt(1 - sine * sine * (1 - size * size));
}

}  // namespace

bool IsGeneratedScene(const std::string& name) {
  const std::string shape = ShapeOf(name);
  return shape == "sphere" || shape == "random" || shape == "flight" ||
         std::ranges::count(SolidNames(), shape) > 0;
}

absl::StatusOr<Scene> GenerateScene(const std::string& name) {
  ASSIGN_OR_RETURN(const Parameters parameters, ParseParameters(name));
  const auto value = [&](const char* key) { return parameters.at(key).value; };
  const std::string shape = ShapeOf(name);
  if (shape == "random") {
    return RandomScene(static_cast<uint32_t>(value("seed")));
  }
  if (shape == "flight") return FlightScene(static_cast<int>(value("rocks")));
  const Model model = shape == "sphere"
                          ? SphereModel(static_cast<int>(value("faces")))
                          : SolidModel(shape).value_or(Model{});
  return TurntableScene(BuildMesh(Scaled(model, ScaleForSize(value("size")))),
                        value("speed"));
}

std::vector<SweepScene> SweepScenes() {
  std::vector<SweepScene> scenes;
  const auto add = [&](const char* shape, const char* axis,
                       const std::vector<double>& values) {
    for (const double value : values) {
      scenes.push_back(
          {absl::StrCat(shape, ":", axis, "=", value), axis, value});
    }
  };
  add("sphere", "faces", {8, 20, 48, 120, 300});
  add("icosahedron", "size", {0.125, 0.25, 0.5, 1});
  add("icosahedron", "speed", {0.25, 1, 4, 16, 64});
  for (const int rooms : {4, 16, 64, 144}) {
    scenes.push_back({absl::StrCat("maze:rooms=", rooms), "linedefs", 0});
  }
  for (const int rocks : {1, 4, 16, 48}) {
    scenes.push_back(
        {absl::StrCat("flight:rocks=", rocks), "collision-faces", 0});
  }
  return scenes;
}

}  // namespace spanlab
