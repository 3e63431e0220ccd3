#include "variants/moves.h"

#include <algorithm>
#include <array>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "absl/strings/string_view.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

// By bit.
constexpr std::array<const char*, 7> kKeyNames = {
    "left", "right", "up", "down", "pageup", "pagedown", "fire"};

absl::StatusOr<Keys> ParseKeys(absl::string_view text) {
  Keys keys = 0;
  if (text == "none") return keys;
  for (const absl::string_view name : absl::StrSplit(text, '+')) {
    const auto* const found =
        std::find(kKeyNames.begin(), kKeyNames.end(), name);
    if (found == kKeyNames.end()) {
      return absl::InvalidArgumentError(absl::StrCat(
          "--moves: there is no key \"", name, "\"; choose from none, ",
          absl::StrJoin(kKeyNames, ", ")));
    }
    keys |= static_cast<Keys>(1 << (found - kKeyNames.begin()));
  }
  return keys;
}

std::string FormatKeys(Keys keys) {
  std::vector<const char*> names;
  for (size_t bit = 0; bit < kKeyNames.size(); ++bit) {
    if ((keys >> bit & 1) != 0) names.push_back(kKeyNames[bit]);
  }
  return names.empty() ? "none" : absl::StrJoin(names, "+");
}

}  // namespace

Move MoveBefore(int frame, const Moves& moves) {
  if (frame <= std::ssize(moves)) return moves[static_cast<size_t>(frame - 1)];
  if (!moves.empty() && moves.back().keys) return {1, Keys{0}};
  return {};
}

absl::StatusOr<Moves> ParseMoves(const std::string& text) {
  Moves moves;
  for (const absl::string_view item :
       absl::StrSplit(text, ',', absl::SkipWhitespace())) {
    Move move;
    const size_t colon = item.find(':');
    if (colon != absl::string_view::npos) {
      ASSIGN_OR_RETURN(move.keys, ParseKeys(item.substr(0, colon)));
    }
    if (!absl::SimpleAtoi(item.substr(move.keys ? colon + 1 : 0),
                          &move.length) ||
        move.length < 1 ||
        move.length > (move.keys ? kLongestMove : kMostMoveSteps)) {
      return absl::InvalidArgumentError(absl::StrCat(
          "--moves: cannot read \"", item, "\"; write STEPS, from 1 to ",
          kMostMoveSteps, ", or KEYS:SIXTIETHS, from 1 to ", kLongestMove,
          ", as in 3,left+up:12"));
    }
    if (!move.keys && !moves.empty() && moves.back().keys) {
      return absl::InvalidArgumentError(absl::StrCat(
          "--moves: the scene's own motion ends at the first key; write none:",
          move.length, " for \"", item, "\""));
    }
    moves.push_back(move);
  }
  return moves;
}

std::string FormatMoves(const Moves& moves) {
  return absl::StrJoin(moves, ",", [](std::string* out, const Move& move) {
    absl::StrAppend(out, move.keys ? FormatKeys(*move.keys) + ":" : "",
                    move.length);
  });
}

}  // namespace spanlab
