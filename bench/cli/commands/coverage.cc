#include <string>
#include <vector>

#include "absl/flags/flag.h"
#include "absl/strings/str_format.h"
#include "bench/cli/command.h"
#include "bench/targets/coverage/report.h"
#include "reports/io/files.h"

ABSL_FLAG(std::string, reasons, "",
          "a list of the places that need not run; exit 1 if another has not");
ABSL_FLAG(double, least, 0, "exit 1 if under this percentage of the lines ran");
ABSL_FLAG(bool, branches, false, "also list the branches that went one way");

namespace spanlab::cli {
namespace {

absl::StatusOr<int> RunCoverage(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const std::string folder, OnlyArgument(arguments, "FOLDER"));
  const double least = absl::GetFlag(FLAGS_least);
  if (const bool percentage = least >= 0 && least <= 100; !percentage) {
    return absl::InvalidArgumentError("--least must be from 0 to 100");
  }
  ASSIGN_OR_RETURN(const Coverage coverage, LoadCoverage(folder));
  const std::vector<CoveredLine> lines =
      InstructionLines(EmbeddedAssembly(), coverage);
  std::string reasons;
  if (FlagGiven("reasons")) {
    ASSIGN_OR_RETURN(reasons, ReadFile(absl::GetFlag(FLAGS_reasons)));
  }
  ASSIGN_OR_RETURN(const auto excuses, ParseExcuses(reasons, lines));
  const CoverageReport report =
      ReportCoverage(lines, excuses, absl::GetFlag(FLAGS_branches));
  Print(report.text);
  if (report.line_percent < least) {
    Warn(absl::StrFormat("under %g%% of the lines ran", least));
    return 1;
  }
  return FlagGiven("reasons") && report.unexcused > 0 ? 1 : 0;
}

}  // namespace

Command CoverageCommand() {
  return {"coverage",
          "FOLDER [--branches] [--reasons=FILE] [--least=PERCENT]",
          "Lists the assembly that never ran with SPANLAB_COVERAGE=FOLDER.",
          "spanlab coverage build/coverage --branches",
          {"branches", "reasons", "least"},
          RunCoverage};
}

}  // namespace spanlab::cli
