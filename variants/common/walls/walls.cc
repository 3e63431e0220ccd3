#include "variants/common/walls/walls.h"

#include <map>
#include <utility>

#include "datasets/vector3.h"

namespace spanlab::collide {
namespace {

// Features overlap by these lengths, so that rounding opens no gap.
constexpr double kSideOverlap = 2;
constexpr double kEndOverlap = 16;
// The faces' overlap covers an edge that bends by less than this sine.
constexpr double kFlatEdge = 0.004;
// With fewer convex edges, a vertex is never nearer than all of them.
constexpr int kCornerEdges = 3;

Vector Rounded(const Vector3& a) {
  return {static_cast<int16_t>(std::lround(a.x)),
          static_cast<int16_t>(std::lround(a.y)),
          static_cast<int16_t>(std::lround(a.z))};
}

// The plane that lies `overlap` behind a point.
Plane PlaneBehind(const Vector3& point, const Vector3& normal, double overlap) {
  const Vector n = Rounded(normal * kUnit);
  const double height = n[0] * point.x + n[1] * point.y + n[2] * point.z;
  return {static_cast<int32_t>(std::lround(overlap * kUnit - height)), n};
}

class FeatureFinder {
 public:
  explicit FeatureFinder(const Mesh& mesh) : mesh_(mesh) {
    for (const Point& point : mesh.vertices) {
      vertices_.push_back(ToVector(point) * Fixed<8, 8>::kOne);
    }
    for (size_t face = 0; face < mesh.faces.size(); ++face) {
      normals_.push_back(Unit(AreaNormal(vertices_, mesh.faces[face].corners)));
      for (const Side& side : SidesOf(face)) face_of_[side] = face;
    }
    convex_edges_.resize(vertices_.size());
    for (const auto& [side, face] : face_of_) {
      if (IsConvex(side)) ++convex_edges_[side.first];
    }
  }

  std::vector<Feature> Find() {
    std::vector<Feature> features;
    for (size_t face = 0; face < mesh_.faces.size(); ++face) {
      features.push_back(FaceFeature(face));
      for (const Side& side : SidesOf(face)) {
        if (IsConvex(side) && face < face_of_.at(Reversed(side))) {
          features.push_back(EdgeFeature(side));
        }
        if (std::exchange(convex_edges_[side.first], 0) >= kCornerEdges) {
          Feature& corner = features.emplace_back();
          corner.kind = Feature::kConvexCorner;
          corner.vertex = Rounded(vertices_[side.first]);
        }
      }
    }
    return features;
  }

 private:
  using Side = std::pair<uint32_t, uint32_t>;  // from a vertex to the next

  static Side Reversed(const Side& side) { return {side.second, side.first}; }

  std::vector<Side> SidesOf(size_t face) const {
    const std::vector<uint32_t>& corners = mesh_.faces[face].corners;
    std::vector<Side> sides(corners.size());
    for (size_t i = 0; i < corners.size(); ++i) {
      sides[i] = {corners[i], corners[(i + 1) % corners.size()]};
    }
    return sides;
  }

  Vector3 Along(const Side& side) const {
    return Unit(vertices_[side.second] - vertices_[side.first]);
  }
  Vector3 Middle(const Side& side) const {
    return (vertices_[side.first] + vertices_[side.second]) * 0.5;
  }
  Vector3 Normal(const Side& side) const { return normals_[face_of_.at(side)]; }
  Vector3 Inwards(const Side& side) const {
    return Unit(Cross(Normal(side), Along(side)));
  }
  Plane SideBound(const Side& side) const {
    return PlaneBehind(Middle(side), Inwards(side), kSideOverlap);
  }

  bool IsConvex(const Side& side) const {
    return face_of_.contains(Reversed(side)) &&
           Dot(Cross(Normal(side), Normal(Reversed(side))), Along(side)) >
               kFlatEdge;
  }

  Feature FaceFeature(size_t face) const {
    Feature feature;
    Vector3 sum;
    for (const Side& side : SidesOf(face)) {
      feature.bounds.push_back(SideBound(side));
      sum = sum + vertices_[side.first];
    }
    const auto corners = static_cast<double>(feature.bounds.size());
    feature.plane = PlaneBehind(sum * (1 / corners), normals_[face], 0);
    return feature;
  }

  // It takes over exactly where its faces end.
  Feature EdgeFeature(const Side& side) const {
    const Side back = Reversed(side);
    return {Feature::kConvexEdge,
            PlaneBehind(Middle(side), Cross(Along(side), Inwards(side)), 0),
            PlaneBehind(Middle(side), Inwards(side), 0),
            {},
            {SideBound(side).Opposite(), SideBound(back).Opposite(),
             PlaneBehind(vertices_[side.first], Along(side), kEndOverlap),
             PlaneBehind(vertices_[back.first], Along(back), kEndOverlap)}};
  }

  const Mesh& mesh_;
  std::vector<Vector3> vertices_;
  std::vector<Vector3> normals_;
  std::map<Side, size_t> face_of_;
  std::vector<int> convex_edges_;  // by vertex
};

}  // namespace

Plane Plane::Opposite() const {
  return {-constant - 1,
          {static_cast<int16_t>(-normal[0]), static_cast<int16_t>(-normal[1]),
           static_cast<int16_t>(-normal[2])}};
}

std::vector<Feature> FindFeatures(const Mesh& mesh) {
  return FeatureFinder(mesh).Find();
}

}  // namespace spanlab::collide
