#include "bench/targets/sim/board/interrupt_controller.h"

#include <bit>

namespace spanlab::sim {

bool InterruptController::Interrupting() const {
  return std::countr_zero(requested_ & ~mask_) < std::countr_zero(in_service_);
}

uint8_t InterruptController::Acknowledge() {
  const int irq = std::countr_zero(requested_ & ~mask_);
  Lower(irq);
  if (!automatic_end_) in_service_ |= 1U << irq;
  return static_cast<uint8_t>(first_vector_ + static_cast<unsigned>(irq));
}

void InterruptController::WriteCommand(uint8_t value) {
  constexpr unsigned kInitialise = 0x10, kSelectStatus = 0x08;
  constexpr unsigned kEndOfInterrupt = 0x20, kSpecific = 0x40;
  if ((value & kInitialise) != 0) {
    *this = {};
    mask_ = 0;
    setup_words_due_ = kVectors;
    if ((value & 2) == 0) setup_words_due_ |= kCascade;
    if ((value & 1) != 0) setup_words_due_ |= kModes;
  } else if ((value & kSelectStatus) != 0) {
    if ((value & 2) != 0) show_in_service_ = (value & 1) != 0;
  } else if ((value & kEndOfInterrupt) != 0) {
    in_service_ &=
        (value & kSpecific) != 0 ? ~(1U << (value & 7)) : in_service_ - 1;
  }
}

void InterruptController::WriteData(uint8_t value) {
  if (setup_words_due_ == 0) mask_ = value;
  if ((setup_words_due_ & kVectors) != 0) first_vector_ = value & 0xf8U;
  if (setup_words_due_ == kModes) automatic_end_ = (value & 2) != 0;
  setup_words_due_ &= setup_words_due_ - 1;
}

}  // namespace spanlab::sim
