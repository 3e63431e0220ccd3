#ifndef SPANLAB_VARIANTS_PIPELINE_OBJECTS_INSTANCES_INSTANCES_H_
#define SPANLAB_VARIANTS_PIPELINE_OBJECTS_INSTANCES_INSTANCES_H_

#include <cstdint>
#include <vector>

#include "datasets/scene.h"
#include "variants/common/mesh/shape.h"
#include "variants/render_list.h"
#include "variants/scene_shapes.h"

namespace spanlab {

// A scene's shapes and objects, numbered and measured: what both twins draw.
struct Instances {
  struct Member {
    size_t shape = 0;
    // Where its faces and edges start among those of the whole scene.
    uint32_t first_face = 0;
    uint32_t first_edge = 0;
    uint16_t sheet = 0;  // see Polygon::sheet
  };

  Instances() = default;
  Instances(const Scene& scene, const Choice& choice);

  bool alone() const { return members.size() == 1; }

  Optics optics;
  std::vector<Shape> shapes;
  std::vector<std::vector<uint16_t>> face_keys;  // by shape; see FaceKeys
  std::vector<Member> members;                   // by object
  uint32_t faces = 0;
  uint32_t edges = 0;
  size_t most_vertices = 0;  // of one shape
  size_t most_faces = 0;
  // False if the order of the faces is right from every side.
  bool sorted = false;
  bool all_sheets = true;
  // False only if each shape belongs to exactly one object.
  bool shares_shapes = false;
  RenderLimits limits;
};

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_PIPELINE_OBJECTS_INSTANCES_INSTANCES_H_
