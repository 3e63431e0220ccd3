// What a program must pass before a user gets it. docs/programs.md has the
// rules, under "What ship checks".
#ifndef SPANLAB_BENCH_SHIP_SHAKEDOWN_H_
#define SPANLAB_BENCH_SHIP_SHAKEDOWN_H_

#include <string>

#include "absl/status/statusor.h"
#include "bench/dos/program/program.h"
#include "bench/targets/subject.h"
#include "variants/choice.h"

namespace spanlab {

// Gives two lines for the user, on how much was played and counted.
// ResourceExhausted if a step of the scene's own motion overfills a pool, and
// DataLoss if the program crashes or draws a wrong byte.
absl::StatusOr<std::string> Shakedown(const Subject& subject,
                                      const Choice& choice,
                                      const Program& program);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_SHIP_SHAKEDOWN_H_
