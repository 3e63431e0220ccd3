#include "bench/targets/box86/bench_job.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "bench/dos/shell/bench_output.h"
#include "kernels/status_macros.h"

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

absl::Status DrawFrames(
    const Emulator& emulator, const std::string& exe, int first, int last,
    const std::function<absl::Status(int frame, const CgaMemory&)>& visit) {
  std::vector<Job> jobs;
  for (int frame = first; frame <= last; ++frame) {
    jobs.push_back(
        BenchJob(absl::StrCat("frame ", frame), exe,
                 {.frames = frame, .checksums = false, .dump = true}));
  }
  return RunBatch(
      emulator, jobs,
      [&](size_t index, const JobResult& result) -> absl::Status {
        ASSIGN_OR_RETURN(
            const BenchOutput output,
            ParseBenchRun(result.output, result.exit_code, jobs[index].name));
        if (!output.cga) {
          return absl::DataLossError("the program printed no CGA memory");
        }
        return visit(first + static_cast<int>(index), *output.cga);
      });
}

}  // namespace spanlab::box86
