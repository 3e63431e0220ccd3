// The floppy that takes jobs into the emulated PC, and their results out.
#ifndef SPANLAB_BENCH_TARGETS_BOX86_JOB_DISK_H_
#define SPANLAB_BENCH_TARGETS_BOX86_JOB_DISK_H_

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "bench/targets/box86/box86.h"

namespace spanlab::box86 {

// What a boot disk must run.
inline constexpr char kRunnerPath[] = "B:RUN.COM";

struct JobReport {
  enum class State { kWaiting, kStarted, kFinished };

  State state = State::kWaiting;
  // The rest holds once it has finished.
  int load_error = 0;  // DOS's, if the program could not be started
  bool faulted = false;
  bool overflowed = false;
  int exit_code = 0;
  std::string output;
  std::string dos;  // such as "FreeDOS" or "DOS 3.30"
};

class JobDisk {
 public:
  // Takes as many of the first jobs as fit, and at least one.
  static absl::StatusOr<JobDisk> Create(std::span<const Job> jobs);

  const std::string& image() const { return image_; }
  size_t job_count() const { return record_offsets_.size(); }

  // What `image`, as the PC has left it so far, says of a job.
  JobReport Report(std::string_view image, size_t job) const;

 private:
  std::string image_;
  std::vector<size_t> record_offsets_;
};

}  // namespace spanlab::box86

#endif  // SPANLAB_BENCH_TARGETS_BOX86_JOB_DISK_H_
