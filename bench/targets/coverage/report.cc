#include "bench/targets/coverage/report.h"

#include <algorithm>
#include <map>
#include <set>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"

namespace spanlab {
namespace {

using SourceWords = std::vector<absl::string_view>;

bool IsMnemonic(absl::string_view word) {
  static const std::set<absl::string_view> kMnemonics = absl::StrSplit(
      "aaa aad aam aas adc add and call cbw clc cld cli cmc cmp cmpsb cmpsw "
      "cwd daa das dec div hlt idiv imul in inc int into iret ja jae jb jbe jc "
      "jcxz je jg jge jl jle jmp jna jnae jnb jnbe jnc jne jng jnge jnl jnle "
      "jno jnp jns jnz jo jp jpe jpo js jz lahf lds lea les lodsb lodsw loop "
      "loope loopne loopnz loopz mov movsb movsw mul neg nop not or out pop "
      "popf push pushf rcl rcr ret retf rol ror sahf sal salc sar sbb scasb "
      "scasw shl shr stc std sti stosb stosw sub test xchg xlat xlatb xor "
      // Prefixes, which may lead a line.
      "cs ds es ss rep repe repne repnz repz",
      ' ');
  return kMnemonics.contains(word);
}

// By its words after any label. One whose mnemonic is a macro's parameter is
// known only if it has been assembled.
bool IsInstruction(const SourceWords& words, unsigned facts) {
  if (words.empty() || words[0] == "align") return false;
  const bool data = std::ranges::any_of(words, [](absl::string_view word) {
    return word == "db" || word == "dw" || word == "dd";
  });
  if (data) return (facts & kLineRan) != 0;
  if (words[0] == "times") return std::ranges::any_of(words, IsMnemonic);
  return IsMnemonic(words[0]) || absl::StartsWith(words[0], "j%") ||
         (facts & kLineAssembled) != 0;
}

// Follows a file's macros and labels.
class PlaceTracker {
 public:
  // Takes any label off the words.
  void Read(SourceWords& words) {
    if (words.empty()) return;
    if (words[0] == "%macro" && words.size() > 1) {
      scopes_.push_back({std::string(words[1]), ""});
    } else if (words[0] == "%endmacro" && scopes_.size() > 1) {
      scopes_.pop_back();
    } else if (absl::EndsWith(words[0], ":")) {
      const std::string label(words[0].substr(0, words[0].size() - 1));
      if (absl::StartsWith(label, ".")) {
        scopes_.back().label = label;
      } else if (scopes_.size() > 1) {
        scopes_.back().label = "." + label;
      } else {
        scopes_.back() = {label, ""};
      }
      words.erase(words.begin());
    }
  }

  std::string place() const {
    return scopes_.back().name + scopes_.back().label;
  }

 private:
  struct Scope {
    std::string name;
    std::string label;
  };
  std::vector<Scope> scopes_ = {{"top", ""}};
};

struct Tally {
  void Count(bool reached) {
    ++all;
    run += reached ? 1 : 0;
  }
  double Percent() const { return 100.0 * run / std::max(all, 1); }
  std::string Text() const {
    return absl::StrFormat("%d of %d (%.2f%%)", run, all, Percent());
  }

  int run = 0;
  int all = 0;
};

std::string Remark(const CoveredLine& line, absl::string_view what) {
  return absl::StrFormat("%s:%d: %s: %s: %s\n", line.file, line.number,
                         line.place, what, line.text);
}

}  // namespace

std::vector<CoveredLine> InstructionLines(const AssemblyFiles& files,
                                          const Coverage& coverage) {
  std::vector<CoveredLine> lines;
  for (const auto& [file, text] : files) {
    std::map<int, unsigned> facts;
    if (coverage.contains(file)) facts = coverage.at(file);
    PlaceTracker tracker;
    int number = 0;
    for (const absl::string_view line : absl::StrSplit(text, '\n')) {
      SourceWords words = absl::StrSplit(line.substr(0, line.find(';')), ' ',
                                         absl::SkipEmpty());
      tracker.Read(words);
      if (IsInstruction(words, facts[++number])) {
        lines.push_back({file, number, tracker.place(),
                         absl::StrJoin(words, " "), facts[number]});
      }
    }
  }
  return lines;
}

absl::StatusOr<std::vector<Excuse>> ParseExcuses(
    const std::string& text, const std::vector<CoveredLine>& lines) {
  std::vector<Excuse> excuses;
  for (const absl::string_view row :
       absl::StrSplit(text, '\n', absl::SkipWhitespace())) {
    if (absl::StartsWith(row, "#")) continue;
    const std::vector<std::string> words =
        absl::StrSplit(row, ' ', absl::SkipEmpty());
    if (words.size() < 3) {
      return absl::InvalidArgumentError(
          absl::StrCat("not a file, a place and a reason: ", row));
    }
    const Excuse excuse = {words[0], words[1]};
    if (std::ranges::none_of(
            lines, [&](const auto& line) { return excuse.Covers(line); })) {
      return absl::InvalidArgumentError(
          absl::StrCat("the assembly has no such place: ", row));
    }
    excuses.push_back(excuse);
  }
  return excuses;
}

CoverageReport ReportCoverage(const std::vector<CoveredLine>& lines,
                              const std::vector<Excuse>& excuses,
                              bool branches) {
  CoverageReport report;
  Tally instructions;
  Tally directions;
  int set_aside = 0;
  std::set<const Excuse*> needed;
  for (const CoveredLine& line : lines) {
    const bool ran = (line.facts & kLineRan) != 0;
    const auto excuse = std::ranges::find_if(
        excuses, [&](const Excuse& each) { return each.Covers(line); });
    if (!ran && excuse == excuses.end()) {
      ++report.unexcused;
      report.text +=
          Remark(line, (line.facts & kLineAssembled) != 0 ? "never ran"
                                                          : "never assembled");
    } else if (!ran) {
      needed.insert(&*excuse);
      if (excuse->place == "*") {
        ++set_aside;
        continue;
      }
    }
    instructions.Count(ran);
    if ((line.facts & kLineBranches) == 0) continue;
    const bool jumped = (line.facts & kLineJumped) != 0;
    const bool fell = (line.facts & kLineFellThrough) != 0;
    directions.Count(jumped);
    directions.Count(fell);
    if (branches && jumped != fell) {
      report.text += Remark(line, jumped ? "always jumped" : "never jumped");
    }
  }
  for (const Excuse& excuse : excuses) {
    if (needed.contains(&excuse)) continue;
    absl::StrAppend(&report.text, excuse.file, ": ", excuse.place,
                    ": is listed, but all of it ran\n");
  }
  report.line_percent = instructions.Percent();
  absl::StrAppend(
      &report.text, "Lines that ran: ", instructions.Text(),
      "\nDirections of the branches that were assembled: ", directions.Text(),
      "\nLines that never ran and have no reason listed: ", report.unexcused,
      "\nLines of files that are set aside: ", set_aside, "\n");
  return report;
}

}  // namespace spanlab
