#include <cstdlib>
#include <sstream>

#include "datasets/json/read_scene.h"
#include "tests/datasets/mesh_faults.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  std::istringstream in(std::string(data, data + size));
  std::vector<std::string> warnings;
  const auto scene = spanlab::ParseSceneFile(in, "absent/fuzz.json", warnings);
  if (scene.ok() && !spanlab::SceneFault(*scene, 50).empty()) std::abort();
  return 0;
}
