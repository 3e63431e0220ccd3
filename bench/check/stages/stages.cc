#include "bench/check/trials/stage_tools.h"

namespace spanlab {

#define STAGE(name, tools) StageTools tools();
#include "bench/check/stages/stages.def"
#undef STAGE

const std::map<std::string, StageTools>& AllStageTools() {
  static const std::map<std::string, StageTools> kTools = {
#define STAGE(name, tools) {name, tools()},
#include "bench/check/stages/stages.def"
#undef STAGE
  };
  return kTools;
}

}  // namespace spanlab
