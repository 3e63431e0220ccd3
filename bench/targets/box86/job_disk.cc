#include "bench/targets/box86/job_disk.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "bench/dos/floppy/floppy.h"
#include "bench/dos/program/program.h"
#include "kernels/asm_source.h"
#include "kernels/status_macros.h"

namespace spanlab::box86 {
namespace {

constexpr size_t kMostTailBytes = 126;
constexpr size_t kMostComBytes = 0xff00;
constexpr size_t kMostJobs = kMostFloppyFiles - 2;
constexpr uint8_t kFreeDosMaker = 0xfd;

// The runner fills in all from `state` to `dos_maker`.
struct JobRecord {
  uint16_t state = 0;  // a JobReport::State
  uint16_t load_error = 0;
  uint16_t exit_status = 0;  // the code; in the high byte, 0 or what ended it
  uint16_t sectors_written = 0;
  uint32_t output_bytes = 0;
  uint16_t dos_version = 0;
  uint16_t dos_maker = 0;
  uint32_t output_sectors = 0;  // 0 ends the list
  std::array<char, 16> name{};
  std::array<char, kMostTailBytes + 2> tail{};  // as in a PSP
};

absl::StatusOr<std::string> AssembleRunner() {
  AsmSource source;
  SPANLAB_ASM_FIELD(source, JobRecord, state);
  SPANLAB_ASM_FIELD(source, JobRecord, load_error);
  SPANLAB_ASM_FIELD(source, JobRecord, exit_status);
  SPANLAB_ASM_FIELD(source, JobRecord, sectors_written);
  SPANLAB_ASM_FIELD(source, JobRecord, output_bytes);
  SPANLAB_ASM_FIELD(source, JobRecord, dos_version);
  SPANLAB_ASM_FIELD(source, JobRecord, dos_maker);
  SPANLAB_ASM_FIELD(source, JobRecord, output_sectors);
  SPANLAB_ASM_FIELD(source, JobRecord, name);
  SPANLAB_ASM_FIELD(source, JobRecord, tail);
  SPANLAB_ASM_SIZE(source, JobRecord);
  source.Define("JOB_STARTED", static_cast<int>(JobReport::State::kStarted));
  source.Define("JOB_FINISHED", static_cast<int>(JobReport::State::kFinished));
  source.Define("FIRST_JOB_SECTOR", kFloppy720.first_file_sector);
  source.Include("bench/targets/box86/runner.asm");
  return AssembleFlat(source.Text());
}

bool IsExe(const Job& job) { return absl::StartsWith(job.program, "MZ"); }

absl::Status CheckJob(const Job& job) {
  if (job.command_tail.size() > kMostTailBytes) {
    return absl::InvalidArgumentError(
        absl::StrFormat("%s: DOS takes at most %d characters of arguments",
                        job.name, kMostTailBytes));
  }
  if (job.program.empty() ||
      (!IsExe(job) && job.program.size() > kMostComBytes)) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "%s is not a DOS program: an .EXE starts with MZ, and a .COM has 1 to "
        "%d bytes",
        job.name, kMostComBytes));
  }
  return absl::OkStatus();
}

// The job's record, and the room for its output.
std::string JobSectors(const Job& job, const std::string& file_name) {
  JobRecord record;
  record.output_sectors =
      static_cast<uint32_t>(job.output_bytes / kSectorBytes + 1);
  std::ranges::copy("B:" + file_name, record.name.begin());
  record.tail[0] = static_cast<char>(job.command_tail.size());
  std::ranges::copy(job.command_tail + '\r', record.tail.begin() + 1);
  std::string sectors((record.output_sectors + 1) * kSectorBytes, '\0');
  std::memcpy(sectors.data(), &record, sizeof record);
  return sectors;
}

}  // namespace

absl::StatusOr<JobDisk> JobDisk::Create(std::span<const Job> jobs) {
  ASSIGN_OR_RETURN(const std::string runner, AssembleRunner());
  JobDisk disk;
  std::vector<FloppyFile> files = {{"JOBS.DAT", ""}, {"RUN.COM", runner}};
  std::string records;
  size_t program_bytes = BytesOnFloppy(runner.size());
  for (const Job& job : jobs.first(std::min(jobs.size(), kMostJobs))) {
    RETURN_IF_ERROR(CheckJob(job));
    const std::string name =
        absl::StrCat("JOB", disk.job_count(), IsExe(job) ? ".EXE" : ".COM");
    const std::string sectors = JobSectors(job, name);
    program_bytes += BytesOnFloppy(job.program.size());
    const size_t bytes =
        program_bytes +
        BytesOnFloppy(records.size() + sectors.size() + kSectorBytes);
    if (bytes > kFloppy720.room()) {
      if (disk.job_count() > 0) break;
      return absl::ResourceExhaustedError(absl::StrFormat(
          "%s does not fit: with its output, it needs %d bytes more than "
          "86Box's floppy holds",
          job.name, bytes - kFloppy720.room()));
    }
    disk.record_offsets_.push_back(kFloppy720.first_file_sector * kSectorBytes +
                                   records.size());
    records += sectors;
    files.push_back({name, job.program});
  }
  files.front().bytes = records + std::string(kSectorBytes, '\0');
  ASSIGN_OR_RETURN(disk.image_, MakeFloppy(kFloppy720, files));
  return disk;
}

JobReport JobDisk::Report(std::string_view image, size_t job) const {
  JobReport report;
  if (image.size() != image_.size()) return report;
  const size_t offset = record_offsets_[job];
  JobRecord record;
  std::memcpy(&record, image.data() + offset, sizeof record);
  report.state = static_cast<JobReport::State>(record.state);
  if (report.state != JobReport::State::kFinished) return report;
  const size_t room = size_t{record.output_sectors} * kSectorBytes;
  report.load_error = record.load_error;
  report.faulted = record.exit_status > 0xff;
  report.overflowed = record.output_bytes > room;
  report.exit_code = record.exit_status & 0xff;
  report.output = image.substr(offset + kSectorBytes,
                               std::min<size_t>(record.output_bytes, room));
  report.dos = record.dos_maker == kFreeDosMaker
                   ? "FreeDOS"
                   : absl::StrFormat("DOS %d.%02d", record.dos_version & 0xff,
                                     record.dos_version >> 8);
  return report;
}

}  // namespace spanlab::box86
