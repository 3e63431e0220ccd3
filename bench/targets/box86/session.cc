#include "bench/targets/box86/session.h"

#include <algorithm>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "kernels/status_macros.h"

namespace spanlab::box86 {
namespace {

constexpr std::chrono::milliseconds kPollTime{50};
constexpr size_t kLargestFiveInchImage = size_t{360} * 1024;
constexpr size_t kLastWordsLines = 6;

// Each front end's default renderer is its software one.
constexpr char kConfig[] = R"([Machine]
machine = glabios
cpu_family = 8088
cpu_speed = 4772728
cpu_multi = 1
mem_size = 640
time_sync = disabled

[Video]
gfxcard = cga

[Input devices]
keyboard_type = keyboard_pc_xt
mouse_type = none

[Storage controllers]
fdc = fdc_xt

[Floppy and CD-ROM drives]
fdd_01_type = %s
fdd_01_fn = a.img
fdd_01_turbo = 1
fdd_02_type = 35_2dd
fdd_02_fn = b.img
fdd_02_turbo = 1

[Other peripherals]
unittester_enabled = 1
)";

TerminalProcess::Variables HeadlessVariables(const std::string& home) {
  return {{"HOME", home},
          {"XDG_CONFIG_HOME", home + "/.config"},
          {"XDG_DATA_HOME", home + "/.local/share"},
          {"XDG_CACHE_HOME", home + "/.cache"},
          {"SDL_VIDEODRIVER", "dummy"},
          {"SDL_AUDIODRIVER", "dummy"},
          {"ALSOFT_DRIVERS", "null"},
          {"QT_QPA_PLATFORM", "offscreen"},
          // A desktop's theme needs its display.
          {"QT_QPA_PLATFORMTHEME", ""},
          {"DISPLAY", ""},
          {"WAYLAND_DISPLAY", ""},
          // With these, the Qt front end would report to the user's manager.
          {"86BOX_MANAGER_SOCKET", ""},
          {"VMM_86BOX_SOCKET", ""}};
}

// The word that follows the first `marker`; empty if there is none.
std::string WordAfter(const std::string& text, const std::string& marker) {
  const size_t found = text.find(marker);
  if (found == std::string::npos) return "";
  const size_t start = found + marker.size();
  return text.substr(start, text.find_first_of(" \r\n", start) - start);
}

}  // namespace

absl::Status Session::Start(const Emulator& emulator,
                            const std::string& boot_image,
                            const std::string& job_image) {
  ASSIGN_OR_RETURN(folder_, TemporaryFolder::Create());
  const std::filesystem::path& path = folder_->path();
  const char* drive =
      boot_image.size() > kLargestFiveInchImage ? "35_2dd" : "525_2dd";
  RETURN_IF_ERROR(
      WriteFile(path / "86box.cfg", absl::StrFormat(kConfig, drive)));
  RETURN_IF_ERROR(WriteFile(path / "a.img", boot_image));
  RETURN_IF_ERROR(WriteFile(path / "b.img", job_image));
  // Without --global, a portable 86Box rewrites the settings beside itself.
  return process_.Start(
      {emulator.program, "--vmpath", path, "--rompath", emulator.roms,
       "--global", path / "global.cfg", "--noconfirm"},
      HeadlessVariables(path), path);
}

std::optional<std::string> Session::Wait() {
  std::optional<std::string> ending = process_.Ending();
  process_.Listen(kPollTime);
  // Only the SDL front end has a console.
  if (!fast_forwarding_ &&
      absl::StrContains(process_.transcript(), "monitor console")) {
    process_.Type("version\nfastfwd\n");
    fast_forwarding_ = true;
  }
  return ending;
}

absl::StatusOr<std::string> Session::ReadJobImage() const {
  return ReadFile(folder_->path() / "b.img");
}

std::string Session::Version() const {
  const std::string version = WordAfter(process_.transcript(), "86Box v");
  if (!version.empty()) return "86Box " + version;
  // A released Qt build prints nothing, but signs the config that it rewrites.
  const std::string build = WordAfter(
      ReadFile(folder_->path() / "86box.cfg").value_or(""), "emu_build_num = ");
  return build.empty() ? "86Box, version unknown" : "86Box build " + build;
}

std::string Session::LastWords() const {
  std::vector<std::string> lines = absl::StrSplit(
      process_.transcript(), absl::ByAnyChar("\r\n"), absl::SkipWhitespace());
  std::erase_if(lines, [](const std::string& line) { return line[0] == '#'; });
  std::string text;
  for (size_t i = lines.size() - std::min(lines.size(), kLastWordsLines);
       i < lines.size(); ++i) {
    std::erase_if(lines[i], absl::ascii_iscntrl);
    absl::StrAppend(&text, "\n  ", lines[i].substr(0, 200));
  }
  return text;
}

}  // namespace spanlab::box86
