#ifndef SPANLAB_DATASETS_OBJ_GEOMETRY_H_
#define SPANLAB_DATASETS_OBJ_GEOMETRY_H_

#include <istream>
#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "datasets/model/model.h"

namespace spanlab {

// What an OBJ file says without its MTL files.
struct ObjGeometry {
  Model model;  // in the file's units, and without colours
  std::map<std::string, std::vector<size_t>> faces_by_material;
  std::vector<std::string> libraries;  // what follows each "mtllib"
  std::vector<std::string> warnings;
};

// Stops at the first fault or limit. `file` stands for the text in messages.
// tinyobjloader cannot stand in: it reads a word that is no number as 0.
absl::StatusOr<ObjGeometry> ReadObjGeometry(std::istream& in,
                                            const std::string& file);

}  // namespace spanlab

#endif  // SPANLAB_DATASETS_OBJ_GEOMETRY_H_
