#include "variants/pipeline/objects/instances/stage_set.h"

#include <vector>

#include "variants/registry.h"

namespace spanlab {

StageSet::StageSet(const Choice& choice, const Instances& instances)
    : multiply(MakeVariant<Multiply>(choice)),
      transform(MakeVariant<Transformer>(choice)),
      divide(MakeVariant<Divide>(choice)),
      bounds(MakeVariant<Bounds>(choice)),
      facing(MakeVariant<Facing>(choice)),
      visibility(MakeVariant<Visibility>(choice)),
      sort(MakeVariant<Sort>(choice)) {
  std::vector<const Shape*> shapes;
  shapes.reserve(instances.members.size());
  for (const Instances::Member& member : instances.members) {
    shapes.push_back(&instances.shapes[member.shape]);
  }
  multiply->Prepare(instances.most_vertices);
  transform->Prepare(instances.most_vertices);
  facing->Prepare(instances.optics, instances.shapes);
  visibility->Prepare(shapes);
  if (instances.sorted)
    sort->Prepare(instances.faces, instances.limits.polygons);
}

}  // namespace spanlab
