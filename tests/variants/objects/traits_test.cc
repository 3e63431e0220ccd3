// No code outside a stage asks which variant that stage has. It asks for a need
// or an offer that the registry declares.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <regex>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "reports/io/files.h"
#include "variants/registry.h"

namespace spanlab {
namespace {

using Sources = std::map<std::string, std::string>;

// All that draws, builds or ships a program.
Sources ProductSources() {
  const std::filesystem::path root = SPANLAB_SOURCE_DIR;
  Sources sources;
  for (const char* folder :
       {"kernels", "variants", "bench/dos", "bench/ship"}) {
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(root / folder)) {
      if (!entry.is_regular_file()) continue;
      sources[entry.path().lexically_relative(root)] =
          ReadFile(entry.path()).value();
    }
  }
  return sources;
}

// The first group of `pattern`, in each line that has `hint`.
std::vector<std::string> Captures(const std::string& text, const char* hint,
                                  const std::regex& pattern) {
  std::vector<std::string> found;
  for (const auto piece : absl::StrSplit(text, '\n')) {
    if (!absl::StrContains(piece, hint)) continue;
    const std::string line(piece);
    found.insert(
        found.end(),
        std::sregex_token_iterator(line.begin(), line.end(), pattern, 1),
        std::sregex_token_iterator());
  }
  return found;
}

// Whether the stage's assembly defines a name that is neither in a contract
// nor declared public.
bool IsPrivateTo(const std::string& stage, const std::string& name,
                 const Sources& sources) {
  const std::string folder = absl::StrCat("variants/", stage, "/");
  for (const auto& [path, text] : sources) {
    const std::filesystem::path file = path;
    const bool is_contract = path == "kernels/program.inc" ||
                             path == "variants/render_list.h" ||
                             (file.extension() == ".h" &&
                              file.stem() == file.parent_path().filename());
    if (is_contract && absl::StrContains(text, name)) return false;
  }
  return std::ranges::any_of(sources, [&](const auto& file) {
    return file.first.starts_with(folder) &&
           !absl::StrContains(file.second, "; public: " + name) &&
           (absl::StrContains(file.second, "%define " + name) ||
            absl::StrContains(file.second, "%macro " + name));
  });
}

// "PATH: WHAT" for each test by name in `files`.
std::vector<std::string> TestsByName(const Sources& files) {
  static const Sources kProduct = ProductSources();
  static const std::regex kUse(R"(%.*\b(USE_[a-z]\w+))");
  static const std::regex kAsked(R"re((?:Is|at)\("(\w+)"(?:,|\) [=!]= "))re");
  static const std::regex kProbe(R"(%(?:el)?ifn?(?:def|macro) (\w+))");
  std::vector<std::string> found;
  for (const auto& [path, text] : files) {
    // These translate old spellings, and draw nothing.
    if (path == "variants/old_names.cc" || path == "variants/choice.cc") {
      continue;
    }
    const auto add = [&found, &path = path](const std::string& what) {
      found.push_back(absl::StrCat(path, ": ", what));
    };
    if (!path.ends_with(".h")) {
      std::ranges::for_each(Captures(text, "USE_", kUse), add);
    }
    const std::vector<std::string> asked = Captures(text, "(\"", kAsked);
    const std::vector<std::string> probed = Captures(text, "%", kProbe);
    for (const StageInfo& stage : AllStages()) {
      if (path.starts_with("variants/" + stage.name + "/")) continue;
      if (std::ranges::count(asked, stage.name) > 0) add(stage.name);
      for (const std::string& name : probed) {
        if (IsPrivateTo(stage.name, name, kProduct)) add(name);
      }
    }
  }
  return found;
}

TEST(Traits, NothingTestsForAnotherStagesVariantByName) {
  EXPECT_THAT(TestsByName(ProductSources()), ::testing::IsEmpty());
}

TEST(Traits, EachKindOfPlantedTestByNameIsCaught) {
  EXPECT_THAT(
      TestsByName({{"a.asm", "%ifdef USE_visibility_flood"},
                   {"b.cc", R"(if (choice.Is("screen", "edges")))"},
                   {"c.asm", "%ifmacro front_list_faces"},
                   {"d.asm", "%ifmacro facing_loop"},
                   {"e.cc", R"(if (choice.Is("fog", "on")))"}}),
      ::testing::ElementsAre("a.asm: USE_visibility_flood", "b.cc: screen",
                             "c.asm: front_list_faces"));
}

// Needs and Offers would answer no to a misspelt name.
TEST(Traits, ThoseAskedForAreDeclaredAndExplained) {
  std::set<std::string> declared;
  for (const StageInfo& stage : AllStages()) {
    for (const VariantInfo& variant : stage.variants) {
      for (const auto& list : {variant.traits.needs, variant.traits.offers}) {
        declared.insert(list.begin(), list.end());
      }
    }
  }
  for (const auto& meaning : TraitMeanings()) {
    EXPECT_THAT(declared, ::testing::Contains(meaning.first));
  }
  const std::regex asked(R"re((?:Needs|Offers)\(\w+, "([^"]+)")re");
  size_t count = 0;
  for (const auto& [path, text] : ProductSources()) {
    for (const std::string& trait : Captures(text, "s(", asked)) {
      EXPECT_TRUE(TraitMeanings().contains(trait)) << path << ": " << trait;
      ++count;
    }
  }
  EXPECT_GT(count, 0U);
}

}  // namespace
}  // namespace spanlab
