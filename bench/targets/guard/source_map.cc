#include "bench/targets/guard/source_map.h"

#include <algorithm>
#include <iterator>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"

namespace spanlab {
namespace {

std::map<uint16_t, SourceLine> LinesOf(const Program& program) {
  if (!program.listing.empty()) return ReadListing(program);
  AssembleOptions options = program.options;
  options.listing = true;
  const absl::StatusOr<Program> listed = Assemble(program.text, options);
  if (!listed.ok()) return {};
  return ReadListing(*listed);
}

}  // namespace

SourceMap::SourceMap(const Program& program)
    : code_bytes_(static_cast<uint32_t>(program.code_bytes())),
      routines_(RoutinesByOffset(program)),
      lines_(LinesOf(program)) {}

std::string SourceMap::Describe(uint32_t address) const {
  if (address - kCodeAddress >= code_bytes_) {
    return absl::StrFormat("the instruction at %05Xh, outside the program,",
                           address);
  }
  const auto offset = static_cast<uint16_t>(address - kCodeAddress);
  const SourceLine line = AtOrBefore(lines_, offset, {"???", 0, ""});
  return absl::StrFormat("%s:%d (`%s`, in %s)", line.file, line.number,
                         line.text, AtOrBefore(routines_, offset, {"???"}));
}

bool SourceMap::StartsInstruction(uint32_t address) const {
  const auto offset = static_cast<uint16_t>(address - kCodeAddress);
  const auto after = lines_.upper_bound(offset);
  if (after == lines_.begin()) return lines_.empty();
  const auto& [start, line] = *std::prev(after);
  const std::vector<absl::string_view> words = absl::StrSplit(line.text, ' ');
  const auto says = [&](absl::string_view word) {
    return std::ranges::find(words, word) != words.end();
  };
  if (says("dw") || says("dd")) return false;
  // Bytes in the midst of a routine are code, or room for code to be made.
  if (says("db") && !says("times")) return !routines_.contains(start);
  if (offset == start || says("times") || says("align")) return true;
  // NASM makes two instructions of a conditional jump that cannot reach.
  return offset == start + 2 && !says("jmp") &&
         std::ranges::any_of(words, [](absl::string_view word) {
           return !word.empty() && word[0] == 'j';
         });
}

}  // namespace spanlab
