#include "bench/targets/sim/dos.h"

#include <algorithm>
#include <utility>

namespace spanlab::sim {

void Dos::Serve(uint8_t vector) {
  switch (vector) {
    case 0x20:
      return Exit(0);
    case 0x21:
      return ServeFunction();
    case 0x29:
      return bios_.Print(cpu_.Byte(kAl));
    default:
      return bios_.Serve(vector);
  }
}

void Dos::ServeFunction() {
  uint8_t& al = cpu_.Byte(kAl);
  switch (const uint8_t function = cpu_.Byte(kAh)) {
    case 0x00:
      return Exit(0);
    case 0x01:
    case 0x07:
    case 0x08:
      return ReadCharacter(function == 0x01);
    case 0x02:
      al = cpu_.Byte(kDl);
      return bios_.Print(al);
    case 0x06:
      return UseConsoleDirectly();
    case 0x09:
      return PrintString();
    case 0x0b:
      al = second_key_byte_ != 0 || bios_.PeekKey() ? 0xff : 0;
      break;
    case 0x0c:  // empties the key buffer, then does the function in AL
      bios_.DiscardKeys();
      if (al != 0x01 && (al < 0x06 || al > 0x0a || al == 0x09)) break;
      cpu_.Byte(kAh) = al;
      return ServeFunction();
    case 0x0d:  // there are no disk buffers to flush
      break;
    case 0x19:  // the current drive is A:
      al = 0;
      break;
    case 0x25:
      cpu_.memory.SetWord(al * 4U, cpu_.words[kDx]);
      return cpu_.memory.SetWord(al * 4U + 2, cpu_.segments[kDs]);
    case 0x2a:  // Tuesday 1 January 1980, as on any PC with no clock
      cpu_.words[kCx] = 1980;
      cpu_.words[kDx] = 0x0101;
      al = 2;
      break;
    case 0x2c:
      return TellTime();
    case 0x30:  // version 3.30
      cpu_.words[kAx] = 30 << 8 | 3;
      cpu_.words[kBx] = cpu_.words[kCx] = 0;
      break;
    case 0x33:  // checking for Ctrl-Break is off
      if (al == 0) cpu_.Byte(kDl) = 0;
      break;
    case 0x35:
      cpu_.words[kBx] = cpu_.memory.Word(al * 4U);
      cpu_.segments[kEs] = cpu_.memory.Word(al * 4U + 2);
      break;
    case 0x3e:
    case 0x3f:
    case 0x40:
    case 0x44:
      return ServeHandle();
    case 0x48:
      return Allocate();
    case 0x49:
      return blocks_.erase(cpu_.segments[kEs]) > 0 ? Succeed()
                                                   : Fail(kBadBlock);
    case 0x4a:
      return Resize();
    case 0x4c:
      return Exit(al);
    case 0x51:
    case 0x62:
      cpu_.words[kBx] = kPspSegment;
      break;
    default:
      bios_.RefuseCall(0x21);
  }
}

void Dos::Exit(int code) {
  exit_code_ = code;
  cpu_.End(absl::OkStatus());
}

void Dos::Fail(Error error) {
  cpu_.words[kAx] = error;
  bios_.ReturnFlag(kCarry, true);
}

uint8_t Dos::BufferByte(uint32_t index) const {
  return cpu_.memory.Byte(Physical(
      cpu_.segments[kDs], static_cast<uint16_t>(cpu_.words[kDx] + index)));
}

void Dos::PrintString() {
  for (uint32_t i = 0; i < 0x10000 && BufferByte(i) != '$'; ++i) {
    bios_.Print(BufferByte(i));
  }
  cpu_.Byte(kAl) = '$';
}

void Dos::ReadCharacter(bool echo) {
  uint8_t character = std::exchange(second_key_byte_, 0);
  if (character == 0) {
    const std::optional<uint16_t> key = bios_.AwaitKey();
    if (!key) return;
    character = static_cast<uint8_t>(*key);
    if (character == 0) second_key_byte_ = static_cast<uint8_t>(*key >> 8);
  }
  cpu_.Byte(kAl) = character;
  if (echo) bios_.Print(character);
}

void Dos::UseConsoleDirectly() {
  if (cpu_.Byte(kDl) != 0xff) {
    cpu_.Byte(kAl) = cpu_.Byte(kDl);
    return bios_.Print(cpu_.Byte(kDl));
  }
  const bool ready = second_key_byte_ != 0 || bios_.PeekKey();
  bios_.ReturnFlag(kZero, !ready);
  cpu_.Byte(kAl) = 0;
  if (ready) ReadCharacter(false);
}

// Only the console's three handles are open, and input is at its end.
void Dos::ServeHandle() {
  constexpr uint16_t kConsoleDeviceInfo = 0x80d3;
  if (cpu_.words[kBx] > 2) return Fail(kBadHandle);
  switch (cpu_.Byte(kAh)) {
    case 0x3f:
      cpu_.words[kAx] = 0;
      break;
    case 0x40:
      for (uint32_t i = 0; i < cpu_.words[kCx]; ++i) bios_.Print(BufferByte(i));
      cpu_.words[kAx] = cpu_.words[kCx];
      break;
    case 0x44:
      if (cpu_.Byte(kAl) > 1) return bios_.RefuseCall(0x21);
      if (cpu_.Byte(kAl) == 0) cpu_.words[kDx] = kConsoleDeviceInfo;
      break;
    default:
      break;
  }
  Succeed();
}

void Dos::TellTime() {
  const auto hundredths = static_cast<uint64_t>(
      bios_.Ticks() * (65536.0 * kCyclesPerTick * 100 / kCyclesPerSecond));
  cpu_.Byte(kCh) = static_cast<uint8_t>(hundredths / 360000);
  cpu_.Byte(kCl) = static_cast<uint8_t>(hundredths / 6000 % 60);
  cpu_.Byte(kDh) = static_cast<uint8_t>(hundredths / 100 % 60);
  cpu_.Byte(kDl) = static_cast<uint8_t>(hundredths % 100);
}

// How far a block at `segment` could reach.
uint16_t Dos::RoomAt(uint32_t segment) const {
  const auto next = blocks_.upper_bound(segment);
  const uint32_t end =
      next == blocks_.end() ? kEndOfMemorySegment : next->first - 1;
  return static_cast<uint16_t>(std::max(end, segment) - segment);
}

void Dos::Allocate() {
  uint16_t& wanted = cpu_.words[kBx];
  uint16_t largest = 0;
  for (const auto& [before, paragraphs] : blocks_) {
    const uint32_t segment = before + paragraphs + 1;
    if (blocks_.contains(segment) || segment > kEndOfMemorySegment) continue;
    if (RoomAt(segment) >= wanted) {
      blocks_[segment] = wanted;
      cpu_.words[kAx] = static_cast<uint16_t>(segment);
      return Succeed();
    }
    largest = std::max(largest, RoomAt(segment));
  }
  wanted = largest;
  Fail(kNoMemory);
}

void Dos::Resize() {
  const auto block = blocks_.find(cpu_.segments[kEs]);
  if (block == blocks_.end()) return Fail(kBadBlock);
  uint16_t& wanted = cpu_.words[kBx];
  if (wanted > RoomAt(block->first)) {
    wanted = RoomAt(block->first);
    return Fail(kNoMemory);
  }
  block->second = wanted;
  Succeed();
}

}  // namespace spanlab::sim
