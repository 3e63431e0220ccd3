#include "bench/targets/simulated.h"

#include "absl/strings/str_cat.h"
#include "bench/dos/shell/bench_output.h"
#include "bench/dos/shell/shell.h"
#include "bench/targets/guard/guard.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

// At kFrameBegin, where /BENCH is about to call scene_advance, has the program
// make the next call that playing `move` would make. It comes back to
// kFrameBegin for each step but the last, and `move` is what is then left.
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

absl::StatusOr<SimulatedRun> RunOnSim(const Program& program, int frames,
                                      const MachineVisitor& visit,
                                      const Moves& moves) {
  ASSIGN_OR_RETURN(sim::Machine machine,
                   LoadGuarded(program, CommandTail({.frames = frames,
                                                     .checksums = false})));
  const uint32_t begin =
      sim::Physical(machine.load_segment(), program.Offset(kFrameBegin));
  machine.SetBreakpoint(begin);
  machine.SetBreakpoint(
      sim::Physical(machine.load_segment(), program.Offset(kFrameEnd)));
  Move move;
  // After the last frame, the program prints a line for each.
  const uint64_t printing = uint64_t{50'000} * static_cast<uint64_t>(frames);
  for (int frame = 0;;) {
    const absl::StatusOr<sim::Stop> stop = RunOrReportHang(
        program, machine, kHungAfterCycles + (frame > frames ? printing : 0));
    if (!stop.ok()) {
      return absl::DataLossError(
          absl::StrCat("frame ", frame, ": ", stop.status().message()));
    }
    if (*stop == sim::Stop::kExited) break;
    const bool beginning = machine.address() == begin;
    machine.CountCycles(beginning && frame > 0);
    if (beginning) {
      RedirectMotion(program, move, machine);
    } else {
      RETURN_IF_ERROR(visit(frame++, machine));
      move = MoveBefore(frame, moves);
    }
  }
  ASSIGN_OR_RETURN(
      BenchOutput output,
      ParseBenchRun(machine.output(), machine.exit_code(), "the DOS program"));
  return SimulatedRun{std::move(output.cycles), machine.counted_cycles()};
}

}  // namespace spanlab
