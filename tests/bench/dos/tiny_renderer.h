// A renderer of a few lines, for tests of what goes around a renderer.
#ifndef SPANLAB_TESTS_BENCH_DOS_TINY_RENDERER_H_
#define SPANLAB_TESTS_BENCH_DOS_TINY_RENDERER_H_

#include <string>
#include <vector>

#include "bench/dos/shell/checksum.h"
#include "bench/dos/shell/shell.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab {

// Frame N stores N + 1 in the Nth word of CGA memory, then runs `extra`.
// Steering ORs the keys into `steered_keys`, and adds up `steered_time`.
inline Program TinyProgram(const std::string& extra = "",
                           const Choice& choice = {}) {
  AsmSource source = StartProgram(choice);
  source.Include("variants/pipeline/pipeline.asm");
  source.Line(R"(
section .bss
position:     resw 1
draws:        resw 1
steered_keys: resw 1
latest_keys:  resw 1
steered_time: resw 1
zone tiny
scene_advance:
    inc word [position]
screen_init:
scene_init:
scene_emit:
    ret
scene_steer:
    or [steered_keys], ax
    mov [latest_keys], ax
    add [steered_time], cx
    ret
screen_draw:
    inc word [draws]
    mov ax, CGA_SEGMENT
    mov es, ax
    mov ax, [position]
    mov di, ax
    shl di, 1
    inc ax
    stosw
)",
              extra, "\n    ret");
  return Assemble(WrapInShell(source, "tiny", choice, {})).value();
}

inline CgaMemory TinyPicture(int frame) {
  CgaMemory cga{};
  for (size_t i = 0; i <= static_cast<size_t>(frame); ++i) {
    cga[2 * i] = static_cast<uint8_t>(i + 1);
    cga[2 * i + 1] = static_cast<uint8_t>((i + 1) >> 8);
  }
  return cga;
}

inline std::vector<uint32_t> TinyChecksums(int frames) {
  std::vector<uint32_t> checksums;
  for (int frame = 0; frame <= frames; ++frame) {
    checksums.push_back(CgaChecksum(TinyPicture(frame)));
  }
  return checksums;
}

// Makes frame N last about N times 90,000 cycles, so that all but the first
// few pass a period of the timer.
inline constexpr char kLongerEachFrame[] = R"(
    mov dx, [position]
.outer:
    mov cx, 5000
    loop $
    dec dx
    jg .outer
)";

}  // namespace spanlab

#endif  // SPANLAB_TESTS_BENCH_DOS_TINY_RENDERER_H_
