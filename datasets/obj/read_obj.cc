#include "datasets/obj/read_obj.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "datasets/obj/geometry.h"
#include "datasets/obj/materials.h"
#include "datasets/text/excerpt.h"
#include "datasets/text/line_reader.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

constexpr uintmax_t kLargestObjMib = 64;

// True if every library was found.
absl::StatusOr<bool> ReadLibraries(const std::filesystem::path& obj,
                                   const std::vector<std::string>& libraries,
                                   MaterialColours& materials,
                                   std::vector<std::string>& warnings) {
  bool all_found = true;
  for (const std::string& names : libraries) {
    const std::vector<std::filesystem::path> paths = FindLibraries(obj, names);
    if (paths.empty()) {
      all_found = false;
      warnings.push_back(absl::StrCat(obj.string(), ": the MTL file ",
                                      Excerpt(names),
                                      " is missing; using default colours"));
    }
    for (const std::filesystem::path& path : paths) {
      ASSIGN_OR_RETURN(std::ifstream in, OpenTextFile(path, kLargestObjMib));
      RETURN_IF_ERROR(ReadMaterials(in, path.string(), materials));
    }
  }
  return all_found;
}

}  // namespace

absl::StatusOr<Model> ReadObj(const std::filesystem::path& path,
                              std::vector<std::string>& warnings) {
  ASSIGN_OR_RETURN(std::ifstream in, OpenTextFile(path, kLargestObjMib));
  return ParseObj(in, path, warnings);
}

absl::StatusOr<Model> ParseObj(std::istream& in,
                               const std::filesystem::path& path,
                               std::vector<std::string>& warnings) {
  ASSIGN_OR_RETURN(ObjGeometry obj, ReadObjGeometry(in, path.string()));
  warnings.insert(warnings.end(), obj.warnings.begin(), obj.warnings.end());
  MaterialColours materials;
  // One warning is enough, and a missing library has had its own.
  ASSIGN_OR_RETURN(bool may_warn,
                   ReadLibraries(path, obj.libraries, materials, warnings));
  for (const auto& [name, faces] : obj.faces_by_material) {
    if (const auto found = materials.find(name); found != materials.end()) {
      for (const size_t face : faces) {
        obj.model.faces[face].colour = found->second;
      }
    } else if (std::exchange(may_warn, false)) {
      warnings.push_back(
          absl::StrCat(path.string(), ": no MTL file defines the material ",
                       Excerpt(name), "; using default colours"));
    }
  }
  return FittedToTurntable(std::move(obj.model));
}

}  // namespace spanlab
