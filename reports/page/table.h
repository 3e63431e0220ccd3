// A table, as sortable HTML and as CSV.
#ifndef SPANLAB_REPORTS_PAGE_TABLE_H_
#define SPANLAB_REPORTS_PAGE_TABLE_H_

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "reports/page/text.h"

namespace spanlab::reports {

struct Cell {
  enum class Tone { kPlain, kGood, kBad, kFaint };

  Cell() = default;
  Cell(std::string words, Tone look = Tone::kPlain)
      : text(std::move(words)), tone(look) {}
  Cell(const char* words, Tone look = Tone::kPlain) : text(words), tone(look) {}

  static Cell Number(double value, int decimals = 0);
  // Empty for 0, which records use for "unknown".
  static Cell IfKnown(double value, int decimals = 0);
  // Shown through FormatRatio; the CSV holds the ratio itself.
  static Cell Ratio(double ratio);

  std::string text;
  Tone tone = Tone::kPlain;
  std::optional<double> number;  // sorts the column, and goes in the CSV
  std::string note;              // in small type below the text
  Footnotes footnotes;           // below the table, and not in the CSV
};

struct Table {
  std::string title;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows = {};  // a short row ends in blanks
};

// Shows the first `most_rows`, and leaves out columns that are wholly blank.
std::string TableToHtml(const Table& table, size_t most_rows);
std::string TableToCsv(const Table& table);

}  // namespace spanlab::reports

#endif  // SPANLAB_REPORTS_PAGE_TABLE_H_
