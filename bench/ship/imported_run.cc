#include "bench/ship/imported_run.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "bench/dos/shell/checksum.h"
#include "bench/targets/desktop.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

absl::Status CheckChecksums(const BenchOutput& output, const Scene& scene,
                            const Choice& choice) {
  return DrawOnDesktop(
      scene, choice, static_cast<int>(output.cycles.size()),
      [&](int frame, const CgaMemory& cga) {
        const uint32_t printed = output.checksums[static_cast<size_t>(frame)];
        const uint32_t expected = CgaChecksum(cga);
        if (printed == expected) return absl::OkStatus();
        return absl::DataLossError(absl::StrFormat(
            "frame %d has the checksum %08X, but the desktop's is %08X; ship "
            "the program again with this spanlab, and run it with nothing "
            "else writing to the screen",
            frame, printed, expected));
      });
}

}  // namespace

absl::StatusOr<reports::RunRecord> ImportedRun(const BenchOutput& output,
                                               const Subject& subject,
                                               const std::string& label) {
  if (output.cycles.empty() || output.checksums.empty()) {
    return absl::InvalidArgumentError(
        "there are no timed frames with checksums; run the program with /BENCH "
        "alone");
  }
  if (output.header.fingerprint != subject.record.fingerprint) {
    return absl::InvalidArgumentError(absl::StrCat(
        subject.record.argument,
        " is not the scene that the program was shipped from; name that one "
        "with --scene, or ship the program again"));
  }
  Choice choice;
  ASSIGN_OR_RETURN(choice.use, ParseUse(output.header.use));
  ASSIGN_OR_RETURN(choice.set, ParseSet(output.header.set));
  choice = Completed(choice, subject.scene.kind);
  RETURN_IF_ERROR(CheckChecksums(output, subject.scene, choice));
  reports::RunRecord run;
  run.scene = subject.record.name;
  run.target = reports::kImported;
  run.label = label;
  run.use = choice.use;
  run.set = choice.set;
  run.validated = true;
  run.SetFrameCycles(output.cycles);
  return run;
}

}  // namespace spanlab
