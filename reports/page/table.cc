#include "reports/page/table.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "reports/page/text.h"

namespace spanlab::reports {
namespace {

const Cell& CellAt(const std::vector<Cell>& row, size_t column) {
  static const Cell kBlank;
  return column < row.size() ? row[column] : kBlank;
}

std::string Exactly(double number) { return absl::StrFormat("%.12g", number); }

std::string CellToHtml(const Cell& cell, bool numeric) {
  constexpr const char* kTones[] = {"", "good", "bad", "faint"};
  constexpr size_t kLongestUnwrapped = 28;
  std::vector<const char*> classes;
  if (numeric) classes.push_back("number");
  if (cell.text.size() > kLongestUnwrapped) classes.push_back("prose");
  if (cell.tone != Cell::Tone::kPlain) {
    classes.push_back(kTones[static_cast<int>(cell.tone)]);
  }
  std::string html = "<td";
  if (!classes.empty()) {
    absl::StrAppend(&html, " class=\"", absl::StrJoin(classes, " "), "\"");
  }
  if (cell.number) {
    absl::StrAppend(&html, " data-number=\"", Exactly(*cell.number), "\"");
  }
  absl::StrAppend(&html, ">", EscapeHtml(Marked(cell.text, cell.footnotes)));
  if (!cell.note.empty()) {
    absl::StrAppend(&html, " <small>", EscapeHtml(cell.note), "</small>");
  }
  return html + "</td>";
}

std::string CellToCsv(const Cell& cell) {
  if (cell.number) return Exactly(*cell.number);
  if (cell.note.empty()) return EscapeCsv(cell.text);
  return EscapeCsv(absl::StrCat(cell.text, " (", cell.note, ")"));
}

}  // namespace

Cell Cell::Number(double value, int decimals) {
  Cell cell(FormatNumber(value, decimals));
  cell.number = value;
  return cell;
}

Cell Cell::IfKnown(double value, int decimals) {
  return value > 0 ? Number(value, decimals) : Cell();
}

Cell Cell::Ratio(double ratio) {
  Cell cell(FormatRatio(ratio));
  cell.number = ratio;
  return cell;
}

std::string TableToHtml(const Table& table, size_t most_rows) {
  std::string head;
  std::vector<std::string> rows(std::min(table.rows.size(), most_rows));
  for (size_t column = 0; column < table.columns.size(); ++column) {
    bool used = false;
    bool numeric = false;
    for (const std::vector<Cell>& row : table.rows) {
      used = used || !CellAt(row, column).text.empty();
      numeric = numeric || CellAt(row, column).number;
    }
    if (!used) continue;
    absl::StrAppend(&head, "<th scope=\"col\"",
                    numeric ? " class=\"number\"" : "", "><button>",
                    EscapeHtml(table.columns[column]), "</button></th>");
    for (size_t row = 0; row < rows.size(); ++row) {
      rows[row] += CellToHtml(CellAt(table.rows[row], column), numeric);
    }
  }
  return absl::StrCat("<table><thead><tr>", head, "</tr></thead><tbody>\n<tr>",
                      absl::StrJoin(rows, "</tr>\n<tr>"),
                      "</tr>\n</tbody></table>");
}

std::string TableToCsv(const Table& table) {
  std::string csv;
  const auto add_line = [&](const std::vector<Cell>& row) {
    for (size_t column = 0; column < table.columns.size(); ++column) {
      absl::StrAppend(&csv, column > 0 ? "," : "",
                      CellToCsv(CellAt(row, column)));
    }
    csv += '\n';
  };
  add_line({table.columns.begin(), table.columns.end()});
  for (const std::vector<Cell>& row : table.rows) add_line(row);
  return csv;
}

}  // namespace spanlab::reports
