#include "reports/page/text.h"

#include <bit>
#include <cmath>
#include <string_view>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"

namespace spanlab::reports {
namespace {

// The bytes in the character that starts the text; 0 if XML would refuse it.
size_t CharacterLength(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  const auto length = static_cast<size_t>(std::countl_one(first));
  if (length == 0) return absl::ascii_iscntrl(first) ? 0 : 1;
  if (length == 1 || length > 4 || length > text.size()) return 0;
  unsigned code = first & (0x7FU >> length);
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xC0) != 0x80) return 0;
    code = code << 6 | (static_cast<unsigned>(next) & 0x3F);
  }
  constexpr unsigned kLowest[] = {0, 0, 0xA0, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  const bool valid = code >= kLowest[length] && code <= 0x10FFFF &&
                     !surrogate && (code & 0xFFFE) != 0xFFFE;
  return valid ? length : 0;
}

std::vector<std::string_view> Characters(std::string_view text) {
  std::vector<std::string_view> characters;
  while (!text.empty()) {
    const size_t length = CharacterLength(text);
    characters.push_back(length > 0 ? text.substr(0, length) : "\uFFFD");
    text.remove_prefix(length > 0 ? length : 1);
  }
  return characters;
}

}  // namespace

std::string Marked(const std::string& text, const Footnotes& footnotes) {
  return footnotes.empty() ? text : text + " " + kFootnoteMark;
}

std::string Printable(const std::string& text) {
  return Shortened(text, text.size());
}

std::string Shortened(const std::string& text, size_t most) {
  std::vector<std::string_view> characters = Characters(text);
  if (characters.size() > most) {
    const auto half = static_cast<ptrdiff_t>((most - 1) / 2);
    characters.insert(
        characters.erase(characters.begin() + half, characters.end() - half),
        "…");
  }
  std::string joined;
  for (const std::string_view character : characters) joined += character;
  return joined;
}

std::string EscapeHtml(const std::string& text) {
  return absl::StrReplaceAll(Printable(text), {{"&", "&amp;"},
                                               {"<", "&lt;"},
                                               {">", "&gt;"},
                                               {"\"", "&quot;"},
                                               {"'", "&#39;"}});
}

std::string EscapeCsv(const std::string& text) {
  std::string field = Printable(text);
  const size_t start = field.find_first_not_of(' ');
  if (start != std::string::npos &&
      field.find_first_of("=+-@", start) == start) {
    field.insert(0, 1, '\'');
  }
  // Some spreadsheets split on semicolons.
  if (field.find_first_of(",;\"") == std::string::npos) return field;
  return '"' + absl::StrReplaceAll(field, {{"\"", "\"\""}}) + '"';
}

std::string Slug(const std::string& text) {
  constexpr size_t kLongest = 60;
  std::string slug;
  for (const char c : text.substr(0, kLongest)) {
    if (absl::ascii_isalnum(static_cast<unsigned char>(c))) {
      slug += absl::ascii_tolower(static_cast<unsigned char>(c));
    } else if (!slug.empty() && slug.back() != '-') {
      slug += '-';
    }
  }
  if (slug.ends_with('-')) slug.pop_back();
  return slug.empty() ? "unnamed" : slug;
}

std::string FormatNumber(double value, int decimals) {
  std::string text = absl::StrFormat("%.*f", decimals, std::abs(value));
  size_t end = decimals > 0 ? text.find('.') : text.size();
  for (; end > 3 && end != std::string::npos; end -= 3) {
    text.insert(end - 3, 1, ',');
  }
  return value < 0 ? '-' + text : text;
}

std::string FormatRatio(double ratio) {
  if (ratio >= 2) return FormatNumber(ratio, 1) + "×";
  const double percent = (ratio - 1) * 100;
  return absl::StrFormat("%+.*f%%", std::abs(percent) < 1 ? 2 : 1, percent);
}

}  // namespace spanlab::reports
