// Turning names and numbers into text that is safe to show.
#ifndef SPANLAB_REPORTS_PAGE_TEXT_H_
#define SPANLAB_REPORTS_PAGE_TEXT_H_

#include <cstddef>
#include <set>
#include <string>

namespace spanlab::reports {

// Stands beside whatever has footnotes, and before each of them.
inline constexpr char kFootnoteMark[] = "†";
using Footnotes = std::set<std::string>;

// `text`, with the mark if there are footnotes.
std::string Marked(const std::string& text, const Footnotes& footnotes);

// Valid UTF-8 on one line: control characters and stray bytes become U+FFFD.
std::string Printable(const std::string& text);

// Printable, with an ellipsis for its middle if it has over `most` characters.
std::string Shortened(const std::string& text, size_t most);

// For an element's content or a quoted attribute.
std::string EscapeHtml(const std::string& text);

// One CSV field, which no spreadsheet takes for a formula.
std::string EscapeCsv(const std::string& text);

// Lower-case letters, digits and hyphens, for a file's name or an anchor.
std::string Slug(const std::string& text);

// With commas between thousands: "79,648.0".
std::string FormatNumber(double value, int decimals = 0);

// How much dearer a cost is than another, from their ratio: "+3.1%", "4.2×".
std::string FormatRatio(double ratio);

}  // namespace spanlab::reports

#endif  // SPANLAB_REPORTS_PAGE_TEXT_H_
