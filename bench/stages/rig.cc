#include "bench/stages/rig.h"

#include <algorithm>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

constexpr uint64_t kMaxCallCycles = 500'000'000;
constexpr size_t kGuardBytes = 16;
constexpr uint8_t kGuardValue = 0xa5;
constexpr char kGuardPrefix[] = "rig_guard_";

struct NamedRegister {
  const char* name;
  uint16_t sim::Registers::*field;
};

constexpr NamedRegister kArgumentRegisters[] = {
    {"ax", &sim::Registers::ax}, {"bx", &sim::Registers::bx},
    {"cx", &sim::Registers::cx}, {"dx", &sim::Registers::dx},
    {"si", &sim::Registers::si}, {"di", &sim::Registers::di},
    {"bp", &sim::Registers::bp}, {"es", &sim::Registers::es}};

absl::Status CheckKept(const std::string& routine, const sim::Registers& in,
                       const sim::Registers& out, const std::string& kept) {
  if (out.ds != in.ds || out.ss != in.ss || out.sp != in.sp ||
      (out.flags & sim::kDirection) != 0) {
    return absl::DataLossError(routine +
                               " changed ds, ss, sp or the direction flag");
  }
  for (const auto& [name, field] : kArgumentRegisters) {
    if (absl::StrContains(kept, name) && out.*field != in.*field) {
      return absl::DataLossError(
          absl::StrFormat("%s clobbered %s: %04Xh became %04Xh", routine, name,
                          in.*field, out.*field));
    }
  }
  return absl::OkStatus();
}

}  // namespace

Rig::Rig(Program program, sim::Machine machine)
    : program_(std::move(program)), machine_(std::move(machine)) {
  for (const auto& [name, label] : program_.labels) {
    if (absl::StartsWith(name, kGuardPrefix)) guards_.push_back(name);
  }
}

absl::StatusOr<Rig> Rig::Create(AsmSource source,
                                const AssembleOptions& options) {
  source.Include("bench/stages/rig.asm");
  ASSIGN_OR_RETURN(Program program, Assemble(source.Text(), options));
  ASSIGN_OR_RETURN(sim::Machine machine, sim::Machine::Load(program.exe));
  Rig rig(std::move(program), std::move(machine));
  rig.machine_.SetBreakpoint(rig.CodeAddress("rig_returned"));
  rig.machine_.SetBreakpoint(rig.CodeAddress("out_of_room"));
  RETURN_IF_ERROR(rig.machine_.Run(kMaxCallCycles).status());
  rig.idle_ = rig.machine_.registers();
  RETURN_IF_ERROR(rig.Call("rig_nothing").status());
  rig.call_cycles_ = rig.last_cycles_;
  return rig;
}

absl::StatusOr<sim::Registers> Rig::Call(const std::string& routine,
                                         const sim::Registers& in,
                                         const std::string& kept) {
  if (!program_.labels.contains(routine)) {
    return absl::NotFoundError("the twin has no routine " + routine);
  }
  sim::Registers start = idle_;
  for (const auto& argument : kArgumentRegisters) {
    start.*argument.field = in.*argument.field;
  }
  start.ip = program_.Offset("rig_call");
  machine_.WriteWord(Address("rig_target"), program_.Offset(routine));
  machine_.SetRegisters(start);
  const uint64_t before = machine_.cycles();
  RETURN_IF_ERROR(machine_.Run(kMaxCallCycles).status());
  last_cycles_ = static_cast<int64_t>(machine_.cycles() - before);
  if (machine_.address() == CodeAddress("out_of_room")) {
    return absl::ResourceExhaustedError(routine + " ran out of room");
  }
  const sim::Registers out = machine_.registers();
  RETURN_IF_ERROR(CheckKept(routine, start, out, kept));
  RETURN_IF_ERROR(CheckGuards(routine));
  return out;
}

uint32_t Rig::Address(const std::string& label) const {
  return sim::Physical(idle_.ds, program_.Offset(label));
}

uint32_t Rig::CodeAddress(const std::string& label) const {
  return sim::Physical(machine_.load_segment(), program_.Offset(label));
}

absl::Status Rig::CheckGuards(const std::string& routine) const {
  for (const std::string& guard : guards_) {
    const std::vector<uint8_t> bytes = Get<uint8_t>(guard, kGuardBytes);
    if (std::ranges::count(bytes, kGuardValue) != std::ssize(bytes)) {
      return absl::DataLossError(absl::StrCat(
          routine, " wrote ", guard.substr(sizeof kGuardPrefix - 1)));
    }
  }
  return absl::OkStatus();
}

void AddGuardedBuffer(AsmSource& source, const std::string& label,
                      size_t bytes) {
  const auto guard = [&](const char* side) {
    source.Line(kGuardPrefix, side, label, ": times ", kGuardBytes, " db ",
                int{kGuardValue});
  };
  source.Line("section .data\nalign 2, db 0");
  guard("before_");
  source.Line(label, ": times ", bytes, " db 0");
  guard("after_");
  source.Line("section .text");
}

sim::Registers RandomRegisters(std::mt19937& random) {
  sim::Registers registers;
  for (const auto& argument : kArgumentRegisters) {
    registers.*argument.field = static_cast<uint16_t>(random());
  }
  return registers;
}

absl::Status TwinsDiffer(const std::string& input, const std::string& cpp,
                         const std::string& assembly) {
  return absl::DataLossError(absl::StrCat("the twins differ on ", input,
                                          "\n  C++:      ", cpp,
                                          "\n  assembly: ", assembly));
}

}  // namespace spanlab
