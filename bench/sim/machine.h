#ifndef SPANLAB_BENCH_SIM_MACHINE_H_
#define SPANLAB_BENCH_SIM_MACHINE_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "kernels/cga.h"
#include "reports/clock.h"

namespace spanlab::sim {

using reports::kCyclesPerSecond;
inline constexpr auto kCyclesPerCgaFrame =
    static_cast<uint64_t>(reports::kCyclesPerRefresh);

// What DOS and a COMMAND.COM leave of 640 KB, the program's PSP included.
inline constexpr uint16_t kPspSegment = 0x1000;
inline constexpr uint16_t kEndOfMemorySegment = 0xa000;

constexpr uint32_t Physical(uint16_t segment, uint16_t offset) {
  return ((uint32_t{segment} << 4) + offset) & 0xfffff;
}

struct Registers {
  friend bool operator==(const Registers&, const Registers&) = default;

  uint16_t ax = 0, bx = 0, cx = 0, dx = 0;
  uint16_t si = 0, di = 0, bp = 0, sp = 0;
  uint16_t cs = 0, ds = 0, es = 0, ss = 0;
  uint16_t ip = 0;
  uint16_t flags = 0;
};

enum Flag : uint16_t {
  kCarry = 0x001,
  kParity = 0x004,
  kAuxiliary = 0x010,
  kZero = 0x040,
  kSign = 0x080,
  kTrap = 0x100,
  kInterrupt = 0x200,
  kDirection = 0x400,
  kOverflow = 0x800,
};

struct CgaRegisters {
  uint8_t mode_control = 0;   // port 3D8h
  uint8_t colour_select = 0;  // port 3D9h
  std::array<uint8_t, 18> crtc{};
};

// Where the time went. Every cycle is counted in exactly one of the four parts.
struct Cycles {
  uint64_t Total() const { return executing + queue + cga + refresh; }
  Cycles& operator+=(const Cycles& other) {
    executing += other.executing;
    queue += other.queue;
    cga += other.cga;
    refresh += other.refresh;
    instructions += other.instructions;
    return *this;
  }

  uint64_t executing = 0;  // microcode, and its own memory and port accesses
  uint64_t queue = 0;      // waiting for code bytes to be fetched
  uint64_t cga = 0;        // held up by the CGA's wait states
  uint64_t refresh = 0;    // held up by DRAM refresh
  uint64_t instructions = 0;
};

// By the physical address of each instruction's first byte.
using CyclesByAddress = std::map<uint32_t, Cycles>;

// How many times each byte of CGA memory was stored to. A word counts once for
// each of its bytes.
using CgaStores = std::array<uint32_t, kCgaBytes>;

enum class Stop { kExited, kBreakpoint };

class Guard;

// An IBM PC (8088 at 4.77 MHz, 640 KB, CGA) with one DOS program loaded.
// Machines share only constant tables, so each thread may run its own.
class Machine {
 public:
  // `program` is an MZ .EXE, or else a .COM. `command_tail` is what follows
  // the program's name, such as " /BENCH". A program that needs more memory
  // than there is gives ResourceExhausted.
  static absl::StatusOr<Machine> Load(std::string_view program,
                                      std::string_view command_tail = "");
  Machine(Machine&&) noexcept;
  Machine& operator=(Machine&&) noexcept;
  ~Machine();

  // Runs until the program exits or is about to execute an instruction that
  // has a breakpoint; call it again to go on. Passing `max_cycles` more cycles
  // gives DeadlineExceeded, after which it may go on as well. Errors name
  // CS:IP.
  absl::StatusOr<Stop> Run(uint64_t max_cycles);

  // Runs one instruction, with its prefixes and repeats.
  absl::Status Step();

  // See bench/sim/guard.h. Set it once, before any breakpoint or run.
  void SetGuard(std::unique_ptr<Guard> guard);

  // Breakpoints cost the program no cycles and change none of its bytes.
  void SetBreakpoint(uint32_t address);
  void ClearBreakpoint(uint32_t address);

  // The physical address of the next instruction.
  uint32_t address() const;
  uint64_t cycles() const;
  bool exited() const;
  int exit_code() const;
  // All that the program has printed through DOS or the BIOS.
  const std::string& output() const;
  // Where the file's image starts: 10h paragraphs after the PSP.
  uint16_t load_segment() const;

  Registers registers() const;
  // A new CS:IP empties the prefetch queue, as a jump does.
  void SetRegisters(const Registers& registers);

  // By physical address, taking no cycles. Bytes that are already in the
  // prefetch queue are updated too.
  std::vector<uint8_t> Read(uint32_t address, size_t size) const;
  uint16_t ReadWord(uint32_t address) const;
  void Write(uint32_t address, std::span<const uint8_t> bytes);
  void WriteWord(uint32_t address, uint16_t value);

  CgaMemory cga_memory() const;
  CgaRegisters cga_registers() const;
  // The program's own stores since the last call, whether or not they changed
  // the byte. They are always counted.
  CgaStores TakeCgaStores();

  // The keyboard sends `scan_code` once cycles() has reached `cycle`: a press,
  // or a release when its top bit is set.
  void ScheduleKey(uint64_t cycle, uint8_t scan_code);

  // The counts add up to exactly the cycles that pass while counting is on.
  void CountCycles(bool on);
  CyclesByAddress counted_cycles() const;

 private:
  struct Parts;
  explicit Machine(std::unique_ptr<Parts> parts);

  std::unique_ptr<Parts> parts_;
};

}  // namespace spanlab::sim

#endif  // SPANLAB_BENCH_SIM_MACHINE_H_
