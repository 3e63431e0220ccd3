// How each stage's winner changes as one quantity of the scene grows.
#include <algorithm>
#include <map>
#include <optional>

#include "absl/strings/str_cat.h"
#include "reports/page/text.h"
#include "reports/runs.h"
#include "reports/sections/sections.h"

namespace spanlab::reports {
namespace {

using SweptScenes = std::multimap<double, std::string>;
using SweptContests = std::vector<std::pair<double, Contest>>;

struct SweepAxis {
  SweptScenes scenes;
  std::string only_stage;  // empty for all
};

constexpr std::pair<const char*, const char*> kAxisTitles[] = {
    {"faces", "face count"},
    {"size", "size on screen"},
    {"speed", "speed of motion"},
    {"linedefs", "map size in linedefs"},
    {"collision-faces", "collision mesh faces"}};

std::string AxisTitle(const std::string& axis) {
  for (const auto& [name, title] : kAxisTitles) {
    if (axis == name) return title;
  }
  return axis;
}

// The generated sweeps. Where there is none for maps or for collision meshes,
// the user's own scenes stand in.
std::map<std::string, SweepAxis> SweepAxes(const Results& results) {
  std::map<std::string, SweepAxis> axes;
  std::map<std::string, SweepAxis> natural = {
      {"linedefs", {{}, "world"}}, {"collision-faces", {{}, "collide"}}};
  for (const SceneRecord& scene : results.scenes) {
    if (scene.sweep) {
      axes[scene.sweep->axis].scenes.emplace(scene.sweep->value, scene.name);
    } else if (scene.linedefs > 0) {
      natural["linedefs"].scenes.emplace(scene.linedefs, scene.name);
    } else if (scene.faces > 0) {
      natural["collision-faces"].scenes.emplace(scene.faces, scene.name);
    }
  }
  axes.merge(natural);
  return axes;
}

// "a from 4 to 20, then b at 80". Ties do not count as a change.
Cell WinnersAlong(const SweptContests& contests) {
  constexpr double kLeastLead = 1.001;
  struct Reign {
    std::string winner;
    double from;
    double to;
  };
  std::vector<Reign> reigns;
  for (const auto& [value, contest] : contests) {
    if (!contest.decided || contest.entries[1].ratio < kLeastLead) continue;
    if (reigns.empty() || reigns.back().winner != contest.Outcome()) {
      reigns.push_back({contest.Outcome(), value, value});
    }
    reigns.back().to = value;
  }
  if (reigns.empty()) return {"a tie throughout", Cell::Tone::kFaint};
  Cell cell("", reigns.size() > 1 ? Cell::Tone::kGood : Cell::Tone::kPlain);
  for (const Reign& reign : reigns) {
    absl::StrAppend(&cell.text, cell.text.empty() ? "" : ", then ",
                    reign.winner,
                    reign.from == reign.to
                        ? absl::StrCat(" at ", reign.from)
                        : absl::StrCat(" from ", reign.from, " to ", reign.to));
  }
  return cell;
}

double WidestGap(const SweptContests& contests) {
  double gap = 1;
  for (const auto& point : contests) {
    gap = std::max(gap, point.second.entries.back().ratio);
  }
  return gap;
}

// Lines of cycles would hide a narrow gap, which is plotted as a ratio instead.
Plot SweepPlot(const std::string& axis, const Dimension& stage,
               const SweptContests& contests) {
  const bool absolute = WidestGap(contests) > 1.3;
  const RunRecord& sample = *contests.front().second.entries.front().run;
  Plot plot{stage.name + " against " + AxisTitle(axis)};
  plot.x = {AxisTitle(axis), Axis::Scale::kLogarithmic};
  plot.y = absolute
               ? Axis{CostUnit(sample) + " a frame", Axis::Scale::kLogarithmic}
               : Axis{CostUnit(sample) + " over winner", Axis::Scale::kRatio};
  plot.series = VariantSeries(stage, Series::Style::kJoinedPoints);
  for (const auto& [value, contest] : contests) {
    const double unit = absolute ? Cost(*contest.entries.front().run) : 1;
    for (const Contest::Entry& entry : contest.entries) {
      plot.series[static_cast<size_t>(entry.index)].marks.push_back(
          {value, entry.ratio * unit});
    }
  }
  return plot;
}

// A larger level also takes longer to draw, which hides what the stage that
// searches it costs. Nothing if the runs do not give cycles by stage.
std::optional<Plot> OwnCyclesPlot(const std::string& axis,
                                  const Dimension& stage,
                                  const SweptContests& contests) {
  Plot plot{stage.name + " alone against " + AxisTitle(axis)};
  plot.x = {AxisTitle(axis), Axis::Scale::kLogarithmic};
  plot.y = {CostUnit(*contests.front().second.entries.front().run) + " a frame",
            Axis::Scale::kLogarithmic};
  plot.series = VariantSeries(stage, Series::Style::kJoinedPoints);
  for (const auto& [value, contest] : contests) {
    for (const Contest::Entry& entry : contest.entries) {
      const auto own = entry.run->stage_cycles.find(stage.name);
      if (own == entry.run->stage_cycles.end() || own->second <= 0) {
        return std::nullopt;
      }
      plot.series[static_cast<size_t>(entry.index)].marks.push_back(
          {value, own->second});
    }
  }
  return plot;
}

void AddSweep(const Study& study, const std::string& name,
              const SweepAxis& axis, Page& page) {
  struct Figure {
    std::string name;
    Plot plot;
    Runs runs;
    bool changes;
    double gap;
  };
  std::vector<Figure> figures;
  Table table{"", {"Stage", "Target", "Winner", "Widest gap"}};
  Runs all_runs;
  for (const Dimension& stage : study.results().stages) {
    if (!axis.only_stage.empty() && axis.only_stage != stage.name) continue;
    bool plotted = false;
    for (const std::string& clock : study.clocks()) {
      SweptContests contests;
      Runs runs;
      for (const auto& [value, scene] : axis.scenes) {
        const auto contest = study.FindContest(scene, clock, stage);
        if (contest && contest->matched) {
          contests.emplace_back(value, *contest);
          for (const RunRecord* run : contest->runs()) runs.push_back(run);
        }
      }
      if (contests.size() < 2) continue;
      const Cell winners = WinnersAlong(contests);
      table.rows.push_back(
          {stage.name, clock, winners,
           study.WithTwinNotes(Cell::Ratio(WidestGap(contests)), runs)});
      all_runs.insert(all_runs.end(), runs.begin(), runs.end());
      if (std::exchange(plotted, true)) continue;
      figures.push_back({absl::StrCat("sweep-", name, "-", stage.name),
                         SweepPlot(name, stage, contests), runs,
                         winners.tone == Cell::Tone::kGood,
                         WidestGap(contests)});
      figures.back().plot.footnotes = study.TwinNotes(runs);
      if (stage.name != "world" && stage.name != "collide") continue;
      if (auto own = OwnCyclesPlot(name, stage, contests)) {
        figures.push_back(figures.back());
        figures.back().name += "-alone";
        figures.back().plot = *std::move(own);
      }
    }
  }
  page.Subsection("Against " + AxisTitle(name), "");
  page.AddTable("sweep-" + name, table, study.CreditFor(all_runs));
  std::ranges::stable_sort(figures, {}, [](const Figure& figure) {
    return std::pair(!figure.changes, -figure.gap);
  });
  constexpr size_t kUnfolded = 3;
  for (size_t i = 0; i < figures.size(); ++i) {
    if (i == kUnfolded) page.BeginFold("The other stages");
    page.AddPlot(figures[i].name, figures[i].plot,
                 study.CreditFor(figures[i].runs));
  }
  if (figures.size() > kUnfolded) page.EndFold();
}

}  // namespace

void AddSweeps(const Study& study, Page& page) {
  page.Section("Sweeps",
               "Scenes that differ in one quantity. A shaded row's winner "
               "changes, somewhere between the two measured values that it "
               "names. A lead under 0.1% counts as a tie.");
  std::map<std::string, SweepAxis> axes = SweepAxes(study.results());
  for (const auto& known : kAxisTitles) {
    if (const auto axis = axes.extract(known.first))
      AddSweep(study, axis.key(), axis.mapped(), page);
  }
  for (const auto& [name, axis] : axes) AddSweep(study, name, axis, page);
}

}  // namespace spanlab::reports
