#include "bench/check/rig/rig.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "bench/targets/guard/guard.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

struct NamedRegister {
  const char* name;
  uint16_t sim::Registers::*field;
};

constexpr NamedRegister kArgumentRegisters[] = {
    {"ax", &sim::Registers::ax}, {"bx", &sim::Registers::bx},
    {"cx", &sim::Registers::cx}, {"dx", &sim::Registers::dx},
    {"si", &sim::Registers::si}, {"di", &sim::Registers::di},
    {"bp", &sim::Registers::bp}, {"es", &sim::Registers::es}};

// Their interfaces let these clobber every register.
bool IsEntryPoint(const std::string& routine) {
  return std::ranges::any_of(
      std::array{"renderer_", "scene_", "screen_", "objects_"},
      [&](const char* prefix) { return absl::StartsWith(routine, prefix); });
}

// The bits of a word register that are in the set.
int BitsOf(const char* word, const RegisterSet& set) {
  if (word[1] != 'x') return set.contains(word) ? 0xffff : 0;
  return (set.contains({word[0], 'l'}) ? 0x00ff : 0) |
         (set.contains({word[0], 'h'}) ? 0xff00 : 0);
}

absl::Status CheckKept(const std::string& routine, const sim::Registers& in,
                       const sim::Registers& out, const RegisterSet& kept) {
  if (out.ds != in.ds || out.ss != in.ss || out.sp != in.sp ||
      (out.flags & sim::kDirection) != 0) {
    return absl::DataLossError(routine +
                               " changed ds, ss, sp or the direction flag");
  }
  for (const auto& [word, field] : kArgumentRegisters) {
    if (((in.*field ^ out.*field) & BitsOf(word, kept)) != 0) {
      return absl::DataLossError(
          absl::StrFormat("%s clobbered %s: %04Xh became %04Xh", routine, word,
                          in.*field, out.*field));
    }
  }
  return absl::OkStatus();
}

}  // namespace

Rig::Rig(Program program, sim::Machine machine)
    : program_(std::move(program)), machine_(std::move(machine)) {}

absl::StatusOr<Rig> Rig::Create(AsmSource source,
                                const AssembleOptions& options) {
  source.Include("bench/check/rig/rig.asm");
  AssembleOptions fenced = options;
  fenced.fences = true;
  ASSIGN_OR_RETURN(Program program, Assemble(source.Text(), fenced));
  ASSIGN_OR_RETURN(sim::Machine machine, LoadGuarded(program));
  Rig rig(std::move(program), std::move(machine));
  rig.machine_.SetBreakpoint(rig.CodeAddress("rig_returned"));
  rig.machine_.SetBreakpoint(rig.CodeAddress("out_of_room"));
  RETURN_IF_ERROR(RunOrReportHang(rig.program_, rig.machine_).status());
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
  RETURN_IF_ERROR(RunOrReportHang(program_, machine_).status());
  last_cycles_ = static_cast<int64_t>(machine_.cycles() - before);
  if (machine_.address() == CodeAddress("out_of_room")) {
    return absl::ResourceExhaustedError(routine + " ran out of room");
  }
  const sim::Registers out = machine_.registers();
  RETURN_IF_ERROR(CheckKept(routine, start, out, KeptBy(routine, kept)));
  return out;
}

uint32_t Rig::Address(const std::string& label) const {
  return sim::Physical(idle_.ds, program_.Offset(label));
}

uint32_t Rig::CodeAddress(const std::string& label) const {
  return sim::Physical(machine_.load_segment(), program_.Offset(label));
}

RegisterSet Rig::KeptBy(const std::string& routine, const std::string& also) {
  const auto [entry, is_new] = contracts_.try_emplace(routine);
  if (is_new) {
    entry->second = KeptByComment(
        SourceTree("main.asm", program_.text, program_.options.replacements),
        routine);
  }
  RegisterSet kept = entry->second.value_or(
      also.empty() && !IsEntryPoint(routine) ? RegistersIn(kAllRegisters)
                                             : RegisterSet());
  kept.merge(RegistersIn(also));
  return kept;
}

void AddGuardedBuffer(AsmSource& source, const std::string& label,
                      size_t bytes) {
  source.Line("section .data\nalign 2, db 0\nfence before, ", label);
  source.Line(label, ": times ", bytes, " db 0");
  source.Line("fence after, ", label, "\nsection .text");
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
