// What ran of the assembly, in files that any number of processes add to.
#ifndef SPANLAB_BENCH_TARGETS_COVERAGE_COUNTS_H_
#define SPANLAB_BENCH_TARGETS_COVERAGE_COUNTS_H_

#include <filesystem>
#include <map>
#include <string>

#include "absl/status/statusor.h"

namespace spanlab {

// What is known of a line, over all the instructions that it has become.
enum LineFact : unsigned {
  kLineAssembled = 1,
  kLineRan = 2,
  kLineBranches = 4,  // it is a conditional jump or a loop
  kLineJumped = 8,
  kLineFellThrough = 16,
};

// LineFacts by a file's path in the project, then by line number.
using Coverage = std::map<std::string, std::map<int, unsigned>>;

// Adds a file to the folder.
absl::Status SaveCoverage(const Coverage& coverage,
                          const std::filesystem::path& folder);

// Merges the folder's files. InvalidArgument if one is damaged, or was made
// from other assembly than this spanlab's.
absl::StatusOr<Coverage> LoadCoverage(const std::filesystem::path& folder);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_COVERAGE_COUNTS_H_
