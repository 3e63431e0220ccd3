#ifndef SPANLAB_BENCH_TARGETS_COVERAGE_REPORT_H_
#define SPANLAB_BENCH_TARGETS_COVERAGE_REPORT_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "bench/dos/program/program.h"
#include "bench/targets/coverage/counts.h"

namespace spanlab {

// A line of source that is an instruction, whether or not it was assembled.
struct CoveredLine {
  std::string file;
  int number = 0;
  // The macro or routine, then the last label within it: "draw.next_row".
  std::string place;
  std::string text;
  unsigned facts = 0;  // LineFacts
};

std::vector<CoveredLine> InstructionLines(const AssemblyFiles& files,
                                          const Coverage& coverage);

// Why some lines do not run. Its text is a line `FILE PLACE REASON...`, where
// the place `*` is a whole file, which then counts towards no share.
struct Excuse {
  bool Covers(const CoveredLine& line) const {
    return line.file == file && (place == "*" || place == line.place);
  }

  std::string file;
  std::string place;
};

// Skips blank lines and `#` comments. InvalidArgument for a line without a
// reason, or whose place has none of `lines`.
absl::StatusOr<std::vector<Excuse>> ParseExcuses(
    const std::string& text, const std::vector<CoveredLine>& lines);

struct CoverageReport {
  std::string text;
  double line_percent = 0;
  int unexcused = 0;  // lines that never ran
};

// The lines that never ran and have no excuse, the excuses that are not needed,
// with `branches` those that went one way only, and then the shares.
CoverageReport ReportCoverage(const std::vector<CoveredLine>& lines,
                              const std::vector<Excuse>& excuses,
                              bool branches);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_COVERAGE_REPORT_H_
