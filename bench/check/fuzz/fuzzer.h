// The differential fuzzer: draws random cases with random variants, on the
// simulator and the desktop, and compares each frame with the reference's.
#ifndef SPANLAB_BENCH_CHECK_FUZZ_FUZZER_H_
#define SPANLAB_BENCH_CHECK_FUZZ_FUZZER_H_

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "bench/dos/program/program.h"
#include "bench/targets/subject.h"
#include "variants/choice.h"

namespace spanlab::fuzz {

inline constexpr int kUsualFrames = 24;

struct FuzzOptions {
  uint32_t seed = 0;  // the first case's; each of the others has the next
  size_t cases = 1;
  int frames = kUsualFrames;
  Choice given;                   // the same in every case
  std::vector<Subject> subjects;  // if any, in place of random scenes
  bool simulate = true;           // false checks the C++ twins alone
  size_t threads = 1;
  std::filesystem::path folder;  // gets a folder for each failure
  size_t most_shrunk = 3;        // later failures are saved as they are
  AssembleOptions assemble;      // lets a test plant a fault
};

struct FuzzFailure {
  uint32_t seed = 0;
  std::string scene;    // the saved file, or a name
  std::string message;  // with the command that shows it again
};

// Every case is in one of the three.
struct FuzzReport {
  size_t agreed = 0;
  size_t too_large = 0;               // for the PC, however it was lightened
  std::vector<FuzzFailure> failures;  // by seed
};

absl::StatusOr<FuzzReport> Fuzz(const FuzzOptions& options);

}  // namespace spanlab::fuzz

#endif  // SPANLAB_BENCH_CHECK_FUZZ_FUZZER_H_
