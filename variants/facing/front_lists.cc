#include "variants/facing/front_lists.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "variants/objects/margins.h"

namespace spanlab {
namespace {

// What a program has without the lists.
constexpr int64_t kPlainStackBytes = 1024;

using FineNormal = std::array<int, 3>;

FineNormal Reversed(const FineNormal& normal) {
  return {-normal[0], -normal[1], -normal[2]};
}

// The same for parallel faces.
FineNormal AxisOf(const FineNormal& normal) {
  return std::max(normal, Reversed(normal));
}

void WriteDot(const FineNormal& normal, AsmSource& source) {
  const char* start = "mov";
  for (size_t axis = 0; axis < 3; ++axis) {
    // A normal of 0 still has to start the sum.
    if (normal[axis] == 0 && (axis > 0 || normal != FineNormal{})) continue;
    source.Line("front_dot ", std::exchange(start, "add"), ", ", axis, ", ",
                normal[axis]);
  }
}

// The operands of front_test that mark a face's vertices.
std::string MarksOf(absl::Span<const Corner> corners) {
  unsigned first = 0;
  std::map<uint32_t, unsigned> further;
  for (const Corner& corner : corners) {
    if (corner.vertex < 16) {
      first |= 1U << corner.vertex;
    } else {
      further[corner.vertex / 8 - 2] |= 1U << corner.vertex % 8;
    }
  }
  std::string text = absl::StrCat(first);
  for (const auto& [byte, bits] : further) {
    absl::StrAppend(&text, ", ", byte, ", ", bits);
  }
  return text;
}

}  // namespace

void PackFrontLists(size_t most_faces, size_t most_vertices,
                    AsmSource& source) {
  const auto faces = static_cast<int64_t>(most_faces);
  source.Define("MOST_LISTED_FACES", faces);
  source.Define("FURTHER_MARK_WORDS", static_cast<int64_t>(most_vertices / 16));
  source.Define("STACK_BYTES", kPlainStackBytes + 2 * faces);
  source.Include("variants/facing/front_lists.inc");
}

void WriteFrontList(const Shape& shape, size_t first_vertex, size_t first_face,
                    bool lease, AsmSource& source) {
  source.Line("front_begin ", lease ? 1 : 0);
  const std::vector<FinePlane> planes = FinePlanes(shape);
  std::map<FineNormal, int> parallels;
  for (const FinePlane& plane : planes) ++parallels[AxisOf(plane.normal)];
  // The slot of each product that is kept, by the normal that it was made for.
  std::map<FineNormal, size_t> kept;
  std::optional<int> offset;
  for (uint32_t face = shape.face_count(); face-- > 0;) {
    const FineNormal& normal = planes[face].normal;
    if (!offset || std::abs(planes[face].offset - *offset) > kOffsetSlack) {
      offset = planes[face].offset;
      source.Line("front_offset ", *offset);
    }
    if (kept.contains(normal)) {
      source.Line("front_kept_dot ", kept[normal]);
    } else if (kept.contains(Reversed(normal))) {
      source.Line("front_kept_dot ", kept[Reversed(normal)], "\nneg ax");
    } else {
      WriteDot(normal, source);
      // One product costs no more than keeping it.
      if (parallels[AxisOf(normal)] > 1 && std::ranges::count(normal, 0) < 2) {
        const size_t slot = kept.size();
        kept[normal] = slot;
        source.Line("front_keep_dot ", slot);
      }
    }
    source.Line("front_test ", first_face + face, ", ",
                MarksOf(shape.Corners(face)));
  }
  source.Line("front_end ", first_vertex, ", ", shape.vertex_count());
}

}  // namespace spanlab
