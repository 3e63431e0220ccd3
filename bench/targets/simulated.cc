#include "bench/targets/simulated.h"

#include "absl/strings/str_cat.h"
#include "bench/dos/shell/bench_output.h"
#include "bench/dos/shell/shell.h"
#include "bench/targets/guard/guard.h"
#include "bench/targets/sim/loader.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

uint32_t AddressOfLabel(const Program& program, const char* label) {
  return sim::Physical(sim::kLoadSegment, program.Offset(label));
}

// At kFrameBegin, /BENCH is about to call scene_advance once. For keys, this
// calls scene_steer in its place. For several steps, it makes one extra call,
// which returns to kFrameBegin, and takes that step off `move`.
void RedirectMotion(const Program& program, Move& move, sim::Machine& machine) {
  if (move == Move{}) return;
  constexpr uint16_t kCallBytes = 3;
  sim::Registers registers = machine.registers();
  if (move.keys) {
    registers.ax = *move.keys;
    registers.cx = static_cast<uint16_t>(move.length);
    registers.ip += kCallBytes;
  } else {
    --move.length;
  }
  registers.sp -= 2;
  machine.WriteWord(sim::Physical(registers.ss, registers.sp), registers.ip);
  registers.ip = program.Offset(move.keys ? "scene_steer" : "scene_advance");
  machine.SetRegisters(registers);
}

}  // namespace

SimulatedBench::SimulatedBench(const Program& program, int frames)
    : program_(program),
      frames_(frames),
      machine_(LoadGuarded(
          program, CommandTail({.frames = frames, .checksums = false}))) {
  if (!machine_.ok()) return;
  for (const char* label : {kFrameBegin, kFrameEnd}) {
    machine_->SetBreakpoint(AddressOfLabel(program, label));
  }
}

bool SimulatedBench::DrawNextFrame(const Moves& moves) {
  Move move = ++frame_ > 0 ? MoveBefore(frame_, moves) : Move{};
  // After the last frame, the program prints a line for each.
  const uint64_t printing =
      frame_ > frames_ ? uint64_t{50'000} * static_cast<uint64_t>(frames_) : 0;
  while (machine_.ok()) {
    const absl::StatusOr<sim::Stop> stop =
        RunOrReportHang(program_, *machine_, kHungAfterCycles + printing);
    if (!stop.ok()) {
      machine_ = absl::DataLossError(
          absl::StrCat("frame ", frame_, ": ", stop.status().message()));
    }
    if (!stop.ok() || *stop == sim::Stop::kExited) break;
    const bool ended =
        machine_->address() == AddressOfLabel(program_, kFrameEnd);
    machine_->CountCycles(!ended && frame_ > 0);
    if (ended) return true;
    RedirectMotion(program_, move, *machine_);
  }
  return false;
}

absl::StatusOr<SimulatedRun> SimulatedBench::Finish() {
  RETURN_IF_ERROR(machine_.status());
  ASSIGN_OR_RETURN(BenchOutput output,
                   ParseBenchRun(machine_->output(), machine_->exit_code(),
                                 "the DOS program"));
  return SimulatedRun{std::move(output.cycles), machine_->counted_cycles()};
}

absl::StatusOr<SimulatedRun> RunOnSim(const Program& program, int frames,
                                      const MachineVisitor& visit,
                                      const Moves& moves) {
  SimulatedBench bench(program, frames);
  while (bench.DrawNextFrame(moves)) {
    RETURN_IF_ERROR(visit(bench.frame(), bench.machine()));
  }
  return bench.Finish();
}

}  // namespace spanlab
