// One experiment of the fuzzer, in terms that can be saved as a user's files.
#ifndef SPANLAB_BENCH_CHECK_FUZZ_FUZZ_CASE_H_
#define SPANLAB_BENCH_CHECK_FUZZ_FUZZ_CASE_H_

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "bench/check/fuzz/random_prop.h"
#include "bench/targets/subject.h"
#include "datasets/load_scene.h"
#include "variants/choice.h"
#include "variants/moves.h"

namespace spanlab::fuzz {

// NOLINTNEXTLINE(bugprone-exception-escape): freeing JSON may allocate
struct FuzzCase {
  // The scene is the first of these that is not empty.
  std::string argument;     // anything that LoadScene takes
  nlohmann::json scene;     // a scene file, whose models may be `props`
  std::vector<Prop> props;  // the first on the turntable
  int map_size = 0;         // of RandomWad, with `map_seed`
  uint32_t map_seed = 0;

  SceneOptions options;
  Choice choice;
  int frames = 0;
  Moves moves;
};

// What a scene file calls one of `props`.
std::string PropFileName(size_t index);
bool UsesProp(const FuzzCase& fuzz_case, size_t index);

// Writes the case's files into `folder`, and loads them as a user's would be.
absl::StatusOr<Subject> SaveAndLoad(const FuzzCase& fuzz_case,
                                    const std::filesystem::path& folder);

}  // namespace spanlab::fuzz

#endif  // SPANLAB_BENCH_CHECK_FUZZ_FUZZ_CASE_H_
