#ifndef SPANLAB_BENCH_TARGETS_COVERAGE_RECORDER_H_
#define SPANLAB_BENCH_TARGETS_COVERAGE_RECORDER_H_

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "bench/dos/program/program.h"
#include "bench/targets/profile/listing.h"

namespace spanlab {

// Notes what one machine runs of its program, by offsets in the code.
class CoverageRecorder {
 public:
  // `program` must outlive it.
  explicit CoverageRecorder(const Program& program);

  bool HasRun(uint32_t offset) const {
    return offset < facts_.size() && facts_[offset] != 0;
  }

  // An instruction has run, and that at `next` follows. True if it is a branch
  // that has yet to go one of its ways.
  bool Note(uint32_t offset, uint32_t next);

  // Adds the run to what the process leaves in CoverageFolder() as it exits.
  void Submit(const std::map<uint16_t, SourceLine>& lines) const;

 private:
  bool IsBranch(uint32_t offset) const;
  unsigned FactsAt(uint32_t offset, uint32_t end) const;

  const Program& program_;
  std::string_view code_;
  std::vector<uint8_t> facts_;
};

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_COVERAGE_RECORDER_H_
