// The 8259 as a PC wires it: one chip, edge-triggered, with fixed priorities.
#ifndef SPANLAB_BENCH_TARGETS_SIM_BOARD_INTERRUPT_CONTROLLER_H_
#define SPANLAB_BENCH_TARGETS_SIM_BOARD_INTERRUPT_CONTROLLER_H_

#include <cstdint>

namespace spanlab::sim {

inline constexpr int kTimerIrq = 0;
inline constexpr int kKeyboardIrq = 1;

class InterruptController {
 public:
  void Raise(int irq) { requested_ |= 1U << irq; }
  // A request is lost if its line falls before it is acknowledged.
  void Lower(int irq) { requested_ &= ~(1U << irq); }

  bool Interrupting() const;
  // Gives the vector.
  uint8_t Acknowledge();

  void WriteCommand(uint8_t value);  // port 20h
  void WriteData(uint8_t value);     // port 21h
  uint8_t ReadStatus() const {
    return static_cast<uint8_t>(show_in_service_ ? in_service_ : requested_);
  }
  uint8_t mask() const { return static_cast<uint8_t>(mask_); }

 private:
  enum SetupWord : unsigned { kVectors = 1, kCascade = 2, kModes = 4 };

  unsigned requested_ = 0;
  unsigned in_service_ = 0;
  unsigned mask_ = 0xbc;  // the timer, the keyboard and the floppy are on
  unsigned first_vector_ = 8;
  unsigned setup_words_due_ = 0;
  bool show_in_service_ = false;
  bool automatic_end_ = false;
};

}  // namespace spanlab::sim

#endif  // SPANLAB_BENCH_TARGETS_SIM_BOARD_INTERRUPT_CONTROLLER_H_
