// Counted cycles by stage, routine and source line. To profile calls of a Rig
// that was created with {.listing = true}:
//
//   rig.machine().CountCycles(true);
//   ... rig.Call(...) ...
//   ProfileText(MakeProfile(rig.program(), rig.machine().counted_cycles()))
#ifndef SPANLAB_BENCH_TARGETS_PROFILE_PROFILE_H_
#define SPANLAB_BENCH_TARGETS_PROFILE_PROFILE_H_

#include <cstddef>
#include <string>
#include <vector>

#include "bench/dos/program/program.h"
#include "bench/targets/profile/listing.h"
#include "bench/targets/sim/machine.h"

namespace spanlab {

struct ProfiledInstruction {
  std::string stage;
  std::string routine;  // the last label before it that is not a local one
  SourceLine line;      // "???" and 0 where there is no listing
  sim::Cycles cycles;
};

// In the order of their addresses.
using Profile = std::vector<ProfiledInstruction>;

Profile MakeProfile(const Program& program,
                    const sim::CyclesByAddress& counted);

struct ProfileTextOptions {
  int frames = 1;    // or calls; every figure is divided by it
  size_t rows = 30;  // of each table, with one more for the rest; 0 for all
};

// Three tables, dearest first. Each adds up to the same total.
std::string ProfileText(const Profile& profile,
                        const ProfileTextOptions& options = {});

// Valgrind's callgrind format. `title` is shown as the profiled command.
std::string CallgrindFile(const Profile& profile, const std::string& title);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_PROFILE_PROFILE_H_
