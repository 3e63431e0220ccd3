#include "variants/pipeline/objects/instances/instances.h"

#include <algorithm>

#include "variants/common/mesh/order.h"
#include "variants/pipeline/objects/faces/outline.h"

namespace spanlab {

Instances::Instances(const Scene& scene, const Choice& choice)
    : optics(scene, choice) {
  const std::vector<size_t> meshes = MeshesOfShapes(scene);
  shapes.reserve(meshes.size());
  for (const size_t mesh : meshes) {
    const Shape& shape = shapes.emplace_back(scene.meshes[mesh], optics);
    face_keys.push_back(FaceKeys(scene, mesh, shape));
    most_vertices = std::max<size_t>(most_vertices, shape.vertex_count());
    most_faces = std::max(most_faces, shape.faces.size());
  }
  std::vector<int> uses(shapes.size());
  const bool small = IsSmall(scene);
  for (const Object& object : scene.objects) {
    const size_t index = small ? members.size() : object.mesh;
    const Shape& shape = shapes[index];
    const bool stays_together = shape.convexity != Convexity::kNone &&
                                face_keys[index].front() != kKeyByFace;
    const auto sheet = static_cast<uint16_t>(members.size() % UINT16_MAX + 1);
    members.push_back(
        {index, faces, edges, stays_together ? sheet : uint16_t{0}});
    all_sheets = all_sheets && stays_together;
    ++uses[index];
    faces += shape.face_count();
    edges += shape.edge_count;
  }
  shares_shapes = std::ranges::any_of(uses, [](int n) { return n != 1; });
  sorted = members.size() > 1 || (alone() && members[0].sheet == 0);
  // Clipping makes new edges, and a dented outline is split. At most about
  // half of a closed mesh is drawn, so this is nearly always enough. If not,
  // the desktop's list grows, and the 8088 reports that it is out of room.
  limits = {edges + 2 * size_t{faces} + 3 * kMaxOutline,
            faces + faces / 4 + 2 * kMaxOutline};
}

}  // namespace spanlab
