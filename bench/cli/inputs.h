// No output of a command may replace a file that the command reads.
#ifndef SPANLAB_BENCH_CLI_INPUTS_H_
#define SPANLAB_BENCH_CLI_INPUTS_H_

#include <string>

#include "absl/status/statusor.h"
#include "bench/cli/command.h"

namespace spanlab::cli {

// Both also check the files that the flags name as outputs, so that a command
// is refused before it does its work.

// Protects the files that the arguments and the flags name.
absl::Status ProtectNamedInputs(const Arguments& arguments);

// Loads a scene, which has no frames yet, and protects every file of it.
absl::StatusOr<Subject> LoadProtectedSubject(const std::string& argument,
                                             const SceneOptions& options);

}  // namespace spanlab::cli

#endif  // SPANLAB_BENCH_CLI_INPUTS_H_
