#ifndef SPANLAB_VARIANTS_SOURCE_H_
#define SPANLAB_VARIANTS_SOURCE_H_

#include "absl/status/status.h"
#include "datasets/scene.h"
#include "variants/choice.h"
#include "variants/moves.h"
#include "variants/render_list.h"
#include "variants/twin.h"

namespace spanlab {

// The part of the pipeline that turns one kind of scene into render lists.
//
// The twin has:
//   scene_init      once; leaves the scene at frame 0
//   scene_advance   moves on to the next frame of the scene's own motion
//   scene_steer     moves on as the user steers, in place of scene_advance.
//                   in: ax = the KEY_ bits held
//                   (variants/pipeline/pipeline.asm),
//                       cx = 60ths of a second since the last call, 1 to 60
//   scene_emit      out: si, cx and dx, as screen_draw takes them
// All may clobber every register but ds and ss. One that runs out of memory
// jumps to out_of_room.
class Source : public Twin {
 public:
  // Does all allocation, and leaves the scene at frame 0. `scene` outlives
  // this object.
  virtual absl::Status Prepare(const Scene& scene, const Choice& choice) = 0;
  virtual RenderLimits limits() const = 0;

  virtual void Advance() = 0;
  // A source that keeps this one takes no notice of keys.
  virtual void Steer(Keys /*keys*/, int /*sixtieths*/) {}
  virtual const RenderList& Emit() = 0;
};

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_SOURCE_H_
