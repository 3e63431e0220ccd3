#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <random>

#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/string_view.h"
#include "bench/dos/program/program.h"
#include "bench/targets/sim/board/bus_clock.h"
#include "bench/targets/sim/cpu/multiply_divide.h"
#include "bench/targets/sim/machine.h"
#include "reports/io/files.h"

namespace spanlab::sim {
namespace {

using Table = std::vector<std::vector<std::string>>;

std::string ProbeFile(const std::string& name) {
  return ReadFile(SPANLAB_SOURCE_DIR "/tests/bench/targets/sim/probes/" + name)
      .value();
}

Table SplitTable(const std::string& text) {
  Table table;
  for (const absl::string_view line :
       absl::StrSplit(text, absl::ByAnyChar("\r\n"), absl::SkipEmpty())) {
    table.push_back(absl::StrSplit(line, absl::ByAnyChar(" \t")));
  }
  return table;
}

// `prelude` runs first.
Table RunProbe(const std::string& probe, const std::string& prelude = "") {
  Machine machine =
      Machine::Load(AssembleFlat(absl::StrReplaceAll(
                                     ProbeFile(probe + ".asm"),
                                     {{"%include \"probe.inc\"",
                                       ProbeFile("probe.inc") + prelude}}))
                        .value())
          .value();
  EXPECT_TRUE(machine.Run(100'000'000).ok());
  return SplitTable(machine.output());
}

// The references are the xtce, marty and 86box_6.0 columns, after a heading.
std::vector<std::string> RowsOutOfBand(const std::string& probe,
                                       const Table& measured) {
  const Table references = SplitTable(ProbeFile(probe + ".tsv"));
  const double margin = probe == "mixes" ? 0.02 : 0.04;
  EXPECT_EQ(measured.size() + 1, references.size());
  std::vector<std::string> wrong;
  for (size_t i = 0; i < measured.size(); ++i) {
    const std::vector<std::string>& row = references.at(i + 1);
    EXPECT_EQ(measured[i][0], row[0]);
    const double cycles = std::stod(measured[i][1]);
    const double marty = std::stod(row[2]);
    const double xtce = row[1] == "-" ? marty : std::stod(row[1]);
    if (absl::EndsWith(row[0], "_sum")
            ? measured[i][1] != row[2]
            : cycles < std::min(xtce, marty) * (1 - margin) - 16 ||
                  cycles > std::max(xtce, marty) * (1 + margin) + 16) {
      wrong.push_back(row[0] + " " + measured[i][1]);
    }
  }
  return wrong;
}

// The figures of docs/simulator.md.
void PrintDistances(const std::string& probe, const Table& measured) {
  const Table references = SplitTable(ProbeFile(probe + ".tsv"));
  for (size_t column = 1; column < references[0].size(); ++column) {
    double sum = 0, worst = 0, rows = 0;
    for (size_t i = 0; i < measured.size(); ++i) {
      const std::vector<std::string>& row = references.at(i + 1);
      if (row[column] == "-" || absl::EndsWith(row[0], "_sum")) continue;
      const double distance =
          std::abs(std::stod(measured[i][1]) / std::stod(row[column]) - 1);
      sum += distance;
      worst = std::max(worst, distance);
      ++rows;
    }
    std::cout << absl::StrFormat("%s against %s: mean %.2f%%, worst %.1f%%\n",
                                 probe, references[0][column], 100 * sum / rows,
                                 100 * worst);
  }
}

class Probe : public testing::TestWithParam<std::string> {};

TEST_P(Probe, EveryRowIsInBand) {
  const Table measured = RunProbe(GetParam());
  EXPECT_EQ(RowsOutOfBand(GetParam(), measured), std::vector<std::string>());
  PrintDistances(GetParam(), measured);
}

TEST_P(Probe, StaysInBandFromAnotherRefreshPhase) {
  EXPECT_EQ(RowsOutOfBand(GetParam(), RunProbe(GetParam(), "times 7 nop\n")),
            std::vector<std::string>());
}

TEST_P(Probe, BandCatchesAMachineThatRefreshesTooOften) {
  const Table measured = RunProbe(GetParam(), "mov al, 5\nout 0x41, al\n");
  EXPECT_GE(RowsOutOfBand(GetParam(), measured).size(), 4);
}

INSTANTIATE_TEST_SUITE_P(Timing, Probe,
                         testing::Values("costs", "forms", "mixes"),
                         [](const auto& test) { return test.param; });

TEST(BusClock, TablesMatchTheModelThatRunsEveryCycle) {
  std::mt19937 random(1);
  BusClock clock;
  BusModel model;
  uint64_t now = 0;
  for (int i = 0; i < 300000; ++i) {
    const auto request = static_cast<Request>(random() % kRequestCount);
    if (!model.Allows(request)) continue;
    const Duration duration = model.Perform(request, now);
    now += duration.cycles;

    clock.Perform(request);
    ASSERT_EQ(clock.now(), now);
    ASSERT_EQ(clock.queued(), model.queued());
    const Stalls stalls = clock.TakeStalls();
    ASSERT_EQ(stalls.queue, duration.queue);
    ASSERT_EQ(stalls.cga, duration.cga);
    ASSERT_EQ(stalls.refresh, duration.refresh);
  }
}

// Intel gives DIV 80 to 90 and 144 to 162 cycles, three of them for decoding.
TEST(MultiplyDivide, UnsignedCyclesFollowTheOperands) {
  EXPECT_EQ(Multiply(16, 0xffff, 2).cycles - Multiply(16, 0x8000, 2).cycles,
            15);
  EXPECT_EQ(Multiply(16, 3, 0xffff).cycles, Multiply(16, 3, 0x8000).cycles);
  EXPECT_EQ(Divide(16, 0, 1).cycles + 3, 144);
  EXPECT_EQ(Divide(16, 0xffff, 1).cycles + 3, 162);
  EXPECT_EQ(Divide(8, 0, 1).cycles + 3, 80);
  EXPECT_EQ(Divide(8, 0xff, 1).cycles + 3, 90);
}

}  // namespace
}  // namespace spanlab::sim
