#ifndef SPANLAB_BENCH_DOS_SHELL_CHECKSUM_H_
#define SPANLAB_BENCH_DOS_SHELL_CHECKSUM_H_

#include <cstdint>

#include "kernels/cga.h"

namespace spanlab {

// The state that the checksum starts from; 0 would not move over black.
inline constexpr uint32_t kChecksumSeed = 0x80886845;

// What /BENCH prints for a frame. Every step can be undone, so a change within
// one word always changes the result.
uint32_t CgaChecksum(const CgaMemory& cga);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_DOS_SHELL_CHECKSUM_H_
