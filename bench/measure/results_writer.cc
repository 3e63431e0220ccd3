#include "bench/measure/results_writer.h"

#include <system_error>

#include "absl/strings/str_cat.h"
#include "bench/measure/origin.h"
#include "kernels/status_macros.h"

namespace spanlab {

absl::StatusOr<ResultsWriter> ResultsWriter::Open(
    const std::filesystem::path& path, const std::string& key) {
  std::error_code ignored;  // opening the journal reports it
  if (!path.has_filename() || std::filesystem::is_directory(path, ignored)) {
    return absl::InvalidArgumentError(absl::StrCat(
        path.string(), " is a folder; name a file, as in --out=results.json"));
  }
  ResultsWriter writer;
  writer.path_ = path;
  for (const auto& output :
       {path, writer.JournalPath(), writer.PartialPath()}) {
    RETURN_IF_ERROR(CheckNotInput(output));
  }
  ASSIGN_OR_RETURN(
      writer.journal_,
      reports::Journal::Open(writer.JournalPath(),
                             absl::StrCat(SourceDigest(), " ", key)));
  return writer;
}

absl::Status ResultsWriter::Finish(const reports::Results& results,
                                   Outputs& outputs) {
  RETURN_IF_ERROR(outputs.Add(path_, reports::FormatResults(results)));
  outputs.Remove(JournalPath());
  outputs.Remove(PartialPath());
  return outputs.Commit();
}

absl::Status ResultsWriter::Abandon(const reports::Results& results,
                                    const absl::Status& error) {
  if (journal_->size() == 0) journal_->Remove();
  if (results.runs.empty()) return error;
  reports::Results partial = results;
  partial.shard.reset();  // so that `merge` does not take it for a whole shard
  if (!reports::WriteResults(PartialPath(), partial).ok()) return error;
  return {error.code(),
          absl::StrCat(error.message(), "\nThe ", results.runs.size(),
                       " finished runs are in ", PartialPath().string(),
                       "; the same command goes on from there.")};
}

std::filesystem::path ResultsWriter::JournalPath() const {
  return path_.string() + ".journal";
}

std::filesystem::path ResultsWriter::PartialPath() const {
  return path_.string() + ".partial";
}

}  // namespace spanlab
