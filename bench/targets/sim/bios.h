// The BIOS. Every vector leads to a few bytes of ROM that call C++, so a
// service costs little more than its INT and IRET.
#ifndef SPANLAB_BENCH_TARGETS_SIM_BIOS_H_
#define SPANLAB_BENCH_TARGETS_SIM_BIOS_H_

#include <cstdint>
#include <optional>
#include <string>

#include "bench/targets/sim/cpu/cpu.h"

namespace spanlab::sim {

class Bios {
 public:
  // Fills in the ROM, the vectors and the BIOS's data, and sets text mode.
  explicit Bios(Cpu& cpu);

  void Serve(uint8_t vector);

  // The rest is for DOS, during a call.
  void Print(uint8_t character);
  // The scan code in the high byte, and the character in the low.
  std::optional<uint16_t> PeekKey() const;
  // With none in the buffer, the call is made again after the next interrupt.
  std::optional<uint16_t> AwaitKey();
  void DiscardKeys();
  uint32_t Ticks() const;
  void ReturnFlag(Flag flag, bool on);
  void RefuseCall(uint8_t vector);

  const std::string& output() const { return output_; }
  // Where the last call that found no key was made, while it still waits.
  const std::string& waiting_caller() const { return waiting_caller_; }

 private:
  uint32_t StackAddress(int offset) const;
  std::string ReturnAddress(int back) const;
  void SetTicks(uint32_t ticks);

  void CountTick();
  void ReceiveKey();
  void ServeKeyboard();
  void ServeClock();
  void ServeVideo();
  void SetVideoMode(uint8_t mode);
  void SelectColours();
  void AccessPixel(bool write);

  Cpu& cpu_;
  std::string output_;
  std::string waiting_caller_;
};

}  // namespace spanlab::sim

#endif  // SPANLAB_BENCH_TARGETS_SIM_BIOS_H_
