#ifndef SPANLAB_BENCH_MEASURE_RESULTS_WRITER_H_
#define SPANLAB_BENCH_MEASURE_RESULTS_WRITER_H_

#include <filesystem>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "reports/io/outputs.h"
#include "reports/journal.h"
#include "reports/results.h"

namespace spanlab {

// A results file in the making. Until it is finished, an earlier file of that
// name stays whole, and finished runs gather in NAME.journal.
class ResultsWriter {
 public:
  // The journal's runs are taken up again only under the same `key`.
  static absl::StatusOr<ResultsWriter> Open(const std::filesystem::path& path,
                                            const std::string& key);

  reports::Journal* journal() const { return journal_.get(); }

  // Commits the file, together with what `outputs` has already.
  absl::Status Finish(const reports::Results& results, Outputs& outputs);

  // Saves what was measured before `error` beside the file, and gives the error
  // with a word on that.
  absl::Status Abandon(const reports::Results& results,
                       const absl::Status& error);

 private:
  std::filesystem::path JournalPath() const;
  std::filesystem::path PartialPath() const;

  std::filesystem::path path_;
  std::unique_ptr<reports::Journal> journal_;
};

}  // namespace spanlab

#endif  // SPANLAB_BENCH_MEASURE_RESULTS_WRITER_H_
