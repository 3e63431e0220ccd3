#include "bench/targets/coverage/counts.h"

#include <zlib.h>

#include <system_error>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "bench/dos/program/program.h"
#include "kernels/status_macros.h"
#include "reports/io/files.h"

namespace spanlab {
namespace {

constexpr char kCountsExtension[] = ".lines";

std::string Crc(const std::string& text) {
  return absl::StrCat(absl::Hex(
      crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()),
      absl::kZeroPad8));
}

// Line numbers mean something only for the text that they were counted in.
std::string CountsHeading() {
  std::string all;
  for (const auto& [path, text] : EmbeddedAssembly()) all += text;
  return absl::StrCat("spanlab coverage of ", Crc(all), "\n");
}

absl::Status MergeCounts(const std::filesystem::path& path,
                         Coverage& coverage) {
  ASSIGN_OR_RETURN(const std::string text, ReadFile(path));
  absl::string_view rows = text;
  if (!absl::ConsumePrefix(&rows, CountsHeading())) {
    return absl::InvalidArgumentError(
        path.string() +
        " is not of this spanlab's assembly; empty the folder and run again");
  }
  for (const absl::string_view row :
       absl::StrSplit(rows, '\n', absl::SkipEmpty())) {
    const std::vector<std::string> words = absl::StrSplit(row, ' ');
    int line = 0;
    unsigned facts = 0;
    if (words.size() != 3 || !absl::SimpleAtoi(words[1], &line) ||
        !absl::SimpleAtoi(words[2], &facts)) {
      return absl::InvalidArgumentError(path.string() + " is damaged");
    }
    coverage[words[0]][line] |= facts;
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status SaveCoverage(const Coverage& coverage,
                          const std::filesystem::path& folder) {
  std::string text = CountsHeading();
  for (const auto& [file, lines] : coverage) {
    for (const auto& [line, facts] : lines) {
      absl::StrAppend(&text, file, " ", line, " ", facts, "\n");
    }
  }
  // Named by its content, so processes need not agree on names.
  return WriteFile(folder / (Crc(text) + kCountsExtension), text);
}

absl::StatusOr<Coverage> LoadCoverage(const std::filesystem::path& folder) {
  Coverage coverage;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (entry.path().extension() == kCountsExtension) {
      RETURN_IF_ERROR(MergeCounts(entry.path(), coverage));
    }
  }
  if (coverage.empty()) {
    return absl::InvalidArgumentError(
        folder.string() +
        " has no coverage; name it in SPANLAB_COVERAGE, and run something");
  }
  return coverage;
}

}  // namespace spanlab
