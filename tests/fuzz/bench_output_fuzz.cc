#include <cstdlib>

#include "bench/dos/shell/bench_output.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const auto output = spanlab::ParseBenchOutput(text, "fuzz");
  if (!output.ok()) return 0;
  if (!output->checksums.empty() &&
      output->checksums.size() != output->cycles.size() + 1) {
    std::abort();
  }
  // Any header that was read can be written, and read back the same.
  const std::string header = spanlab::FormatBenchHeader(output->header);
  const auto again = spanlab::ParseBenchOutput(
      header + "frames 0\r\n0 -\r\nmean 0 worst 0\r\n", "again");
  if (!again.ok() || spanlab::FormatBenchHeader(again->header) != header) {
    std::abort();
  }
  return 0;
}
