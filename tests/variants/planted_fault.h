#ifndef SPANLAB_TESTS_VARIANTS_PLANTED_FAULT_H_
#define SPANLAB_TESTS_VARIANTS_PLANTED_FAULT_H_

#include <gtest/gtest.h>

#include <string>

#include "absl/strings/str_replace.h"
#include "bench/dos/program/program.h"

namespace spanlab {

// Assembles with every `right` in one file replaced.
inline AssembleOptions WithFaultIn(const std::string& path,
                                   const std::string& right,
                                   const std::string& wrong) {
  std::string text = EmbeddedAssembly().at(path);
  EXPECT_GT(absl::StrReplaceAll({{right, wrong}}, &text), 0) << right;
  return {.replacements = {{path, text}}};
}

}  // namespace spanlab

#endif  // SPANLAB_TESTS_VARIANTS_PLANTED_FAULT_H_
