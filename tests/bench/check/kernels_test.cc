#include <gtest/gtest.h>

#include <map>
#include <string>

#include "bench/check/trials/stage_tools.h"

namespace spanlab {
namespace {

TEST(DivideKernels, AFaultCostsMoreThanATestThatAvoidsIt) {
  const auto records = AllStageTools().at("divide").kernels();
  ASSERT_TRUE(records.ok()) << records.status();
  std::map<std::string, double> overflowing;
  for (const reports::KernelRecord& record : *records) {
    if (record.name == "divide-overflowing")
      overflowing[record.variant] = record.cycles;
  }
  EXPECT_GT(overflowing.at("q16 by INT 0"), overflowing.at("q16"));
}

}  // namespace
}  // namespace spanlab
