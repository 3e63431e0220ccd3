// The flags of every command that can run 86Box.
#ifndef SPANLAB_BENCH_CLI_BOX86_FLAGS_H_
#define SPANLAB_BENCH_CLI_BOX86_FLAGS_H_

#include <string>
#include <vector>

#include "bench/targets/box86/box86.h"

namespace spanlab::cli {

// A Command's flags: `names`, then --86box, --86box_roms, --dos_disk and
// --timeout.
std::vector<std::string> WithBox86Flags(std::vector<std::string> names);

box86::Options Box86OptionsFromFlags();

}  // namespace spanlab::cli

#endif  // SPANLAB_BENCH_CLI_BOX86_FLAGS_H_
