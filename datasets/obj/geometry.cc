#include "datasets/obj/geometry.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <optional>
#include <system_error>
#include <utility>

#include "absl/strings/str_cat.h"
#include "datasets/obj/statements.h"
#include "datasets/text/excerpt.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

constexpr int kMostObjVertices = 65535;
constexpr size_t kMostObjFaces = 200000;
constexpr size_t kMostObjCorners = 2000000;
constexpr size_t kMostLibraries = 64;

// Statements that say nothing of a model's shape or colour.
constexpr std::array<std::string_view, 14> kHarmlessKeywords = {
    "g",        "o",          "s",         "mg",     "vp",
    "lod",      "bevel",      "maplib",    "usemap", "c_interp",
    "d_interp", "shadow_obj", "trace_obj", "vc"};

// The vertices, texture coordinates or normals, to which faces refer.
struct IndexedList {
  const char* noun;
  int64_t count = 0;
  // A face may name an entry that comes later in the file. This is the highest
  // such index and its line, to be checked at the end.
  int64_t highest = 0;
  int highest_line = 0;
};

struct Skipped {
  int count = 0;
  int first_line = 0;
};

class GeometryReader {
 public:
  GeometryReader(std::istream& in, const std::string& file)
      : reader_(in, file), file_(file) {}

  absl::StatusOr<ObjGeometry> Run() {
    while (reader_.Next()) RETURN_IF_ERROR(TakeStatement());
    RETURN_IF_ERROR(reader_.status());
    for (const IndexedList& list : lists_) {
      if (IsChecked(list) && list.highest > list.count) {
        return OutOfRange(list, list.highest, list.highest_line);
      }
    }
    if (obj_.model.faces.empty()) return NoFaces();
    for (const auto& [what, skipped] : skipped_) {
      obj_.warnings.push_back(absl::StrCat(file_, ": line ", skipped.first_line,
                                           ": skipped ", what, " (",
                                           skipped.count, " in all)"));
    }
    return std::move(obj_);
  }

 private:
  absl::Status TakeStatement() {
    const std::string_view keyword = reader_.keyword();
    if (keyword == "v") return TakeVertex();
    if (keyword == "f") return TakeFace();
    if (keyword == "vt" || keyword == "vn") {
      ++lists_[keyword == "vt" ? 1 : 2].count;
      return reader_.ReadNumbers(numbers_);
    }
    if (keyword == "usemtl") {
      next_material_ = reader_.Name();
    } else if (keyword == "mtllib") {
      return TakeLibrary();
    } else if (keyword == "l" || keyword == "p") {
      has_lines_ = has_lines_ || keyword == "l";
      Skip(keyword == "l" ? "lines ('l')" : "points ('p')");
    } else if (std::ranges::count(kHarmlessKeywords, keyword) == 0) {
      if (unknown_.empty()) {
        unknown_ =
            "statements that are not polygons, such as " + Excerpt(keyword);
      }
      Skip(unknown_);
    }
    return absl::OkStatus();
  }

  absl::Status TakeVertex() {
    if (++lists_[0].count > kMostObjVertices) return Over("65,535 vertices");
    RETURN_IF_ERROR(reader_.ReadNumbers(numbers_));
    if (numbers_.size() < 3) {
      return reader_.Fault("a vertex needs three numbers: v X Y Z");
    }
    // A weight or a colour may follow.
    obj_.model.vertices.push_back({numbers_[0], numbers_[1], numbers_[2]});
    return absl::OkStatus();
  }

  absl::Status TakeFace() {
    corners_ += reader_.words().size();
    if (corners_ > kMostObjCorners) return Over("2,000,000 corners of faces");
    Face face;
    for (const std::string_view word : reader_.words()) {
      ASSIGN_OR_RETURN(const int64_t vertex, ReadCorner(word));
      face.corners.push_back(static_cast<uint32_t>(vertex - 1));
    }
    if (reader_.words().size() < 3) {
      has_lines_ = true;
      Skip("faces of fewer than three corners");
      return absl::OkStatus();
    }
    std::vector<Face>& faces = obj_.model.faces;
    if (faces.size() == kMostObjFaces) return Over("200,000 faces");
    if (const auto name = std::exchange(next_material_, std::nullopt)) {
      material_faces_ = &obj_.faces_by_material[*name];
    }
    if (material_faces_ != nullptr) material_faces_->push_back(faces.size());
    faces.push_back(std::move(face));
    return absl::OkStatus();
  }

  absl::Status TakeLibrary() {
    const std::string name = reader_.Name();
    if (std::ranges::count(obj_.libraries, name) > 0) return absl::OkStatus();
    if (obj_.libraries.size() == kMostLibraries) return Over("64 MTL files");
    obj_.libraries.push_back(name);
    return absl::OkStatus();
  }

  // The vertex of "v", "v/vt", "v//vn" or "v/vt/vn", counted from 1.
  absl::StatusOr<int64_t> ReadCorner(std::string_view word) {
    int64_t vertex = 0;
    std::string_view rest = word;
    for (IndexedList& list : lists_) {
      const bool is_vertex = &list == lists_.data();
      const size_t slash =
          &list == &lists_.back() ? std::string_view::npos : rest.find('/');
      std::string_view part = rest.substr(0, slash);
      rest.remove_prefix(std::min(rest.size(), part.size() + 1));
      if (part.empty() && !is_vertex) continue;
      if (part.starts_with('+')) part.remove_prefix(1);
      int64_t index = 0;
      const char* end = part.data() + part.size();
      const auto [stop, error] = std::from_chars(part.data(), end, index);
      if (stop != end || error != std::errc{}) {
        return reader_.Fault(Excerpt(word) +
                             (error == std::errc::result_out_of_range
                                  ? " has an index out of range"
                                  : " is not an index") +
                             "; write a corner like 3, 3/1 or 3/1/2");
      }
      // Some programs write 0 for a texture coordinate or normal that is none.
      if (IsChecked(list) && (index < -list.count || (is_vertex && !index))) {
        return OutOfRange(list, index, reader_.line());
      }
      if (index > std::max(list.count, list.highest)) {
        list.highest = index;
        list.highest_line = reader_.line();
      }
      if (is_vertex) vertex = index < 0 ? list.count + 1 + index : index;
    }
    return vertex;
  }

  // Nothing is drawn from the other lists, so a file may do without them.
  bool IsChecked(const IndexedList& list) const {
    return &list == lists_.data() || list.count > 0;
  }

  void Skip(const std::string& what) {
    Skipped& skipped = skipped_[what];
    if (skipped.count++ == 0) skipped.first_line = reader_.line();
  }

  absl::Status OutOfRange(const IndexedList& list, int64_t index,
                          int line) const {
    return reader_.FaultAt(
        line, absl::StrCat(list.noun, " index ", index,
                           " is out of range: there are ", list.count,
                           index < 0 ? " before this line" : ", counted from 1",
                           "; mend the face or export the model again"));
  }

  absl::Status Over(const char* limit) const {
    return reader_.Fault(absl::StrCat("the model is over the limit of ", limit,
                                      "; decimate it in a modeller"));
  }

  absl::Status NoFaces() const {
    const std::string content = lists_[0].count == 0 ? "and no vertices"
                                : has_lines_         ? "only points or lines"
                                                     : "only points";
    return absl::InvalidArgumentError(absl::StrCat(
        file_, " has no faces, ", content, unknown_.empty() ? "" : ", besides ",
        unknown_,
        "; export the model as Wavefront OBJ with polygons ('f' lines)"));
  }

  StatementReader reader_;
  std::string file_;
  ObjGeometry obj_;
  std::array<IndexedList, 3> lists_ = {
      {{"vertex"}, {"texture coordinate"}, {"normal"}}};
  std::vector<double> numbers_;
  size_t corners_ = 0;
  std::optional<std::string> next_material_;  // named, but with no face yet
  std::vector<size_t>* material_faces_ = nullptr;  // of the material in use
  std::string unknown_;
  bool has_lines_ = false;
  std::map<std::string, Skipped> skipped_;
};

}  // namespace

absl::StatusOr<ObjGeometry> ReadObjGeometry(std::istream& in,
                                            const std::string& file) {
  return GeometryReader(in, file).Run();
}

}  // namespace spanlab
