// What happens to a scene between two frames of a program that is playing.
#ifndef SPANLAB_VARIANTS_MOVES_H_
#define SPANLAB_VARIANTS_MOVES_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace spanlab {

// The keys that are held: the KEY_ bits of variants/pipeline/pipeline.asm.
using Keys = uint16_t;
inline constexpr Keys kKeyLeft = 1 << 0;
inline constexpr Keys kKeyRight = 1 << 1;
inline constexpr Keys kKeyUp = 1 << 2;
inline constexpr Keys kKeyDown = 1 << 3;
inline constexpr Keys kKeyPageUp = 1 << 4;
inline constexpr Keys kKeyPageDown = 1 << 5;
inline constexpr Keys kKeyFire = 1 << 6;
inline constexpr Keys kAllKeys = 2 * kKeyFire - 1;

// 1 if only `adds` is held, -1 if only `takes` is, and else 0.
constexpr int KeyBalance(Keys keys, Keys adds, Keys takes) {
  return ((keys & adds) != 0 ? 1 : 0) - ((keys & takes) != 0 ? 1 : 0);
}

// A program drops whatever a frame takes beyond a second.
inline constexpr int kLongestMove = 60;
// A check may leap further, to reach a late step without drawing the others.
inline constexpr int kMostMoveSteps = 1'000'000;

struct Move {
  friend bool operator==(const Move&, const Move&) = default;

  // Steps of the scene's own motion, 1 to kMostMoveSteps; or 60ths of a second
  // of steering, 1 to kLongestMove.
  int length = 1;
  std::optional<Keys> keys;  // if the user steers
};

// The moves before frames 1, 2 and so on. Once the user has steered, the
// scene's own motion is over, as in a program.
using Moves = std::vector<Move>;

// Past the end of `moves`: a step, or a 60th with no key if the user steered.
Move MoveBefore(int frame, const Moves& moves);

// The value of --moves, such as "1,3,left+up:12,none:60".
absl::StatusOr<Moves> ParseMoves(const std::string& text);
std::string FormatMoves(const Moves& moves);

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_MOVES_H_
