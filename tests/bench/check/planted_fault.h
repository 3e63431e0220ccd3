#ifndef SPANLAB_TESTS_BENCH_CHECK_PLANTED_FAULT_H_
#define SPANLAB_TESTS_BENCH_CHECK_PLANTED_FAULT_H_

#include <string>

#include "bench/dos/program/program.h"

namespace spanlab {

// Has the twin of a screen run `code` after each frame that it draws. The word
// `planted_frame` counts those frames from 1.
inline AssembleOptions AfterEachDraw(const std::string& screen,
                                     const std::string& code) {
  const std::string path = "variants/screen/" + screen + ".asm";
  AssembleOptions options;
  options.replacements[path] = "%define screen_draw sound_screen_draw\n" +
                               EmbeddedAssembly().at(path) + R"(
%undef screen_draw
section .data
planted_frame: dw 0
section .text
screen_draw:
    call sound_screen_draw
    inc word [planted_frame]
)" + code + "\n    ret\n";
  return options;
}

}  // namespace spanlab

#endif  // SPANLAB_TESTS_BENCH_CHECK_PLANTED_FAULT_H_
