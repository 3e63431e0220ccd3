#include "variants/facing/front_lists.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "variants/common/mesh/margins.h"

namespace spanlab {
namespace {

// What a program has without the lists.
constexpr int64_t kPlainStackBytes = 1024;

// About what each costs.
constexpr int kLookUpCycles = 22;
constexpr int kRegisterCycles = 11;
constexpr int kOffsetCycles = 60;

using FineNormal = std::array<int, 3>;

FineNormal Reversed(const FineNormal& normal) {
  return {-normal[0], -normal[1], -normal[2]};
}

// The same for parallel faces.
FineNormal AxisOf(const FineNormal& normal) {
  return std::max(normal, Reversed(normal));
}

// Code that leaves each face's height for front_test, and its cost.
struct Heights {
  std::vector<std::string> by_face;
  int cycles = 0;

  template <typename... Parts>
  void Add(size_t face, int cost, const Parts&... parts) {
    cycles += cost;
    absl::StrAppend(&by_face[face], parts..., "\n");
  }
};

void AddDot(size_t face, const FineNormal& normal, Heights& heights) {
  const char* start = "mov";
  for (size_t axis = 0; axis < 3; ++axis) {
    // A normal of 0 still has to start the sum.
    if (normal[axis] == 0 && (axis > 0 || normal != FineNormal{})) continue;
    heights.Add(face, 2 * kLookUpCycles, "front_dot ",
                std::exchange(start, "add"), ", ", axis, ", ", normal[axis]);
  }
}

// Parallel faces share their products, and like ones their offsets.
Heights SharedHeights(const std::vector<FinePlane>& planes) {
  Heights heights{std::vector<std::string>(planes.size())};
  std::map<FineNormal, int> parallels;
  for (const FinePlane& plane : planes) ++parallels[AxisOf(plane.normal)];
  // The slot of each product that is kept, by the normal that it was made for.
  std::map<FineNormal, size_t> kept;
  std::optional<int> offset;
  for (size_t face = planes.size(); face-- > 0;) {
    const FineNormal& normal = planes[face].normal;
    if (!offset || std::abs(planes[face].offset - *offset) > kOffsetSlack) {
      offset = planes[face].offset;
      heights.Add(face, kOffsetCycles, "front_offset ", *offset);
    }
    if (kept.contains(normal)) {
      heights.Add(face, kLookUpCycles, "front_kept_dot ", kept[normal]);
    } else if (kept.contains(Reversed(normal))) {
      heights.Add(face, kLookUpCycles + kRegisterCycles, "front_kept_dot ",
                  kept[Reversed(normal)], "\nneg ax");
    } else {
      AddDot(face, normal, heights);
      // One product costs no more than keeping it.
      if (parallels[AxisOf(normal)] > 1 && std::ranges::count(normal, 0) < 2) {
        const size_t slot = kept.size();
        kept[normal] = slot;
        heights.Add(face, kLookUpCycles, "front_keep_dot ", slot);
      }
    }
  }
  return heights;
}

// A product is one look-up, and the rest of a height is a constant.
Heights HeightsBySquares(const std::vector<FinePlane>& planes,
                         int offset_shift) {
  Heights heights{std::vector<std::string>(planes.size())};
  heights.Add(planes.size() - 1, 4 * kLookUpCycles, "front_eye_squares");
  for (size_t face = 0; face < planes.size(); ++face) {
    const auto [x, y, z] = planes[face].normal;
    const double rest = (x * x + y * y + z * z) / 256.0 +
                        std::ldexp(planes[face].offset, -offset_shift);
    heights.Add(face, 3 * kLookUpCycles + kRegisterCycles, "front_squares ", x,
                ", ", y, ", ", z, ", ", std::lround(rest));
  }
  return heights;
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
  source.Define("FRONT_MOST_LISTED_FACES", faces);
  source.Define("FRONT_FURTHER_MARK_WORDS",
                static_cast<int64_t>(most_vertices / 16));
  source.Define("STACK_BYTES", kPlainStackBytes + 4 * faces);
  source.Include("variants/facing/front_lists.inc");
}

void WriteFrontList(const Shape& shape, size_t first_vertex, size_t first_face,
                    bool cache, AsmSource& source,
                    std::optional<int> offset_shift) {
  source.Line("front_begin ", cache ? 1 : 0);
  const std::vector<FinePlane> planes = FinePlanes(shape);
  Heights heights = SharedHeights(planes);
  if (offset_shift && !planes.empty()) {
    Heights squares = HeightsBySquares(planes, *offset_shift);
    if (squares.cycles < heights.cycles) heights = std::move(squares);
  }
  for (uint32_t face = shape.face_count(); face-- > 0;) {
    source.Line(heights.by_face[face], "front_test ", first_face + face, ", ",
                MarksOf(shape.Corners(face)));
  }
  source.Line("front_end ", first_vertex, ", ", shape.vertex_count());
}

}  // namespace spanlab
