// NASM has one namespace for a whole program, so each module's names carry its
// prefix. The rule is in docs/architecture.md.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <regex>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/string_view.h"
#include "absl/strings/strip.h"
#include "bench/dos/program/program.h"

namespace spanlab {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

using NameSet = std::set<std::string>;

std::vector<std::string> WordsOf(absl::string_view text) {
  return absl::StrSplit(text, absl::ByAnyChar(" \t,"), absl::SkipEmpty());
}

// The names in a header's comments, or in a page. Only those with a `_` count,
// or every English word would.
void AddNamesIn(const std::filesystem::path& path, NameSet& names) {
  static const std::regex kName(R"(\w+_\w+)");
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (path.extension() == ".h") line.erase(0, line.find("//"));
    names.insert(std::sregex_token_iterator(line.begin(), line.end(), kName),
                 std::sregex_token_iterator());
  }
}

// What users' programs and variants are written against.
NameSet ContractNames() {
  const std::filesystem::path root = SPANLAB_SOURCE_DIR;
  // Contracts give these too, but they have no `_`.
  NameSet names = {"member", "Vertex"};
  for (const char* path : {"variants/source.h", "variants/render_list.h",
                           "docs/programs.md", "docs/profiler.md"}) {
    AddNamesIn(root / path, names);
  }
  for (const auto& entry :
       std::filesystem::directory_iterator(root / "variants")) {
    if (!entry.is_directory()) continue;
    AddNamesIn(entry.path() / entry.path().filename().concat(".h"), names);
  }
  return names;
}

// The global label, constant, struc or macro that a line defines, or "".
std::string NameDefinedBy(absl::string_view line) {
  static const NameSet kBeforeName = {"%macro",    "%define",     "%xdefine",
                                      "%assign",   "struc",       "far_data",
                                      "far_space", "segment_word"};
  static const NameSet kAfterName = {"equ", "resb", "resw", "resd",
                                     "db",  "dw",   "dd",   "times"};
  const std::vector<std::string> words =
      WordsOf(line.substr(0, line.find(';')));
  if (words.empty()) return "";
  std::string name;
  if (words.size() > 1 && kBeforeName.contains(words[0])) {
    name = words[1];
  } else if (absl::EndsWith(words[0], ":") ||
             (words.size() > 1 && kAfterName.contains(words[1]))) {
    name = words[0];
  }
  // The rest are local, or made from a macro's argument.
  if (!absl::ascii_isalpha(name[0]) && name[0] != '_') return "";
  return name.substr(0, name.find_first_of(":("));
}

// For `kept_`: kept_name, KEPT_NAME or KeptName.
bool HasPrefix(const std::string& name, const std::string& prefix) {
  std::string capitalised(absl::StripSuffix(prefix, "_"));
  capitalised[0] = absl::ascii_toupper(capitalised[0]);
  return absl::StartsWith(name, prefix) ||
         absl::StartsWith(name, absl::AsciiStrToUpper(prefix)) ||
         (absl::StartsWith(name, capitalised) &&
          absl::ascii_isupper(name[capitalised.size()]));
}

// "PATH: NAME" for each name that breaks the rule.
std::vector<std::string> UnprefixedNames(const AssemblyFiles& files) {
  static const NameSet kContract = ContractNames();
  std::vector<std::string> found;
  for (const auto& [path, text] : files) {
    // All of the first is a contract, and the second is a user's own program.
    const std::filesystem::path file = path;
    if (file == "kernels/program.inc" || file.filename() == "minimal.asm") {
      continue;
    }
    std::string prefix = file.parent_path().filename().string() + "_";
    NameSet declared;
    for (absl::string_view line : absl::StrSplit(text, '\n')) {
      if (absl::ConsumePrefix(&line, "; prefix: ")) {
        prefix = std::string(line);
      } else if (absl::ConsumePrefix(&line, "; public: ")) {
        for (const std::string& name : WordsOf(line)) declared.insert(name);
      } else if (const std::string name = NameDefinedBy(line);
                 !name.empty() && prefix != "none" &&
                 !HasPrefix(name, prefix) && !kContract.contains(name) &&
                 !declared.contains(name)) {
        found.push_back(absl::StrCat(path, ": ", name));
      }
    }
  }
  return found;
}

TEST(Naming, EveryGlobalNameHasItsPrefixOrIsInAContract) {
  const AssemblyFiles files = EmbeddedAssembly();
  ASSERT_GT(files.size(), 100U);
  EXPECT_THAT(UnprefixedNames(files), IsEmpty());
}

TEST(Naming, CatchesEachKindOfPlantedName) {
  EXPECT_THAT(UnprefixedNames({{"a.asm", R"(; prefix: kept_
; public: shared_label
kept_label:
.local:
shared_label:
screen_draw:
KEPT_ROWS equ 1
struc KeptEdge
label:
edges_label: resw 1     ; another module's prefix
ROWS_SEEN equ 1
%define ROW_OF(x) x
%macro step 0
%%next:
struc Edge
far_space segment, 16
)"}}),
              ElementsAre("a.asm: label", "a.asm: edges_label",
                          "a.asm: ROWS_SEEN", "a.asm: ROW_OF", "a.asm: step",
                          "a.asm: Edge", "a.asm: segment"));
}

TEST(Naming, ANewVariantTakesItsStagesName) {
  EXPECT_THAT(UnprefixedNames({{"variants/fill/loop.asm", R"(
%macro fill_bytes 0
%%next:
%endmacro
%macro fill_bytes_then 1+
%endmacro
fill_table: dw 0
table: dw 0
)"}}),
              ElementsAre("variants/fill/loop.asm: table"));
}

}  // namespace
}  // namespace spanlab
