#include "datasets/obj/materials.h"

#include <algorithm>
#include <optional>
#include <system_error>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "absl/strings/string_view.h"
#include "datasets/model/face_colours.h"
#include "datasets/obj/statements.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

// Names come from other systems: with backslashes, in another letter case or
// encoding, or with folders that stayed behind.
std::optional<std::filesystem::path> FindLibrary(
    const std::filesystem::path& folder, std::string name) {
  std::erase(name, '"');
  std::ranges::replace(name, '\\', '/');
  std::error_code error;
  if (is_regular_file(folder / name, error)) return folder / name;
  const std::string wanted = std::filesystem::path(name).filename();
  std::optional<std::filesystem::path> found;
  for (std::filesystem::directory_iterator
           entry(folder.empty() ? "." : folder, error),
       end;
       entry != end; entry.increment(error)) {
    const std::filesystem::path& path = entry->path();
    if (absl::EqualsIgnoreCase(AsUtf8(path.filename()), wanted) &&
        entry->is_regular_file(error) && (!found || path < *found)) {
      found = path;
    }
  }
  return found;
}

}  // namespace

absl::Status ReadMaterials(std::istream& in, const std::string& file,
                           MaterialColours& colours) {
  StatementReader reader(in, file);
  Colour* current = nullptr;
  std::vector<double> rgb;
  while (reader.Next()) {
    if (reader.keyword() == "newmtl") {
      const auto [entry, is_new] = colours.try_emplace(reader.Name());
      current = is_new ? &entry->second : nullptr;
    }
    if (current == nullptr || reader.keyword() != "Kd") continue;
    const std::string form = reader.Name();
    if (form.starts_with("spectral") || form.starts_with("xyz")) continue;
    RETURN_IF_ERROR(reader.ReadNumbers(rgb));
    if (rgb.size() == 1) rgb = {rgb[0], rgb[0], rgb[0]};
    if (rgb.size() < 3) {
      return reader.Fault("a colour needs three numbers: Kd RED GREEN BLUE");
    }
    for (double& part : rgb) part = std::clamp(part, 0.0, 1.0);
    *current = NearestVisibleColour({rgb[0], rgb[1], rgb[2]});
  }
  return reader.status();
}

std::vector<std::filesystem::path> FindLibraries(
    const std::filesystem::path& obj, const std::string& names) {
  // A space may be part of one name, or stand between several.
  if (const auto path = FindLibrary(obj.parent_path(), names)) return {*path};
  constexpr int kMostNames = 16;
  std::vector<std::filesystem::path> paths;
  for (const absl::string_view name :
       absl::StrSplit(names, absl::MaxSplits(' ', kMostNames))) {
    if (const auto path = FindLibrary(obj.parent_path(), std::string(name))) {
      paths.push_back(*path);
    }
  }
  return paths;
}

}  // namespace spanlab
