#include "kernels/asm_source.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "kernels/sine.h"

namespace spanlab {

void AsmSource::Define(const std::string& name, int64_t value) {
  constants_[name] = value;
}

void AsmSource::Include(const std::string& path) {
  if (FirstUse(path)) Line("%include \"", path, "\"");
}

void AsmSource::Bytes(const std::string& label,
                      absl::Span<const uint8_t> bytes) {
  // NASM reads one string many times faster than a list of numbers.
  constexpr size_t kBytesALine = 64;
  Line(label, ":");
  for (size_t first = 0; first < bytes.size(); first += kBytesALine) {
    body_ += "    db `";
    for (const uint8_t byte : bytes.subspan(first, kBytesALine)) {
      absl::StrAppendFormat(&body_, "\\x%02x", byte);
    }
    body_ += "`\n";
  }
}

std::string AsmSource::Text() const {
  std::string text;
  for (const auto& [name, value] : constants_) {
    absl::StrAppend(&text, "%define ", name, " ", value, "\n");
  }
  return text + body_;
}

void PackSineTable(AsmSource& source) {
  if (!source.FirstUse("sine_table")) return;
  source.Line("section .data");
  source.Data("sine_table", kSineTable);
}

}  // namespace spanlab
