#include "bench/dos/shell/checksum.h"

#include <bit>
#include <utility>

namespace spanlab {

uint32_t CgaChecksum(const CgaMemory& cga) {
  uint16_t older = kChecksumSeed & 0xffff;
  uint16_t newer = kChecksumSeed >> 16;
  for (size_t i = 0; i < cga.size(); i += 2) {
    const int word = cga[i] | cga[i + 1] << 8;
    older = std::rotl(static_cast<uint16_t>(older + (word ^ newer)), 1);
    std::swap(older, newer);
  }
  return uint32_t{newer} << 16 | older;
}

}  // namespace spanlab
