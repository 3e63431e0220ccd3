#include "bench/targets/desktop.h"

#include "kernels/status_macros.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab {

absl::Status DrawOnDesktop(const Scene& scene, const Choice& choice, int frames,
                           const FrameVisitor& visit, const Moves& moves) {
  ASSIGN_OR_RETURN(Pipeline pipeline, Pipeline::Create(scene, choice));
  for (int frame = 0; frame <= frames; ++frame) {
    pipeline.DrawNextFrame(moves);
    RETURN_IF_ERROR(visit(frame, pipeline.cga()));
  }
  return absl::OkStatus();
}

}  // namespace spanlab
