#include "bench/targets/sim/bios.h"

#include <array>
#include <string_view>
#include <vector>

#include "absl/strings/str_format.h"

namespace spanlab::sim {
namespace {

enum BiosData : uint32_t {
  kEquipment = 0x410,
  kMemoryKilobytes = 0x413,
  kShiftState = 0x417,
  kKeyHead = 0x41a,
  kKeyTail = 0x41c,
  kVideoMode = 0x449,
  kTextColumns = 0x44a,
  kCursorPlace = 0x450,
  kCursorShape = 0x460,
  kCrtcPortNumber = 0x463,
  kModeControlCopy = 0x465,
  kColourSelectCopy = 0x466,
  kTickCount = 0x46c,
  kPassedMidnight = 0x470,
};

constexpr uint16_t kBiosDataSegment = 0x40;
constexpr uint16_t kKeyBufferStart = 0x1e, kKeyBufferEnd = 0x3e;
constexpr uint32_t kTicksPerDay = 0x1800b0;
constexpr uint16_t kStubBytes = 16;
constexpr size_t kMaxOutputMiB = 16;

// sti; the service; iret. The timer's also calls INT 1Ch, and it and the
// keyboard's end the interrupt.
std::vector<uint8_t> RomStub(uint8_t vector) {
  constexpr uint8_t kSti = 0xfb, kInt = 0xcd, kIret = 0xcf, kCli = 0xfa;
  constexpr uint8_t kPushAx = 0x50, kMovAl = 0xb0, kOut = 0xe6, kPopAx = 0x58;
  if (vector == 0x08) {
    return {kSti,   kServiceOpcode, vector, kInt, 0x1c,   kCli, kPushAx,
            kMovAl, 0x20,           kOut,   0x20, kPopAx, kIret};
  }
  if (vector == 0x09) {
    return {kServiceOpcode, vector, kPushAx, kMovAl, 0x20,
            kOut,           0x20,   kPopAx,  kIret};
  }
  return {kSti, kServiceOpcode, vector, kIret};
}

uint16_t NextKeySlot(uint16_t slot) {
  return slot + 2 == kKeyBufferEnd ? kKeyBufferStart
                                   : static_cast<uint16_t>(slot + 2);
}

// The US layout, by scan code. Other keys, the keypad's too, give no character.
uint8_t KeyCharacter(uint8_t scan_code, bool shifted) {
  using std::string_view_literals::operator""sv;
  constexpr auto kPlain =
      "\0\0331234567890-=\b\tqwertyuiop[]\r\0asdfghjkl;'`\0\\zxcvbnm,./\0*\0 "sv;
  constexpr auto kShifted =
      "\0\033!@#$%^&*()_+\b\0QWERTYUIOP{}\r\0ASDFGHJKL:\"~\0|ZXCVBNM<>?\0\0\0 "sv;
  if (scan_code == 0x4a) return '-';
  if (scan_code == 0x4e) return '+';
  if (scan_code >= kPlain.size()) return 0;
  return static_cast<uint8_t>((shifted ? kShifted : kPlain)[scan_code]);
}

// The key's bit in the shift state: right Shift, left Shift, Ctrl or Alt.
unsigned ShiftBit(uint8_t key) {
  constexpr uint8_t kShiftKeys[] = {0x36, 0x2a, 0x1d, 0x38};
  for (unsigned bit = 0; bit < 4; ++bit) {
    if (key == kShiftKeys[bit]) return 1U << bit;
  }
  return 0;
}

}  // namespace

Bios::Bios(Cpu& cpu) : cpu_(cpu) {
  Memory& memory = cpu.memory;
  for (uint32_t vector = 0; vector < 256; ++vector) {
    const auto stub = static_cast<uint16_t>(vector * kStubBytes);
    memory.BurnRom(stub, RomStub(static_cast<uint8_t>(vector)));
    memory.SetWord(vector * 4, stub);
    memory.SetWord(vector * 4 + 2, kRomSegment);
  }
  memory.Fill(Physical(kBiosDataSegment, 0), 0x100, 0);
  memory.SetWord(kEquipment, 0x002d);  // a floppy, and an 80-column CGA
  memory.SetWord(kMemoryKilobytes, kEndOfRam / 1024);
  memory.SetWord(kKeyHead, kKeyBufferStart);
  memory.SetWord(kKeyTail, kKeyBufferStart);
  memory.SetWord(kCrtcPortNumber, kCrtcIndexPort);
  SetVideoMode(3);
}

void Bios::Serve(uint8_t vector) {
  switch (vector) {
    case 0x00:
      return cpu_.End(absl::InvalidArgumentError(
          "divide overflow in the instruction that ends at " +
          ReturnAddress(0)));
    case 0x08:
      return CountTick();
    case 0x09:
      return ReceiveKey();
    case 0x10:
      return ServeVideo();
    case 0x11:
      cpu_.words[kAx] = cpu_.memory.Word(kEquipment);
      break;
    case 0x12:
      cpu_.words[kAx] = cpu_.memory.Word(kMemoryKilobytes);
      break;
    case 0x15:  // an XT has none of these functions, and says so
      cpu_.Byte(kAh) = 0x86;
      return ReturnFlag(kCarry, true);
    case 0x16:
      return ServeKeyboard();
    case 0x1a:
      return ServeClock();
    case 0x01:  // the traps, the hooks and the absent drivers only return
    case 0x03:
    case 0x04:
    case 0x1b:
    case 0x1c:
    case 0x28:
    case 0x2f:
    case 0x33:
      break;
    default:
      RefuseCall(vector);
  }
}

void Bios::Print(uint8_t character) {
  if (output_.size() < kMaxOutputMiB << 20) {
    output_ += static_cast<char>(character);
  } else if (cpu_.failure.ok()) {
    cpu_.End(absl::InvalidArgumentError(
        absl::StrFormat("the program has printed %d MiB, and is still printing "
                        "at %s; look for an endless loop",
                        kMaxOutputMiB, ReturnAddress(2))));
  }
}

uint32_t Bios::StackAddress(int offset) const {
  return Physical(cpu_.segments[kSs],
                  static_cast<uint16_t>(cpu_.words[kSp] + offset));
}

std::string Bios::ReturnAddress(int back) const {
  return FormatAddress(
      cpu_.memory.Word(StackAddress(2)),
      static_cast<uint16_t>(cpu_.memory.Word(StackAddress(0)) - back));
}

void Bios::ReturnFlag(Flag flag, bool on) {
  const uint16_t flags = cpu_.memory.Word(StackAddress(4));
  cpu_.memory.SetWord(StackAddress(4),
                      static_cast<uint16_t>(on ? flags | flag : flags & ~flag));
}

void Bios::RefuseCall(uint8_t vector) {
  cpu_.End(absl::InvalidArgumentError(absl::StrFormat(
      "unsupported call at %s: INT %02Xh with AX=%04Xh; docs/simulator.md "
      "lists the calls that the simulator has",
      ReturnAddress(2), vector, cpu_.words[kAx])));
}

uint32_t Bios::Ticks() const {
  return cpu_.memory.Word(kTickCount) |
         uint32_t{cpu_.memory.Word(kTickCount + 2)} << 16;
}

void Bios::SetTicks(uint32_t ticks) {
  cpu_.memory.SetWord(kTickCount, static_cast<uint16_t>(ticks));
  cpu_.memory.SetWord(kTickCount + 2, static_cast<uint16_t>(ticks >> 16));
}

void Bios::CountTick() {
  SetTicks(Ticks() + 1);
  if (Ticks() != kTicksPerDay) return;
  SetTicks(0);
  cpu_.memory.SetByte(kPassedMidnight, 1);
}

void Bios::ServeClock() {
  const uint8_t function = cpu_.Byte(kAh);
  if (function > 1) return ReturnFlag(kCarry, true);  // no real-time clock
  if (function == 0) {
    cpu_.words[kCx] = static_cast<uint16_t>(Ticks() >> 16);
    cpu_.words[kDx] = static_cast<uint16_t>(Ticks());
    cpu_.Byte(kAl) = cpu_.memory.Byte(kPassedMidnight);
  } else {
    SetTicks(uint32_t{cpu_.words[kCx]} << 16 | cpu_.words[kDx]);
  }
  cpu_.memory.SetByte(kPassedMidnight, 0);
}

void Bios::ReceiveKey() {
  Memory& memory = cpu_.memory;
  const uint8_t code = cpu_.ports.In(kKeyboardPort);
  const uint8_t control = cpu_.ports.In(kSystemControlPort);
  cpu_.ports.Out(kSystemControlPort, control | kClearKeyboard);
  cpu_.ports.Out(kSystemControlPort, control);

  const bool released = code >= 0x80;
  const unsigned shifts = memory.Byte(kShiftState);
  if (const unsigned bit = ShiftBit(code & 0x7f); bit != 0) {
    return memory.SetByte(
        kShiftState,
        static_cast<uint8_t>(released ? shifts & ~bit : shifts | bit));
  }
  const uint16_t tail = memory.Word(kKeyTail);
  if (released || code == 0 || NextKeySlot(tail) == memory.Word(kKeyHead)) {
    return;
  }
  memory.SetWord(
      Physical(kBiosDataSegment, tail),
      static_cast<uint16_t>(code << 8 | KeyCharacter(code, (shifts & 3) != 0)));
  memory.SetWord(kKeyTail, NextKeySlot(tail));
}

std::optional<uint16_t> Bios::PeekKey() const {
  const uint16_t head = cpu_.memory.Word(kKeyHead);
  if (head == cpu_.memory.Word(kKeyTail)) return std::nullopt;
  return cpu_.memory.Word(Physical(kBiosDataSegment, head));
}

std::optional<uint16_t> Bios::AwaitKey() {
  const std::optional<uint16_t> key = PeekKey();
  waiting_caller_ = key ? "" : ReturnAddress(2);
  if (key) {
    cpu_.memory.SetWord(kKeyHead, NextKeySlot(cpu_.memory.Word(kKeyHead)));
  } else {
    cpu_.ip = cpu_.instruction_ip;
    cpu_.Halt();
  }
  return key;
}

void Bios::DiscardKeys() {
  cpu_.memory.SetWord(kKeyHead, cpu_.memory.Word(kKeyTail));
}

void Bios::ServeKeyboard() {
  uint16_t& ax = cpu_.words[kAx];
  switch (cpu_.Byte(kAh)) {
    case 0:
      ax = AwaitKey().value_or(ax);
      break;
    case 1:
      ax = PeekKey().value_or(ax);
      return ReturnFlag(kZero, !PeekKey());
    case 2:
      cpu_.Byte(kAl) = cpu_.memory.Byte(kShiftState);
      break;
    default:
      RefuseCall(0x16);
  }
}

void Bios::ServeVideo() {
  Memory& memory = cpu_.memory;
  switch (cpu_.Byte(kAh)) {
    case 0x00:
      if (cpu_.Byte(kAl) > 6) return RefuseCall(0x10);
      return SetVideoMode(cpu_.Byte(kAl));
    case 0x01:
      return memory.SetWord(kCursorShape, cpu_.words[kCx]);
    case 0x02:
      return memory.SetWord(kCursorPlace, cpu_.words[kDx]);
    case 0x03:
      cpu_.words[kCx] = memory.Word(kCursorShape);
      cpu_.words[kDx] = memory.Word(kCursorPlace);
      break;
    case 0x09:
    case 0x0a:
      for (int i = 0; i < cpu_.words[kCx]; ++i) Print(cpu_.Byte(kAl));
      break;
    case 0x0b:
      return SelectColours();
    case 0x0c:
    case 0x0d:
      return AccessPixel(cpu_.Byte(kAh) == 0x0c);
    case 0x0e:
      return Print(cpu_.Byte(kAl));
    case 0x0f:
      cpu_.Byte(kAl) = memory.Byte(kVideoMode);
      cpu_.Byte(kAh) = memory.Byte(kTextColumns);
      cpu_.Byte(kBh) = 0;
      break;
    case 0x05:  // text goes to the output, which has no pages and no edges
    case 0x06:
    case 0x07:
    case 0x12:  // a CGA's BIOS ignores the questions that detect EGA and VGA
    case 0x1a:
      break;
    default:
      RefuseCall(0x10);
  }
}

void Bios::SetVideoMode(uint8_t mode) {
  using Timing = std::array<uint8_t, 16>;
  constexpr Timing kText40 = {56, 40, 45, 10, 31, 6, 25, 28, 2, 7, 6, 7};
  constexpr Timing kText80 = {113, 80, 90, 10, 31, 6, 25, 28, 2, 7, 6, 7};
  constexpr Timing kGraphics = {56, 40, 45, 10, 127, 6, 100, 112, 2, 1, 6, 7};
  constexpr uint8_t kModeControls[] = {0x2c, 0x28, 0x2d, 0x29,
                                       0x2a, 0x2e, 0x1e};
  const bool text = mode < 4;
  const Timing& timing = !text ? kGraphics : mode < 2 ? kText40 : kText80;
  for (size_t index = 0; index < timing.size(); ++index) {
    cpu_.ports.Out(kCrtcIndexPort, static_cast<uint8_t>(index));
    cpu_.ports.Out(kCrtcDataPort, timing[index]);
  }
  const uint8_t colours = mode == 6 ? 0x3f : 0x30;
  cpu_.ports.Out(kCgaModePort, kModeControls[mode]);
  cpu_.ports.Out(kCgaColourPort, colours);

  Memory& memory = cpu_.memory;
  constexpr uint16_t kGreySpace = 0x0720;
  for (uint32_t offset = 0; offset < kCgaBytes; offset += 2) {
    memory.SetWord(kCgaAddress + offset, text ? kGreySpace : 0);
  }
  memory.SetByte(kVideoMode, mode);
  memory.SetWord(kTextColumns, (mode & 2) != 0 ? 80 : 40);
  memory.SetWord(kCursorPlace, 0);
  memory.SetWord(kCursorShape, 0x0607);
  memory.SetByte(kModeControlCopy, kModeControls[mode]);
  memory.SetByte(kColourSelectCopy, colours);
}

void Bios::SelectColours() {
  const uint8_t old = cpu_.memory.Byte(kColourSelectCopy);
  const uint8_t wanted = cpu_.Byte(kBl);
  const auto colours = static_cast<uint8_t>(
      cpu_.Byte(kBh) == 0 ? (old & 0xe0) | (wanted & 0x1f)
                          : (old & 0xdf) | (wanted & 1) << 5);
  cpu_.memory.SetByte(kColourSelectCopy, colours);
  cpu_.ports.Out(kCgaColourPort, colours);
}

void Bios::AccessPixel(bool write) {
  const uint32_t bits = cpu_.memory.Byte(kVideoMode) == 6 ? 1 : 2;
  const uint32_t position = cpu_.words[kCx] * bits;
  const size_t offset =
      RowOffset(cpu_.words[kDx]) - kViewportFirstByte + position / 8;
  const auto address = static_cast<uint32_t>(kCgaAddress + offset % kCgaBytes);
  const uint32_t shift = 8 - bits - position % 8;
  const uint32_t mask = ((1U << bits) - 1) << shift;
  const uint32_t old = cpu_.memory.Byte(address);
  uint8_t& colour = cpu_.Byte(kAl);
  if (write) {
    const uint32_t base = colour >= 0x80 ? old : old & ~mask;  // XOR, or set
    cpu_.memory.SetByte(
        address,
        static_cast<uint8_t>(base ^ (uint32_t{colour} << shift & mask)));
  } else {
    colour = static_cast<uint8_t>((old & mask) >> shift);
  }
}

}  // namespace spanlab::sim
