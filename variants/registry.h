#ifndef SPANLAB_VARIANTS_REGISTRY_H_
#define SPANLAB_VARIANTS_REGISTRY_H_

#include <memory>
#include <string>
#include <vector>

#include "datasets/scene.h"
#include "variants/choice.h"
#include "variants/twin.h"

namespace spanlab {

// What a variant's line in variants.def may add after its summary. Other code
// asks about these, and never about a variant's name.
struct Traits {
  // What the machinery must provide when the variant is chosen.
  std::vector<std::string> needs = {};
  // What the machinery and the other stages may then make use of.
  std::vector<std::string> offers = {};
  // How its C++ differs from its assembly; empty if they are one algorithm.
  std::string cpp_differs = {};
};

struct VariantInfo {
  std::string name;
  std::string summary;
  std::unique_ptr<Twin> (*make)();
  Traits traits = {};
};

struct StageInfo {
  bool AppliesTo(SceneKind kind) const;
  std::vector<std::string> VariantNames() const;

  std::string name;
  std::vector<VariantInfo> variants;  // the first is the plain reference
};

// What variants.def lists, in its order.
const std::vector<StageInfo>& AllStages();

// A name as files and assembly spell it: span-list becomes span_list.
std::string Identifier(std::string name);

// The meaning of each need and offer that the project's own code asks about.
const Names& TraitMeanings();

// The variant that `choice` names for a stage, or else the stage's reference.
const VariantInfo& ChosenVariant(const StageInfo& stage, const Choice& choice);

// Whether any chosen variant declares it. Ask while preparing.
bool Needs(const Choice& choice, const std::string& need);
bool Offers(const Choice& choice, const std::string& offer);

// Defines a constant of 0 or 1 for each need and offer in the registry, such as
// NEEDS_planes and OFFERS_squares_table, to be tested with %if.
void PackTraits(const Choice& choice, AsmSource& source);

// The twin of a stage's ChosenVariant; null if there is no such stage.
std::unique_ptr<Twin> MakeTwin(const std::string& stage, const Choice& choice);

// The same, for the stage whose name is `Interface::kStage`.
template <typename Interface>
std::unique_ptr<Interface> MakeVariant(const Choice& choice) {
  return std::unique_ptr<Interface>(
      static_cast<Interface*>(MakeTwin(Interface::kStage, choice).release()));
}

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_REGISTRY_H_
