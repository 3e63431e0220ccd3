#include "bench/check/digest.h"

#include <zlib.h>

#include "absl/strings/str_format.h"

namespace spanlab {

std::string TextDigest(const std::string& text) {
  return absl::StrFormat(
      "%08x",
      crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()));
}

}  // namespace spanlab
