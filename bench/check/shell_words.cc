#include "bench/check/shell_words.h"

#include <algorithm>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"

namespace spanlab {

std::string ShellWords(const std::vector<std::string>& words) {
  const auto harmless = [](char c) {
    return absl::ascii_isalnum(static_cast<unsigned char>(c)) ||
           std::string_view("+,-./:=_").find(c) != std::string_view::npos;
  };
  return absl::StrJoin(words, " ", [&](std::string* out, const auto& word) {
    *out += !word.empty() && std::ranges::all_of(word, harmless)
                ? word
                : "'" + absl::StrReplaceAll(word, {{"'", "'\\''"}}) + "'";
  });
}

}  // namespace spanlab
