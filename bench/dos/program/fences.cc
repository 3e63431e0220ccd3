#include "bench/dos/program/fences.h"

#include <algorithm>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"

namespace spanlab {
namespace {

absl::string_view WithoutComment(absl::string_view line) {
  return absl::StripAsciiWhitespace(line.substr(0, line.find(';')));
}

bool IsPlainName(absl::string_view text) {
  return std::ranges::all_of(
      text, [](unsigned char c) { return absl::ascii_isalnum(c) || c == '_'; });
}

// The table that a line reserves, or "".
absl::string_view TableOf(absl::string_view line) {
  line = WithoutComment(line);
  const size_t colon = line.find(':');
  if (colon == line.npos) return "";
  const absl::string_view name = line.substr(0, colon);
  absl::string_view count = absl::StripAsciiWhitespace(line.substr(colon + 1));
  const bool reserves = absl::ConsumePrefix(&count, "resb ") ||
                        absl::ConsumePrefix(&count, "resw ") ||
                        absl::ConsumePrefix(&count, "resd ");
  const bool variable = count.size() == 1 ||
                        (IsPlainName(count) && absl::EndsWith(count, "_size"));
  return reserves && IsPlainName(name) && !variable ? name : "";
}

}  // namespace

std::string WithFences(const std::string& text) {
  std::vector<std::string> lines = absl::StrSplit(text, '\n');
  for (size_t i = 0; i < lines.size(); ++i) {
    const std::string table(TableOf(lines[i]));
    if (table.empty()) continue;
    size_t next = i + 1;
    while (next < lines.size() && WithoutComment(lines[next]).empty()) ++next;
    if (next < lines.size()) {
      absl::string_view rest = WithoutComment(lines[next]);
      if (absl::ConsumePrefix(&rest, table + "_end:") &&
          (rest.empty() || !TableOf(lines[next]).empty())) {
        i = next;
      }
    }
    lines[i] =
        absl::StrCat("fenced ", table, ", {", WithoutComment(lines[i]), "}");
  }
  return absl::StrJoin(lines, "\n");
}

}  // namespace spanlab
