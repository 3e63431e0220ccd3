#include <cstdlib>
#include <sstream>

#include "datasets/obj/materials.h"
#include "datasets/obj/read_obj.h"
#include "tests/datasets/mesh_faults.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string text(data, data + size);
  std::istringstream as_library(text);
  spanlab::MaterialColours colours;
  spanlab::ReadMaterials(as_library, "fuzz.mtl", colours).IgnoreError();

  std::istringstream in(text);
  std::vector<std::string> warnings;
  const auto model = spanlab::ParseObj(in, "absent/fuzz.obj", warnings);
  if (model.ok() && !spanlab::MeshFault(spanlab::BuildMesh(*model)).empty()) {
    std::abort();
  }
  return 0;
}
