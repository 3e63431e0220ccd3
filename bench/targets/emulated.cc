#include "bench/targets/emulated.h"

#include <vector>

#include "absl/strings/str_cat.h"
#include "bench/dos/shell/bench_output.h"
#include "bench/targets/box86/bench_job.h"
#include "kernels/status_macros.h"

namespace spanlab {

absl::Status DrawOn86Box(const box86::Emulator& emulator,
                         const std::string& exe, int first, int last,
                         const FrameVisitor& visit) {
  std::vector<box86::Job> jobs;
  for (int frame = first; frame <= last; ++frame) {
    jobs.push_back(
        box86::BenchJob(absl::StrCat("frame ", frame), exe,
                        {.frames = frame, .checksums = false, .dump = true}));
  }
  return box86::RunBatch(
      emulator, jobs,
      [&](size_t index, const box86::JobResult& result) -> absl::Status {
        ASSIGN_OR_RETURN(
            const BenchOutput output,
            ParseBenchRun(result.output, result.exit_code, jobs[index].name));
        if (!output.cga) {
          return absl::DataLossError("the program printed no CGA memory");
        }
        return visit(first + static_cast<int>(index), *output.cga);
      });
}

}  // namespace spanlab
