// Floppy disk images, made with mtools.
#ifndef SPANLAB_BENCH_DOS_FLOPPY_FLOPPY_H_
#define SPANLAB_BENCH_DOS_FLOPPY_FLOPPY_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace spanlab {

inline constexpr size_t kSectorBytes = 512;
inline constexpr size_t kClusterBytes = 2 * kSectorBytes;
inline constexpr size_t kMostFloppyFiles = 112;

struct FloppyFormat {
  int kilobytes = 0;
  size_t first_file_sector = 0;

  // The bytes that files can take.
  constexpr size_t room() const {
    return static_cast<size_t>(kilobytes) * 1024 -
           first_file_sector * kSectorBytes;
  }
};
inline constexpr FloppyFormat kFloppy360 = {360, 12};
inline constexpr FloppyFormat kFloppy720 = {720, 14};

// What a file of that size takes of a disk's room.
constexpr size_t BytesOnFloppy(size_t bytes) {
  return (bytes + kClusterBytes - 1) / kClusterBytes * kClusterBytes;
}

struct FloppyFile {
  std::string name;  // 8.3, in capitals
  std::string bytes;
};

// A new disk, on which the files lie in order, each in one piece.
// ResourceExhausted if they do not fit.
absl::StatusOr<std::string> MakeFloppy(const FloppyFormat& format,
                                       const std::vector<FloppyFile>& files,
                                       const std::string& boot_sector = "");

// A copy of `image` with the files added, over any of the same names.
absl::StatusOr<std::string> AddToFloppy(const std::string& image,
                                        const std::vector<FloppyFile>& files);

// A 360 KB disk that needs no DOS: its loader runs the program `start`, such as
// "CUBE.EXE" or "B:RUN.COM".
absl::StatusOr<std::string> MakeBootFloppy(const std::string& start,
                                           std::vector<FloppyFile> files);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_DOS_FLOPPY_FLOPPY_H_
