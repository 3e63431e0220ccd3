// Finds the user's 86Box and its ROM, and reads a DOS disk.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/string_view.h"
#include "bench/targets/box86/box86.h"
#include "kernels/status_macros.h"
#include "reports/io/files.h"
#include "reports/io/process.h"

namespace spanlab::box86 {
namespace {

namespace fs = std::filesystem;

constexpr char kRom[] = "machines/glabios/GLABIOS_0.4.0_8X.ROM";
// An XT's floppy controller reads no high-density disk.
constexpr std::array<uintmax_t, 5> kDiskKilobytes = {160, 180, 320, 360, 720};

// `given`, or else the variable's value, or else `usual`.
std::string Setting(const std::string& given, const char* variable,
                    const std::string& usual = "") {
  if (!given.empty()) return given;
  const char* value = std::getenv(variable);
  return value != nullptr && *value != '\0' ? value : usual;
}

absl::StatusOr<fs::path> FindEmulatorProgram(const Options& options) {
  const std::string named = Setting(options.program, "SPANLAB_86BOX");
  if (!named.empty()) {
    if (auto path = FindProgram(named)) return *path;
    return absl::UnavailableError(
        absl::StrCat("there is no 86Box program at ", named,
                     "; correct --86box or SPANLAB_86BOX"));
  }
  for (const char* name : {"86Box", "86box"}) {
    if (auto path = FindProgram(name)) return *path;
  }
  return absl::UnavailableError(
      "86Box is not on PATH; install it from https://86box.net, and name it "
      "with --86box=PROGRAM or SPANLAB_86BOX");
}

// Where 86Box itself would look, were it given the user's HOME.
std::vector<fs::path> UsualRomFolders(const fs::path& program) {
  std::error_code ignored;
  std::vector<fs::path> folders = {
      program.parent_path() / "roms",
      fs::canonical(program, ignored).parent_path() / "roms"};
  const std::string data = absl::StrCat(
      Setting("", "XDG_DATA_HOME", Setting("", "HOME") + "/.local/share"), ":",
      Setting("", "XDG_DATA_DIRS", "/usr/local/share:/usr/share"));
  for (const absl::string_view folder :
       absl::StrSplit(data, ':', absl::SkipEmpty())) {
    folders.push_back(fs::path(std::string(folder)) / "86Box/roms");
  }
  return folders;
}

absl::StatusOr<fs::path> FindRoms(const Options& options,
                                  const fs::path& program) {
  const std::string named = Setting(options.roms, "SPANLAB_86BOX_ROMS");
  std::error_code ignored;
  for (const fs::path& folder : named.empty() ? UsualRomFolders(program)
                                              : std::vector<fs::path>{named}) {
    if (fs::is_regular_file(folder / kRom, ignored)) {
      return fs::absolute(folder);
    }
  }
  return absl::UnavailableError(absl::StrCat(
      "86Box's ROM ", kRom, " is not in ",
      named.empty() ? "its usual folders" : named,
      "; get it from https://github.com/86Box/roms, and name the folder above "
      "`machines` with --86box_roms=DIR or SPANLAB_86BOX_ROMS"));
}

absl::StatusOr<std::string> ReadDosDisk(const std::string& path) {
  std::error_code error;
  const uintmax_t size = fs::file_size(path, error);
  if (error) {
    return absl::NotFoundError(
        absl::StrCat("cannot read --dos_disk=", path, ": ", error.message()));
  }
  if (size % 1024 != 0 ||
      std::ranges::count(kDiskKilobytes, size / 1024) == 0) {
    return absl::InvalidArgumentError(absl::StrCat(
        "--dos_disk=", path, " has ", size,
        " bytes; an XT boots raw images of 160, 180, 320, 360 or 720 KB"));
  }
  return ReadFile(path);
}

}  // namespace

absl::StatusOr<Emulator> Find(const Options& options) {
  if (options.timeout_seconds < 0) {
    return absl::InvalidArgumentError("--timeout cannot be negative");
  }
  Emulator emulator;
  emulator.timeout_seconds = options.timeout_seconds;
  ASSIGN_OR_RETURN(emulator.program, FindEmulatorProgram(options));
  ASSIGN_OR_RETURN(emulator.roms, FindRoms(options, emulator.program));
  if (!options.dos_disk.empty()) {
    ASSIGN_OR_RETURN(emulator.dos_image, ReadDosDisk(options.dos_disk));
  }
  return emulator;
}

}  // namespace spanlab::box86
