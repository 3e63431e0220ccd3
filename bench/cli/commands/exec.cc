#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "bench/cli/box86_flags.h"
#include "bench/cli/command.h"
#include "bench/targets/box86/box86.h"
#include "bench/targets/sim/machine.h"
#include "reports/io/files.h"

namespace spanlab::cli {
namespace {

// On the simulated PC's clock.
constexpr int kExecSeconds = 1200;
constexpr size_t kExecOutputBytes = size_t{128} * 1024;

absl::Status OfProgram(const std::string& path, const absl::Status& error) {
  return {error.code(), absl::StrCat(path, ": ", error.message())};
}

absl::StatusOr<int> ExecOnSimulator(const box86::Job& job, int seconds) {
  absl::StatusOr<sim::Machine> machine =
      sim::Machine::Load(job.program, job.command_tail);
  if (!machine.ok()) return OfProgram(job.name, machine.status());
  size_t printed = 0;
  absl::Status status;
  // A second at a time, so that the output shows as it comes.
  for (int second = 0; second < seconds; ++second) {
    status =
        machine->Run(static_cast<uint64_t>(sim::kCyclesPerSecond)).status();
    Print(machine->output().substr(printed));
    printed = machine->output().size();
    if (status.ok()) return machine->exit_code();
    if (!absl::IsDeadlineExceeded(status)) return OfProgram(job.name, status);
  }
  const sim::Registers registers = machine->registers();
  return absl::DeadlineExceededError(absl::StrFormat(
      "%s has not ended after %d simulated seconds, and is at %04X:%04X; allow "
      "more with --timeout=SECONDS, or give a shipped program /BENCH",
      job.name, seconds, registers.cs, registers.ip));
}

absl::StatusOr<int> RunExec(const Arguments& arguments) {
  if (arguments.empty()) {
    return absl::InvalidArgumentError(
        "name a .COM or .EXE; --help has an example");
  }
  ASSIGN_OR_RETURN(const std::string target, TargetFromFlags({"sim", "86box"}));
  const box86::Options options = Box86OptionsFromFlags();
  if (options.timeout_seconds < 0) {
    return absl::InvalidArgumentError("--timeout cannot be negative");
  }
  box86::Job job;
  job.name = arguments.front();
  job.output_bytes = kExecOutputBytes;
  ASSIGN_OR_RETURN(job.program, ReadFile(job.name));
  for (size_t i = 1; i < arguments.size(); ++i) {
    absl::StrAppend(&job.command_tail, " ", arguments[i]);
  }
  if (target == "sim") {
    if (!options.dos_disk.empty()) {
      return absl::InvalidArgumentError("--dos_disk needs --target=86box");
    }
    return ExecOnSimulator(job, options.timeout_seconds != 0
                                    ? options.timeout_seconds
                                    : kExecSeconds);
  }
  ASSIGN_OR_RETURN(const box86::Emulator emulator, box86::Find(options));
  ASSIGN_OR_RETURN(const box86::JobResult result, box86::RunJob(emulator, job));
  Print(result.output);
  return result.exit_code;
}

}  // namespace

Command ExecCommand() {
  return {"exec",
          "PROGRAM [ARGUMENT...]",
          "Runs a .COM or .EXE, prints its output and exits with its code.",
          "spanlab exec CUBE.EXE /BENCH --target=86box",
          WithBox86Flags({"target"}),
          RunExec};
}

}  // namespace spanlab::cli
