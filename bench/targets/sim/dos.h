// The DOS calls that need no files.
#ifndef SPANLAB_BENCH_TARGETS_SIM_DOS_H_
#define SPANLAB_BENCH_TARGETS_SIM_DOS_H_

#include <cstdint>
#include <map>
#include <optional>

#include "bench/targets/sim/bios.h"
#include "bench/targets/sim/cpu/cpu.h"

namespace spanlab::sim {

class Dos {
 public:
  Dos(Cpu& cpu, Bios& bios) : cpu_(cpu), bios_(bios) {}

  void StartProgram(uint16_t paragraphs) { blocks_[kPspSegment] = paragraphs; }
  // Passes other vectors than DOS's on to the BIOS.
  void Serve(uint8_t vector);
  std::optional<int> exit_code() const { return exit_code_; }

 private:
  enum Error : uint16_t { kBadHandle = 6, kNoMemory = 8, kBadBlock = 9 };

  void ServeFunction();
  void Exit(int code);
  void Succeed() { bios_.ReturnFlag(kCarry, false); }
  void Fail(Error error);
  uint8_t BufferByte(uint32_t index) const;

  void PrintString();
  void ReadCharacter(bool echo);
  void UseConsoleDirectly();
  void ServeHandle();
  void TellTime();

  void Allocate();
  void Resize();
  uint16_t RoomAt(uint32_t segment) const;

  Cpu& cpu_;
  Bios& bios_;
  std::optional<int> exit_code_;
  uint8_t second_key_byte_ = 0;  // a key with no character is read as two
  // Paragraphs by segment. As in DOS, a paragraph lies between two blocks.
  std::map<uint32_t, uint16_t> blocks_;
};

}  // namespace spanlab::sim

#endif  // SPANLAB_BENCH_TARGETS_SIM_DOS_H_
