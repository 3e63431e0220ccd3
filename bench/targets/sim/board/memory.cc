#include "bench/targets/sim/board/memory.h"

#include <algorithm>
#include <cstring>
#include <random>
#include <utility>

namespace spanlab::sim {
namespace {

const std::vector<uint8_t>& MemoryAtPowerOn() {
  static const std::vector<uint8_t> kBytes = [] {
    std::vector<uint8_t> bytes(kAddressSpace, 0xff);
    std::mt19937_64 random(8088);
    for (uint32_t address = 0; address < kEndOfRam; address += 8) {
      const uint64_t junk = random();
      std::memcpy(&bytes[address], &junk, sizeof junk);
    }
    return bytes;
  }();
  return kBytes;
}

}  // namespace

Memory::Memory() : bytes_(MemoryAtPowerOn()) {}

void Memory::SetByte(uint32_t address, uint8_t value) {
  address %= kAddressSpace;
  if (address < kEndOfRam) {
    bytes_[address] = value;
  } else if (IsCga(address)) {
    bytes_[address] = value;
    bytes_[address ^ kCgaBytes] = value;
  }
}

void Memory::SetWord(uint32_t address, uint16_t value) {
  SetByte(address, static_cast<uint8_t>(value));
  SetByte(address + 1, static_cast<uint8_t>(value >> 8));
}

void Memory::Fill(uint32_t address, uint32_t size, uint8_t value) {
  for (uint32_t i = 0; i < size; ++i) SetByte(address + i, value);
}

void Memory::BurnRom(uint16_t offset, std::span<const uint8_t> bytes) {
  std::ranges::copy(bytes, bytes_.begin() + Physical(kRomSegment, offset));
}

CgaStores Memory::TakeCgaStores() { return std::exchange(cga_stores_, {}); }

}  // namespace spanlab::sim
