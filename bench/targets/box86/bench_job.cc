#include "bench/targets/box86/bench_job.h"

#include <utility>

namespace spanlab::box86 {
namespace {

constexpr size_t kHeaderBytes = 4096;
constexpr size_t kFrameLineBytes = 27;
constexpr size_t kDumpBytes = 36000;

constexpr int kBootSeconds = 180;
// Without fast-forward, a frame of a larger scene may take seconds.
constexpr size_t kProgramBytesAFrameSecond = 16384;

}  // namespace

Job BenchJob(std::string name, std::string exe, const BenchSwitches& switches) {
  const size_t frames = static_cast<size_t>(switches.frames) + 1;
  const size_t frame_seconds = 1 + exe.size() / kProgramBytesAFrameSecond;
  return {std::move(name), std::move(exe), CommandTail(switches),
          kHeaderBytes + frames * kFrameLineBytes +
              (switches.dump ? kDumpBytes : 0),
          kBootSeconds + static_cast<int>(frames * frame_seconds)};
}

}  // namespace spanlab::box86
