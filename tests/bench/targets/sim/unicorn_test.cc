// Runs seeded random instructions on the simulator and on Unicorn (QEMU's x86),
// and compares the registers, the defined flags and memory.
#include <gmock/gmock.h>
#include <unicorn/unicorn.h>

#include <algorithm>
#include <initializer_list>
#include <map>
#include <random>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "bench/targets/sim/machine.h"

namespace spanlab::sim {
namespace {

// Every segment that a case starts with lies wholly in here.
constexpr uint32_t kArena = 0x20000, kArenaBytes = 0x20000;
constexpr uint16_t kArithmeticFlags =
    kCarry | kParity | kAuxiliary | kZero | kSign | kOverflow;

struct Form {
  uint8_t opcode = 0;
  int immediate_bytes = 0;
  unsigned regs = 0;  // the values of ModR/M's middle field; 0 for no ModR/M
  bool memory_only = false;
};

// All of the 8086 but INT, HLT, WAIT, ESC, IN and OUT, which need a machine.
std::vector<Form> AllForms() {
  std::vector<Form> forms;
  const auto add = [&](int first, int last, Form form) {
    for (int opcode = first; opcode <= last; ++opcode) {
      form.opcode = static_cast<uint8_t>(opcode);
      forms.push_back(form);
    }
  };
  const auto add_each = [&](std::initializer_list<int> opcodes, Form form) {
    for (const int opcode : opcodes) add(opcode, opcode, form);
  };
  const Form plain, byte = {0, 1}, word = {0, 2}, modrm = {0, 0, 0xff};
  for (int first = 0; first < 0x40; first += 8) {
    add(first, first + 3, modrm);
    add_each({first + 4}, byte);
    add_each({first + 5}, word);
  }
  add(0x40, 0x5f, plain);
  add(0x90, 0x99, plain);
  add(0x9c, 0x9f, plain);
  add(0xa4, 0xa7, plain);
  add(0xaa, 0xaf, plain);
  add(0xf8, 0xfd, plain);
  add_each({0x06, 0x07, 0x0e, 0x16, 0x17, 0x1e, 0x1f, 0x27, 0x2f, 0x37, 0x3f,
            0xc3, 0xcb, 0xcf, 0xd6, 0xd7, 0xf5},
           plain);
  add(0x70, 0x7f, byte);
  add(0xb0, 0xb7, byte);
  add_each({0xa8, 0xd4, 0xd5, 0xe0, 0xe1, 0xe2, 0xe3, 0xeb}, byte);
  add(0xb8, 0xbf, word);
  add_each({0xa0, 0xa1, 0xa2, 0xa3, 0xa9, 0xc2, 0xca, 0xe8, 0xe9}, word);
  add_each({0x9a, 0xea}, {0, 4});
  add(0x84, 0x8b, modrm);
  add_each({0x8d, 0xc4, 0xc5}, {0, 0, 0xff, true});
  add_each({0x8c}, {0, 0, 0x0f});
  add_each({0x8e}, {0, 0, 0x0d});
  add_each({0x8f}, {0, 0, 0x01});
  add_each({0xc6, 0xf6}, {0, 1, 0x01});
  add_each({0xc7, 0xf7}, {0, 2, 0x01});
  for (unsigned reg = 0; reg < 8; ++reg) {
    add_each({0x80, 0x82, 0x83}, {0, 1, 1U << reg});
    add_each({0x81}, {0, 2, 1U << reg});
    if (reg != 6) add(0xd0, 0xd3, {0, 0, 1U << reg});
    if (reg >= 2) add(0xf6, 0xf7, {0, 0, 1U << reg});
    if (reg < 2) add_each({0xfe}, {0, 0, 1U << reg});
    if (reg < 7) add_each({0xff}, {0, 0, 1U << reg, reg == 3 || reg == 5});
  }
  return forms;
}

struct Case {
  std::vector<uint8_t> code;
  size_t prefixes = 0;
  uint8_t opcode = 0;
  uint8_t modrm = 0;
  Registers in;

  int reg() const { return modrm >> 3 & 7; }
  bool IsString() const {
    return opcode >= 0xa4 && opcode <= 0xaf && (opcode & 0xfe) != 0xa8;
  }
  bool Divides() const { return (opcode & 0xfe) == 0xf6 && reg() >= 6; }
};

uint16_t InterestingWord(std::mt19937& random) {
  constexpr uint16_t kEdges[] = {0, 0x80, 0x100, 0x8000};
  const auto word = static_cast<uint16_t>(random());
  if (random() % 3 != 0) return word;
  return static_cast<uint16_t>(kEdges[word % 4] + (word >> 2) % 5 - 2);
}

Case RandomCase(const Form& form, std::mt19937& random) {
  Case test;
  test.opcode = form.opcode;
  Registers& in = test.in;
  for (uint16_t* word :
       {&in.ax, &in.bx, &in.cx, &in.dx, &in.si, &in.di, &in.bp, &in.sp}) {
    *word = InterestingWord(random);
  }
  for (uint16_t* segment : {&in.cs, &in.ds, &in.es, &in.ss}) {
    *segment = static_cast<uint16_t>(kArena / 16 + random() % 0xfff);
  }
  in.ip = static_cast<uint16_t>(random() % 0xfff0);
  in.flags = static_cast<uint16_t>(random() & (kArithmeticFlags | kDirection));

  const auto append = [&](size_t byte) {
    test.code.push_back(static_cast<uint8_t>(byte));
  };
  if (random() % 4 == 0) append(0x26 + random() % 4 * 8);
  if (test.IsString() && random() % 2 == 0) {
    append(0xf2 + random() % 2);
    in.cx %= 6;
  }
  test.prefixes = test.code.size();
  append(form.opcode);
  int bytes = form.immediate_bytes;
  if (form.regs != 0) {
    do {
      test.modrm = static_cast<uint8_t>(random());
    } while ((form.regs >> test.reg() & 1) == 0 ||
             (form.memory_only && test.modrm >= 0xc0));
    append(test.modrm);
    bytes += (test.modrm & 0xc7) == 6 ? 2 : (test.modrm >> 6) % 3;
  }
  for (; bytes > 0; --bytes) append(random());
  if ((form.opcode & 0xfe) == 0xd2) in.cx &= 0xff1f;  // a 286 masks the count
  return test;
}

// Where an 8088 and its successors part ways. machine_test.cc has these.
bool ProcessorsDiffer(const Case& test, const Registers& later) {
  const int al = test.in.ax & 0xff;
  const bool auxiliary = (test.in.flags & kAuxiliary) != 0;
  switch (test.opcode) {
    case 0x54:
      return true;
    case 0xff:
      return test.modrm == 0xf4;
    case 0x27:
    case 0x2f:
      return auxiliary && (al < 6 || (al >= 0x9a && al <= 0x9f));
    case 0x37:
    case 0x3f:
      return al < 6 || al >= 0xfa;
    case 0xf6:
      return test.reg() == 7 && (later.ax & 0xff) == 0x80;
    case 0xf7:
      return test.reg() == 7 && later.ax == 0x8000;
    default:
      return false;
  }
}

uint16_t DefinedFlags(const Case& test) {
  unsigned undefined = 0;
  const int opcode = test.opcode;
  if (opcode == 0x27 || opcode == 0x2f) undefined = kOverflow;
  if (opcode == 0x37 || opcode == 0x3f) {
    undefined = kOverflow | kSign | kZero | kParity;
  }
  if (opcode >= 0xd0 && opcode <= 0xd3) {
    if (test.reg() >= 4) undefined = kAuxiliary;
    if (opcode >= 0xd2 && (test.in.cx & 0xff) > 1) undefined |= kOverflow;
  }
  if (opcode == 0xd4 || opcode == 0xd5) {
    undefined = kOverflow | kAuxiliary | kCarry;
  }
  if ((opcode & 0xfe) == 0xf6 && test.reg() >= 4) {
    undefined = test.Divides() ? kArithmeticFlags
                               : kSign | kZero | kAuxiliary | kParity;
  }
  return static_cast<uint16_t>((kArithmeticFlags | kDirection | kInterrupt) &
                               ~undefined);
}

constexpr std::pair<int, uint16_t Registers::*> kUnicornRegisters[] = {
    {UC_X86_REG_AX, &Registers::ax}, {UC_X86_REG_BX, &Registers::bx},
    {UC_X86_REG_CX, &Registers::cx}, {UC_X86_REG_DX, &Registers::dx},
    {UC_X86_REG_SI, &Registers::si}, {UC_X86_REG_DI, &Registers::di},
    {UC_X86_REG_BP, &Registers::bp}, {UC_X86_REG_SP, &Registers::sp},
    {UC_X86_REG_CS, &Registers::cs}, {UC_X86_REG_DS, &Registers::ds},
    {UC_X86_REG_ES, &Registers::es}, {UC_X86_REG_SS, &Registers::ss},
    {UC_X86_REG_IP, &Registers::ip}, {UC_X86_REG_EFLAGS, &Registers::flags}};

std::string Describe(const Registers& registers) {
  std::string text = "ax bx cx dx si di bp sp cs ds es ss ip flags =";
  for (const auto& [id, field] : kUnicornRegisters) {
    absl::StrAppendFormat(&text, " %04X", registers.*field);
  }
  return text;
}

struct Outcome {
  Registers out;
  bool trapped = false;
  bool faulted = false;
  bool wrapped = false;  // it read or wrote past a segment's last byte
  std::map<uint32_t, uint8_t> overwritten;  // the bytes that were there
};

class Engine {
 public:
  Engine(std::vector<uint8_t>& arena, bool watch_memory) : arena_(arena) {
    uc_open(UC_ARCH_X86, UC_MODE_16, &engine_);
    uc_mem_map_ptr(engine_, kArena, kArenaBytes, UC_PROT_ALL, arena.data());
    uc_hook hook = 0;
    uc_hook_add(engine_, &hook, UC_HOOK_INTR,
                reinterpret_cast<void*>(OnInterrupt), this, 1, 0);
    if (watch_memory) {
      uc_hook_add(engine_, &hook, UC_HOOK_MEM_READ | UC_HOOK_MEM_WRITE,
                  reinterpret_cast<void*>(OnAccess), this, 1, 0);
    }
    uc_context_alloc(engine_, &fresh_);
    uc_context_save(engine_, fresh_);
  }
  Engine(const Engine&) = delete;
  ~Engine() {
    uc_context_free(fresh_);
    uc_close(engine_);
  }

  // The trap flag stops it after the instruction, or after one repeat. Where
  // an instruction delays the trap, a HLT does.
  Outcome Run(const Case& test) {
    const uint64_t start = Physical(test.in.cs, test.in.ip);
    std::ranges::copy(test.code, &arena_[start - kArena]);
    arena_[start - kArena + test.code.size()] = 0xf4;
    uc_ctl_remove_cache(engine_, start, start + test.code.size() + 1);
    uc_context_restore(engine_, fresh_);
    outcome_ = {};
    outcome_.out = test.in;
    outcome_.out.flags |= kTrap;
    for (const auto& [id, field] : kUnicornRegisters) {
      const uint32_t value = outcome_.out.*field;
      uc_reg_write(engine_, id, &value);
    }
    do {
      uc_emu_start(engine_, start, 0, 0, 0);
      for (const auto& [id, field] : kUnicornRegisters) {
        uint32_t value = 0;
        uc_reg_read(engine_, id, &value);
        outcome_.out.*field = static_cast<uint16_t>(value);
      }
    } while (test.IsString() && outcome_.out.ip == test.in.ip &&
             !outcome_.wrapped);
    if (!outcome_.trapped) --outcome_.out.ip;
    return outcome_;
  }

 private:
  static void OnInterrupt(uc_engine* engine, uint32_t vector, Engine* self) {
    (vector == 1 ? self->outcome_.trapped : self->outcome_.faulted) = true;
    uc_emu_stop(engine);
  }

  static void OnAccess(uc_engine*, uc_mem_type type, uint64_t first, int bytes,
                       int64_t, Engine* self) {
    Outcome& outcome = self->outcome_;
    for (auto address = static_cast<uint32_t>(first); bytes-- > 0; ++address) {
      if (type == UC_MEM_WRITE) {
        outcome.overwritten.emplace(address, self->arena_.at(address - kArena));
      }
      for (const uint16_t segment :
           {outcome.out.cs, outcome.out.ds, outcome.out.es, outcome.out.ss}) {
        outcome.wrapped |= address == Physical(segment, 0xffff) + 1;
      }
    }
  }

  std::vector<uint8_t>& arena_;
  uc_engine* engine_ = nullptr;
  uc_context* fresh_ = nullptr;
  Outcome outcome_;
};

// A memory hook makes Unicorn 2.0 get RETF and shifts by CL wrong. So a scout
// finds the bytes that an instruction touches, and an engine with no such hook
// gives the results.
struct Unicorn {
  Outcome Run(const Case& test) {
    Outcome scouted = scout.Run(test);
    if (scouted.wrapped) return scouted;
    for (const auto& [address, byte] : scouted.overwritten) {
      arena[address - kArena] = byte;
    }
    Outcome outcome = engine.Run(test);
    outcome.overwritten = std::move(scouted.overwritten);
    if (test.opcode == 0x9c) {  // the flags as an 8088 pushes them
      uint8_t& high = arena[outcome.overwritten.rbegin()->first - kArena];
      high = static_cast<uint8_t>((high | 0xf0) & ~(kTrap >> 8));
    }
    return outcome;
  }

  std::vector<uint8_t> arena;
  Engine scout{arena, true};
  Engine engine{arena, false};
};

// Changes the instruction that the simulator alone is given.
using PlantedFault = void (*)(uint8_t* opcode);

struct Comparison {
  int compared = 0;
  std::string mismatch;  // the first
};

// What is wrong with the simulator's state after `test`, if anything.
std::string FindMismatch(const Case& test, Outcome expected,
                         const Unicorn& unicorn, const Machine& machine) {
  Registers out = machine.registers();
  if (expected.faulted) {
    const bool faulted =
        out.cs == machine.ReadWord(2) && out.ip == machine.ReadWord(0);
    return faulted ? "" : "no divide fault";
  }
  out.flags &= DefinedFlags(test);
  expected.out.flags &= DefinedFlags(test);
  if (out != expected.out) {
    return absl::StrCat("simulator: ", Describe(out),
                        "\nUnicorn:   ", Describe(expected.out));
  }
  for (const auto& [address, before] : expected.overwritten) {
    if (machine.Read(address, 1)[0] != unicorn.arena[address - kArena]) {
      return absl::StrFormat("the byte at %05X differs", address);
    }
  }
  return "";
}

Comparison CompareWithUnicorn(unsigned seed, int rounds,
                              PlantedFault fault = nullptr) {
  std::mt19937 random(seed);
  // mov al, 0xff; out 0x21, al: no device interrupts.
  Machine machine = *Machine::Load("\xb0\xff\xe6\x21");
  EXPECT_TRUE(machine.Step().ok() && machine.Step().ok());
  Unicorn unicorn{machine.Read(kArena, kArenaBytes)};
  const auto copy_to_simulator = [&](uint32_t address) {
    machine.Write(address, {&unicorn.arena[address - kArena], 1});
  };
  Comparison comparison;
  for (int round = 0; round < rounds; ++round) {
    for (const Form& form : AllForms()) {
      const Case test = RandomCase(form, random);
      const Outcome expected = unicorn.Run(test);
      std::vector<uint8_t> code = test.code;
      code.push_back(0xf4);
      if (fault != nullptr) fault(&code[test.prefixes]);
      machine.Write(Physical(test.in.cs, test.in.ip), code);
      if (expected.wrapped || ProcessorsDiffer(test, expected.out)) {
        for (const auto& [address, before] : expected.overwritten)
          copy_to_simulator(address);
        continue;
      }
      machine.SetRegisters(test.in);
      std::string mismatch(machine.Step().message());

      if (code[test.prefixes] != test.opcode) {
        copy_to_simulator(Physical(test.in.cs, test.in.ip) +
                          static_cast<uint32_t>(test.prefixes));
      }
      mismatch += FindMismatch(test, expected, unicorn, machine);
      if (!mismatch.empty()) {
        comparison.mismatch = absl::StrCat(
            "seed ", seed, ", opcode ", absl::Hex(test.opcode), ", bytes ",
            absl::StrJoin(test.code, " ",
                          [](std::string* text, uint8_t byte) {
                            absl::StrAppendFormat(text, "%02X", byte);
                          }),
            "\nbefore:    ", Describe(test.in), "\n", mismatch);
        return comparison;
      }
      ++comparison.compared;
      if (!expected.faulted) continue;
      for (int pushed = 1; pushed <= 6; ++pushed) {
        copy_to_simulator(
            Physical(test.in.ss, static_cast<uint16_t>(test.in.sp - pushed)));
      }
    }
    if (machine.Read(kArena, kArenaBytes) != unicorn.arena) {
      comparison.mismatch = absl::StrCat("a stray store in round ", round);
      break;
    }
  }
  return comparison;
}

// --gtest_random_seed=N tries other instructions.
TEST(Unicorn, AgreesOnRandomInstructions) {
  const auto seed = static_cast<unsigned>(GTEST_FLAG_GET(random_seed));
  const Comparison comparison = CompareWithUnicorn(seed, 100);
  EXPECT_EQ(comparison.mismatch, "");
  EXPECT_GT(comparison.compared, 27000);
}

TEST(Unicorn, CatchesPlantedFaults) {
  const PlantedFault adc_drops_the_carry = [](uint8_t* opcode) {
    if (*opcode == 0x11) *opcode = 0x01;
  };
  const PlantedFault cmp_stores = [](uint8_t* opcode) {
    if (*opcode == 0x38 && opcode[1] < 0xc0) *opcode = 0x28;
  };
  const PlantedFault jl_ignores_overflow = [](uint8_t* opcode) {
    if (*opcode == 0x7c) *opcode = 0x78;
  };
  const auto caught = [](PlantedFault fault) {
    return CompareWithUnicorn(0, 50, fault).mismatch;
  };
  EXPECT_THAT(caught(adc_drops_the_carry), testing::HasSubstr("opcode 11,"));
  EXPECT_THAT(caught(cmp_stores), testing::HasSubstr("a stray store"));
  EXPECT_THAT(caught(jl_ignores_overflow), testing::HasSubstr("opcode 7c,"));
}

}  // namespace
}  // namespace spanlab::sim
