// The report: one self-contained page, with its plots and data beside it.
#ifndef SPANLAB_REPORTS_SECTIONS_REPORT_H_
#define SPANLAB_REPORTS_SECTIONS_REPORT_H_

#include <filesystem>

#include "absl/status/status.h"
#include "reports/io/outputs.h"
#include "reports/pick.h"
#include "reports/results.h"

namespace spanlab::reports {

// Writes index.html, plots/*.svg, plots/*.png and data/*.csv into `folder`.
// Everything is drawn before anything is written, so a missing or failed
// gnuplot (Unavailable) leaves an earlier report whole.
absl::Status WriteReport(const Results& results,
                         const std::filesystem::path& folder,
                         const PickOptions& options);

// The same as a part of `outputs`, which the caller commits.
absl::Status AddReport(const Results& results,
                       const std::filesystem::path& folder,
                       const PickOptions& options, Outputs& outputs);

}  // namespace spanlab::reports

#endif  // SPANLAB_REPORTS_SECTIONS_REPORT_H_
