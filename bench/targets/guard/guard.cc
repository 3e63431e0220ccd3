#include "bench/targets/guard/guard.h"

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/strip.h"
#include "bench/targets/coverage/recorder.h"
#include "bench/targets/guard/source_map.h"
#include "bench/targets/profile/stage_cycles.h"
#include "bench/targets/sim/board/guard.h"
#include "bench/targets/sim/board/memory.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

// The interrupt vectors and the BIOS's variables.
constexpr uint32_t kLowMemoryBytes = 0x500;

class ProgramGuard final : public sim::Guard {
 public:
  explicit ProgramGuard(const Program& program)
      : program_(program),
        routines_(RoutinesByOffset(program)),
        code_{kCodeAddress, Size("CODE_BYTES")},
        memory_{kCodeAddress, 16 * Size("MEMORY_PARAGRAPHS")} {
    FindFences();
    if (!program.listing.empty()) source_.emplace(program);
    if (program.labels.contains("shell_divide_fault")) {
      divide_handler_ = kCodeAddress + Size("shell_divide_fault");
    }
    if (!CoverageFolder().empty()) recorder_.emplace(program_);
  }

  ~ProgramGuard() override {
    if (recorder_ && source_) recorder_->Submit(source_->lines());
  }

  std::vector<Range> OpenMemory() const override {
    std::vector<Range> open = {{sim::kCgaAddress, kCgaBytes}};
    uint32_t first = code_.first + code_.bytes;
    for (const auto& [start, fence] : fences_) {
      open.push_back({first, start - first});
      first = start + fence.bytes;
    }
    open.push_back({first, memory_.first + memory_.bytes - first});
    return open;
  }

  absl::Status CheckStore(uint32_t instruction, uint16_t segment,
                          uint16_t offset) override {
    const uint32_t address = sim::Physical(segment, offset);
    const auto refuse = [&](absl::string_view what) {
      return absl::DataLossError(
          absl::StrFormat("%s, at %04X:%04X", what, segment, offset));
    };
    if (code_.Has(address)) {
      // Code that means to patch code says so by its segment.
      if (segment == sim::kLoadSegment) return absl::OkStatus();
      return refuse("stores into the code of " + RoutineAt(address));
    }
    const std::string routine = RoutineAt(instruction);
    if (memory_.Has(address)) {
      // These clear .bss, fences and all.
      if (routine == "renderer_init" || routine == "rig_start") {
        return absl::OkStatus();
      }
      return refuse(std::prev(fences_.upper_bound(address))->second.offence);
    }
    // The shell hooks vectors, and keeps records in memory that DOS gives it.
    const bool in_shell = StageAt(program_, instruction) == "shell";
    if (address < kLowMemoryBytes
            ? in_shell || absl::StartsWith(routine, "trial_hook_")
            : in_shell && address > memory_.first && address < sim::kEndOfRam) {
      return absl::OkStatus();
    }
    return refuse("stores outside the program's memory and the CGA's");
  }

  absl::Status CheckArrival(uint32_t from, uint32_t address) override {
    if (address >= sim::Physical(sim::kRomSegment, 0)) return absl::OkStatus();
    if (address == divide_handler_) {
      return absl::DataLossError("has a divide fault");
    }
    if (recorder_ && recorder_->HasRun(address - kCodeAddress)) {
      return absl::OkStatus();
    }
    if (!code_.Has(address) ||
        (source_ && !source_->StartsInstruction(address))) {
      return absl::DataLossError(StrayJump(address));
    }
    first_visits_.emplace_back(from, address);
    return absl::OkStatus();
  }

  bool NoteDeparture(uint32_t address, uint32_t next) override {
    return recorder_ && code_.Has(address) &&
           recorder_->Note(address - kCodeAddress, next - kCodeAddress);
  }

  absl::Status Explain(const absl::Status& failure,
                       uint32_t instruction) override {
    recorder_.reset();
    if (!source_) source_.emplace(program_);
    // Only now is data among the code known. A jump to it is the real fault.
    for (const auto& [from, address] : first_visits_) {
      if (!source_->StartsInstruction(address)) {
        return absl::DataLossError(
            absl::StrCat(source_->Describe(from), " ", StrayJump(address)));
      }
    }
    return absl::DataLossError(absl::StrCat(
        source_->Describe(instruction),
        absl::IsDataLoss(failure) ? " " : " fails: ", failure.message()));
  }

 private:
  struct Fence {
    uint32_t bytes = 0;
    std::string offence;
  };

  uint32_t Size(const std::string& name) const {
    return static_cast<uint32_t>(program_.Value(name));
  }

  void FindFences() {
    // Every push that overflows the stack comes through its last word.
    fences_[kCodeAddress + 16 * Size("DATA_PARAGRAPH") + Size("DATA_BYTES") +
            Size("BSS_BYTES")] = {2, "overflows the stack"};
    for (const auto& [name, label] : program_.labels) {
      absl::string_view table = name;
      if (!absl::ConsumePrefix(&table, "..@fence.")) continue;
      const bool after = absl::ConsumePrefix(&table, "after.");
      fences_[kCodeAddress + Size(name)] = {
          Size("..@fence_bytes"),
          absl::StrCat(after ? "stores past the end of " : "stores before ",
                       absl::StripPrefix(table, "before."))};
    }
  }

  std::string RoutineAt(uint32_t address) const {
    if (!code_.Has(address)) return "";
    return AtOrBefore(routines_, static_cast<uint16_t>(address - kCodeAddress),
                      {});
  }

  std::string StrayJump(uint32_t address) const {
    if (!code_.Has(address)) {
      return absl::StrFormat("jumps into data, at %05Xh", address);
    }
    return absl::StrFormat(
        "jumps into data or the middle of an instruction, at CS:%04X in %s",
        address - kCodeAddress, RoutineAt(address));
  }

  const Program program_;
  const std::map<uint16_t, std::string> routines_;
  const Range code_;
  const Range memory_;
  uint32_t divide_handler_ = sim::kAddressSpace;  // none
  std::map<uint32_t, Fence> fences_;
  // In order: each instruction that has run, after the one that led to it.
  std::vector<std::pair<uint32_t, uint32_t>> first_visits_;
  std::optional<SourceMap> source_;
  std::optional<CoverageRecorder> recorder_;
};

// The instruction that runs with least on the stack, which is in the endless
// loop itself rather than in something that it calls.
uint32_t FindOuterLoop(sim::Machine& machine) {
  constexpr int kSteps = 200'000;
  std::pair<uint16_t, uint32_t> outermost = {0, machine.address()};
  for (int step = 0; step < kSteps && machine.Step().ok(); ++step) {
    const sim::Registers registers = machine.registers();
    if (registers.cs == machine.load_segment()) {
      outermost = std::max(outermost, {registers.sp, machine.address()});
    }
  }
  return outermost.second;
}

}  // namespace

absl::StatusOr<sim::Machine> LoadGuarded(const Program& program,
                                         std::string_view command_tail) {
  ASSIGN_OR_RETURN(sim::Machine machine,
                   sim::Machine::Load(program.exe, command_tail));
  machine.SetGuard(std::make_unique<ProgramGuard>(program));
  return machine;
}

absl::StatusOr<sim::Stop> RunOrReportHang(const Program& program,
                                          sim::Machine& machine,
                                          uint64_t max_cycles) {
  absl::StatusOr<sim::Stop> stop = machine.Run(max_cycles);
  if (!absl::IsDeadlineExceeded(stop.status())) return stop;
  return absl::DataLossError(absl::StrFormat(
      "%s is in a loop that has not ended after %d simulated cycles",
      SourceMap(program).Describe(FindOuterLoop(machine)), max_cycles));
}

}  // namespace spanlab
