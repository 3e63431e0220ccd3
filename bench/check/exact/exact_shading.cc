#include "bench/check/exact/exact_shading.h"

#include <algorithm>

#include "variants/pipeline/objects/faces/shading.h"

namespace spanlab {
namespace {

double BrightnessFacing(const Vector3& normal, const Scene& scene) {
  double sum = scene.ambient.ToDouble();
  for (const Light& light : scene.lights) {
    sum += std::max(0.0, Dot(Unit(normal), ToVector(light.towards)));
  }
  return std::min(sum, 1.0);
}

std::vector<double> VertexBrightness(const Scene& scene, const Mesh& mesh,
                                     const std::vector<Vector3>& world) {
  std::vector<Vector3> normals(world.size());
  for (const Face& face : mesh.faces) {
    const Vector3 normal = Unit(AreaNormal(world, face.corners));
    for (const uint32_t i : face.corners) normals[i] = normals[i] + normal;
  }
  std::vector<double> brightness(world.size());
  std::ranges::transform(normals, brightness.begin(), [&](const Vector3& n) {
    return BrightnessFacing(n, scene);
  });
  return brightness;
}

double MeanAtCorners(const Face& face, const std::vector<double>& values) {
  double sum = 0;
  for (const uint32_t corner : face.corners) sum += values[corner];
  return sum / static_cast<double>(face.corners.size());
}

double Clearness(double depth, const Fog& fog) {
  return std::clamp(
      (fog.end.ToDouble() - depth) / (fog.end - fog.start).ToDouble(), 0.0,
      1.0);
}

}  // namespace

std::vector<Colour> ExactFaceColours(const Scene& scene, const Mesh& mesh,
                                     const std::vector<Vector3>& world,
                                     const std::vector<double>& depths,
                                     const Choice& choice) {
  const bool flat = choice.Is("light", "flat");
  const bool smooth = choice.Is("light", "vertex");
  const bool fog = choice.Is("fog", "on");
  const std::vector<double> at_vertices =
      smooth ? VertexBrightness(scene, mesh, world) : std::vector<double>{};
  std::vector<Colour> colours;
  for (const Face& face : mesh.faces) {
    double brightness = 1;
    if (flat)
      brightness = BrightnessFacing(AreaNormal(world, face.corners), scene);
    if (smooth) brightness = MeanAtCorners(face, at_vertices);
    if (fog) brightness *= Clearness(MeanAtCorners(face, depths), scene.fog);
    const Ramp ramp = RampOf(face.colour, flat || smooth);
    const auto level =
        static_cast<size_t>(brightness * static_cast<double>(ramp.size()));
    colours.push_back(ramp[std::min(level, ramp.size() - 1)]);
  }
  return colours;
}

}  // namespace spanlab
