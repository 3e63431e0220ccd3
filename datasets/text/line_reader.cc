#include "datasets/text/line_reader.h"

#include <algorithm>
#include <bit>
#include <cerrno>
#include <cstring>
#include <string_view>
#include <system_error>
#include <tuple>
#include <utility>

#include "absl/strings/str_cat.h"
#include "datasets/input_log.h"

namespace spanlab {
namespace {

constexpr size_t kTextBlockBytes = 65536;

void AppendUtf8(uint32_t code, std::string& text) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  if (code > 0x10ffff) code = 0xfffd;
  const int tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>(0xff80U >> tail | code >> (6 * tail)));
  for (int i = tail - 1; i >= 0; --i) {
    text.push_back(static_cast<char>(0x80 | (code >> (6 * i) & 0x3f)));
  }
}

bool IsUtf8(const std::string& text) {
  int awaited = 0;
  for (const char c : text) {
    if (awaited == 0 && (c & 0x80) == 0) continue;
    const int ones = std::countl_one(static_cast<uint8_t>(c));
    if ((ones == 1) != (awaited > 0) || ones > 4) return false;
    awaited = ones == 1 ? awaited - 1 : ones - 1;
  }
  return awaited == 0;
}

// A character's bytes, and whether the highest comes first. Without a
// byte-order mark, the zeros of the first character tell, as it is ASCII.
std::pair<size_t, bool> DetectEncoding(const std::string& head) {
  if (head.size() < 4) return {1, false};
  if (head[0] == 0 && head[1] == 0) return {4, true};
  if (head[2] == 0 && head[3] == 0) return {4, false};
  if (head[0] == 0 || head.starts_with("\xfe\xff")) return {2, true};
  if (head[1] == 0 || head.starts_with("\xff\xfe")) return {2, false};
  return {1, false};
}

}  // namespace

absl::StatusOr<std::ifstream> OpenTextFile(const std::filesystem::path& path,
                                           uintmax_t most_mib) {
  const auto unreadable = [&](const std::string& cause) {
    return absl::NotFoundError(absl::StrCat("cannot read ", path.string(), ": ",
                                            cause, "; check the path"));
  };
  std::error_code error;
  const uintmax_t size = std::filesystem::file_size(path, error);
  if (error == std::errc::not_supported) return unreadable("not a plain file");
  if (error) return unreadable(error.message());
  if (size > most_mib << 20) {
    return absl::InvalidArgumentError(
        absl::StrCat(path.string(), " is over the limit of ", most_mib,
                     " MiB (it has ", size, " bytes); simplify it"));
  }
  std::ifstream in = InputLog::Open(path);
  if (!in) return unreadable(std::strerror(errno));
  return in;
}

std::string AsUtf8(std::string text) {
  if (IsUtf8(text)) return text;
  std::string utf8;
  for (const char c : text) AppendUtf8(static_cast<uint8_t>(c), utf8);
  return utf8;
}

LineReader::LineReader(std::istream& in) : in_(in) {}

bool LineReader::Next(std::string& line) {
  line.clear();
  was_cut_ = false;
  bool ended = false;
  while (!ended && (at_ < block_.size() || Refill())) {
    if (std::exchange(after_cr_, false) && block_[at_] == '\n') {
      ++at_;
      continue;
    }
    size_t end = at_;
    while (end < block_.size() && block_[end] != '\n' && block_[end] != '\r') {
      ++end;
    }
    const size_t room = kLongestLine - line.size();
    was_cut_ = was_cut_ || end - at_ > room;
    if (end > at_) line.append(block_, at_, std::min(end - at_, room));
    ended = end < block_.size();
    after_cr_ = ended && block_[end] == '\r';
    at_ = end + 1;
  }
  if (!ended && line.empty()) return false;
  ++line_number_;
  if (line.empty()) return true;
  // Files that were joined have marks, and DOS's end of file, on any line.
  constexpr std::string_view kMark = "\xef\xbb\xbf";
  size_t marks = 0;
  while (std::string_view(line).substr(marks).starts_with(kMark)) marks += 3;
  line.erase(0, marks);
  if (line.ends_with('\x1a')) line.erase(line.find_last_not_of('\x1a') + 1);
  if (!IsUtf8(line)) line = AsUtf8(line);
  return true;
}

bool LineReader::Refill() {
  block_.resize(kTextBlockBytes);
  in_.read(block_.data(), kTextBlockBytes);
  block_.resize(static_cast<size_t>(in_.gcount()));
  at_ = 0;
  if (!std::exchange(started_, true)) {
    std::tie(unit_bytes_, big_endian_) = DetectEncoding(block_);
  }
  if (unit_bytes_ > 1) DecodeWide();
  return !block_.empty();
}

void LineReader::DecodeWide() {
  std::string text;
  for (size_t i = 0; i + unit_bytes_ <= block_.size(); i += unit_bytes_) {
    uint32_t code = 0;
    for (size_t k = 0; k < unit_bytes_; ++k) {
      const size_t byte = big_endian_ ? k : unit_bytes_ - 1 - k;
      code = code << 8 | static_cast<uint8_t>(block_[i + byte]);
    }
    if (code >> 10 == 0xd800 >> 10) {
      high_surrogate_ = code & 0x3ff;
    } else if (code >> 10 == 0xdc00 >> 10) {
      AppendUtf8(0x10000 + (high_surrogate_ << 10 | (code & 0x3ff)), text);
    } else {
      AppendUtf8(code, text);
    }
  }
  block_ = std::move(text);
}

}  // namespace spanlab
