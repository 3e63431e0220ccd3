#include "bench/targets/profile/profile.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "bench/targets/profile/stage_cycles.h"

namespace spanlab {
namespace {

constexpr uint64_t sim::Cycles::*kCycleParts[] = {
    &sim::Cycles::executing, &sim::Cycles::queue, &sim::Cycles::cga,
    &sim::Cycles::refresh};

struct ProfileRow {
  std::string name;
  sim::Cycles cycles;
};

// Sums the instructions that share a key; the first of them names the row.
template <typename Key, typename Name>
std::vector<ProfileRow> GroupRows(const Profile& profile, Key key, Name name) {
  std::map<std::string, size_t> places;
  std::vector<ProfileRow> rows;
  for (const ProfiledInstruction& instruction : profile) {
    const auto [place, is_new] = places.emplace(key(instruction), rows.size());
    if (is_new) rows.push_back({name(instruction), {}});
    rows[place->second].cycles += instruction.cycles;
  }
  std::ranges::stable_sort(rows, std::greater(), [](const ProfileRow& row) {
    return row.cycles.Total();
  });
  return rows;
}

sim::Cycles TotalCycles(const Profile& profile) {
  sim::Cycles total;
  for (const ProfiledInstruction& each : profile) total += each.cycles;
  return total;
}

// The mean of what lies between two running sums. Rounding the sums, and not
// the rows, makes a table's rows add up to its total.
std::string FormatProfileRow(const std::string& name, const sim::Cycles& from,
                             const sim::Cycles& to, const sim::Cycles& total,
                             int frames) {
  const auto count = static_cast<uint64_t>(frames);
  sim::Cycles mean;
  for (const auto part : kCycleParts) {
    mean.*part =
        (to.*part + count / 2) / count - (from.*part + count / 2) / count;
  }
  return absl::StrFormat(
      "%10d %5.1f%% %10d %9d %8d %8d %12.1f  %s\n", mean.Total(),
      100.0 * static_cast<double>(to.Total() - from.Total()) /
          static_cast<double>(std::max<uint64_t>(total.Total(), 1)),
      mean.executing, mean.queue, mean.cga, mean.refresh,
      static_cast<double>(to.instructions - from.instructions) / frames, name);
}

std::string FormatProfileTable(const std::string& heading,
                               const std::vector<ProfileRow>& rows,
                               const sim::Cycles& total,
                               const ProfileTextOptions& options) {
  std::string text = absl::StrFormat("%10s %6s %10s %9s %8s %8s %12s  %s\n",
                                     "cycles", "share", "executing", "queue",
                                     "CGA", "refresh", "instructions", heading);
  const size_t shown =
      options.rows == 0 ? rows.size() : std::min(options.rows, rows.size());
  sim::Cycles sum;
  for (size_t i = 0; i < shown; ++i) {
    const sim::Cycles before = sum;
    sum += rows[i].cycles;
    text += FormatProfileRow(rows[i].name, before, sum, total, options.frames);
  }
  if (shown < rows.size()) {
    text += FormatProfileRow(absl::StrFormat("(%d more)", rows.size() - shown),
                             sum, total, total, options.frames);
  }
  return text + FormatProfileRow("total", {}, total, total, options.frames);
}

std::string CallgrindCosts(const sim::Cycles& cycles) {
  return absl::StrFormat("%d %d %d %d %d %d\n", cycles.Total(),
                         cycles.executing, cycles.queue, cycles.cga,
                         cycles.refresh, cycles.instructions);
}

}  // namespace

Profile MakeProfile(const Program& program,
                    const sim::CyclesByAddress& counted) {
  const std::map<uint16_t, std::string> routines = RoutinesByOffset(program);
  const std::map<uint16_t, SourceLine> lines = ReadListing(program);
  const SourceLine unknown = {"???", 0, ""};
  Profile profile;
  for (const auto& [address, cycles] : counted) {
    ProfiledInstruction instruction = {StageAt(program, address),
                                       kOutsideProgram, unknown, cycles};
    if (const std::optional<uint16_t> offset = CodeOffset(program, address)) {
      instruction.routine = AtOrBefore(routines, *offset, unknown.file);
      instruction.line = AtOrBefore(lines, *offset, unknown);
    }
    profile.push_back(std::move(instruction));
  }
  return profile;
}

std::string ProfileText(const Profile& profile,
                        const ProfileTextOptions& options) {
  using Each = const ProfiledInstruction&;
  const auto stage = [](Each each) { return each.stage; };
  const auto routine = [](Each each) { return each.routine; };
  const auto place = [](Each each) {
    return absl::StrCat(each.line.file, ":", each.line.number);
  };
  const auto line = [&](Each each) {
    return absl::StrCat(place(each), "  ", each.line.text);
  };
  const sim::Cycles total = TotalCycles(profile);
  return absl::StrCat(
      FormatProfileTable("stage", GroupRows(profile, stage, stage), total,
                         {.frames = options.frames, .rows = 0}),
      "\n",
      FormatProfileTable("routine", GroupRows(profile, routine, routine), total,
                         options),
      "\n",
      FormatProfileTable("line", GroupRows(profile, place, line), total,
                         options));
}

std::string CallgrindFile(const Profile& profile, const std::string& title) {
  std::string text = absl::StrCat(
      "# callgrind format\nversion: 1\ncreator: spanlab\ncmd: ",
      absl::StrReplaceAll(title, {{"\n", " "}, {"\r", " "}}),
      "\npositions: line\n"
      "events: Cycles Executing Queue CGA Refresh Instructions\nsummary: ",
      CallgrindCosts(TotalCycles(profile)));
  std::string open_heading;
  for (const ProfiledInstruction& each : profile) {
    const std::string heading =
        absl::StrCat("\nob=", each.stage, "\nfl=", each.line.file,
                     "\nfn=", each.routine, "\n");
    if (heading != open_heading) text += open_heading = heading;
    absl::StrAppend(&text, each.line.number, " ", CallgrindCosts(each.cycles));
  }
  return text;
}

}  // namespace spanlab
