// Runs jobs, and turns what becomes of each into a result or an error.
#include <algorithm>
#include <chrono>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "bench/dos/floppy/floppy.h"
#include "bench/dos/shell/shell.h"
#include "bench/targets/box86/box86.h"
#include "bench/targets/box86/interrupt_guard.h"
#include "bench/targets/box86/job_disk.h"
#include "bench/targets/box86/session.h"
#include "kernels/status_macros.h"

namespace spanlab::box86 {
namespace {

constexpr int kDosOutOfMemory = 8;
constexpr size_t kQuotedOutputBytes = 200;

absl::Status Interruption() {
  return absl::CancelledError("interrupted; 86Box has been stopped");
}

absl::StatusOr<std::string> BootImage(const Emulator& emulator) {
  if (emulator.dos_image.empty()) return MakeBootFloppy(kRunnerPath, {});
  const std::string script = absl::StrCat(kRunnerPath, "\r\n");
  std::vector<FloppyFile> files = {{"AUTOEXEC.BAT", script}};
  // FreeDOS's own disks start from this one.
  if (absl::StrContains(emulator.dos_image, "FDAUTO  BAT")) {
    files.push_back({"FDAUTO.BAT", script});
  }
  absl::StatusOr<std::string> image = AddToFloppy(emulator.dos_image, files);
  if (image.ok() || !absl::StartsWith(image.status().message(), "mcopy fail")) {
    return image;
  }
  return absl::InvalidArgumentError(absl::StrCat(
      "--dos_disk must be a DOS floppy with room for an AUTOEXEC.BAT; ",
      image.status().message()));
}

absl::Status TimedOut(const Emulator& emulator, const Job& job, bool started,
                      int seconds) {
  if (started) {
    return absl::UnavailableError(absl::StrCat(
        job.name, " timed out in 86Box after ", seconds,
        " s; if it is only slow, allow more with --timeout=SECONDS"));
  }
  return absl::UnavailableError(absl::StrCat(
      "86Box timed out after ", seconds, " s without starting ", job.name, "; ",
      emulator.dos_image.empty()
          ? "check that it runs the GLaBIOS machine"
          : "check that --dos_disk boots to AUTOEXEC.BAT without a key",
      ", or allow more with --timeout=SECONDS"));
}

absl::StatusOr<JobReport> AwaitJob(const Emulator& emulator, Session& session,
                                   const JobDisk& disk, size_t index,
                                   const Job& job) {
  const int seconds = emulator.timeout_seconds != 0 ? emulator.timeout_seconds
                                                    : job.timeout_seconds;
  const auto deadline =
      std::chrono::steady_clock::now() + std::chrono::seconds(seconds);
  std::optional<std::string> ending;
  while (true) {
    ASSIGN_OR_RETURN(const std::string image, session.ReadJobImage());
    const JobReport::State state = disk.Report(image, index).state;
    if (state == JobReport::State::kFinished) return disk.Report(image, index);
    if (InterruptGuard::Interrupted()) return Interruption();
    if (ending) {
      return absl::UnavailableError(absl::StrCat(
          "86Box (", emulator.program.string(), ") ", *ending, " before ",
          job.name, " finished; check that it is version 6.0 or later and ",
          "runs by itself", session.LastWords()));
    }
    if (std::chrono::steady_clock::now() > deadline) {
      return TimedOut(emulator, job, state == JobReport::State::kStarted,
                      seconds);
    }
    ending = session.Wait();
  }
}

absl::StatusOr<JobResult> ResultOf(const Job& job, JobReport report) {
  JobResult result;
  if (report.load_error == kDosOutOfMemory) {
    result.output = "DOS has too little memory to load the program.\r\n";
    result.exit_code = kExitNoMemory;
    return result;
  }
  if (report.load_error != 0) {
    return absl::InvalidArgumentError(absl::StrCat(
        "DOS cannot load ", job.name, ": error ", report.load_error));
  }
  if (report.overflowed) {
    return absl::InvalidArgumentError(
        absl::StrCat(job.name, " printed more than the ", job.output_bytes,
                     " bytes that 86Box's floppy has room for"));
  }
  if (report.faulted) {
    const absl::string_view output = report.output;
    return absl::InvalidArgumentError(absl::StrCat(
        job.name, " was stopped in 86Box: ",
        absl::StripAsciiWhitespace(output.substr(
            output.size() - std::min(output.size(), kQuotedOutputBytes)))));
  }
  result.output = std::move(report.output);
  result.exit_code = report.exit_code;
  return result;
}

absl::Status RunBoots(const Emulator& emulator, std::span<const Job> jobs,
                      const Deliver& deliver) {
  ASSIGN_OR_RETURN(const std::string boot_image, BootImage(emulator));
  for (size_t next = 0; next < jobs.size();) {
    ASSIGN_OR_RETURN(const JobDisk disk, JobDisk::Create(jobs.subspan(next)));
    Session session;
    RETURN_IF_ERROR(session.Start(emulator, boot_image, disk.image()));
    for (size_t i = 0; i < disk.job_count(); ++i, ++next) {
      ASSIGN_OR_RETURN(JobReport report,
                       AwaitJob(emulator, session, disk, i, jobs[next]));
      const std::string system =
          emulator.dos_image.empty() ? "built-in loader" : report.dos;
      ASSIGN_OR_RETURN(JobResult result,
                       ResultOf(jobs[next], std::move(report)));
      result.version = session.Version();
      result.machine = absl::StrCat(kMachineName, ", ", system);
      RETURN_IF_ERROR(deliver(next, std::move(result)));
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status RunBatch(const Emulator& emulator, const std::vector<Job>& jobs,
                      const Deliver& deliver) {
  const InterruptGuard guard;
  const absl::Status status = RunBoots(emulator, jobs, deliver);
  // Ctrl-C also ends NASM and mtools, whose failure is then not the cause.
  return InterruptGuard::Interrupted() ? Interruption() : status;
}

absl::StatusOr<JobResult> RunJob(const Emulator& emulator, Job job) {
  JobResult only;
  RETURN_IF_ERROR(RunBatch(emulator, {std::move(job)},
                           [&](size_t /*index*/, JobResult result) {
                             only = std::move(result);
                             return absl::OkStatus();
                           }));
  return only;
}

}  // namespace spanlab::box86
