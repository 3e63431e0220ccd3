// A plot as plain data, and its drawing by gnuplot.
#ifndef SPANLAB_REPORTS_PAGE_PLOT_H_
#define SPANLAB_REPORTS_PAGE_PLOT_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "reports/page/text.h"

namespace spanlab::reports {

struct Mark {
  double x = 0;
  double y = 0;    // in a plot with rows, the row's index
  double low = 0;  // along x: the ends of a range or a bar
  double high = 0;
};

struct Series {
  enum class Style {
    kPoints,
    kLine,
    kJoinedPoints,
    kRanges,   // points with whiskers, side by side within their row
    kBars,     // from low to high
    kRuleAtX,  // a dashed line right across the plot, through the one mark
    kRuleAtY,
  };
  static constexpr int kColours = 7;
  static constexpr int kGrey = -1;

  std::string name;  // in the key, unless empty
  Style style = Style::kPoints;
  int colour = 0;  // also decides the points' shape
  std::vector<Mark> marks = {};
};

struct Axis {
  enum class Scale {
    kLinear,
    kFromZero,
    kLogarithmic,
    kRatio,  // ticks read "+5%" or "4×"; logarithmic if the span is wide
  };

  std::string label;
  Scale scale = Scale::kLinear;
};

struct Plot {
  std::string title;
  Axis x = {};
  Axis y = {};
  std::vector<std::string> rows = {};  // in place of a y axis, top first
  std::vector<Series> series = {};
  // If there are any, the plot is a picture of this WriteMap's cells instead.
  std::vector<uint8_t> cells = {};
  std::vector<std::string> footer = {};  // lines that say where it came from
  Footnotes footnotes = {};
};

struct Drawing {
  std::string svg;
  std::string png;
  int width = 0;
  int height = 0;  // above the footer
};

// Unavailable if gnuplot is missing or fails.
absl::StatusOr<std::vector<Drawing>> DrawPlots(const std::vector<Plot>& plots);

}  // namespace spanlab::reports

#endif  // SPANLAB_REPORTS_PAGE_PLOT_H_
