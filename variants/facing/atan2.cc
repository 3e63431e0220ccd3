#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <numbers>

#include "variants/facing/facing.h"

namespace spanlab {
namespace {

// Angles count 1,024ths of a turn. Each is off by less than 1.5 of them.
constexpr int kHalfTurnAngle = 512;
constexpr int kAngleMargin = 3;

// The angle of each slope from 0 to 1, in 256ths.
const std::array<uint8_t, 256> kArctangents = [] {
  std::array<uint8_t, 256> table{};
  for (size_t i = 0; i < table.size(); ++i) {
    table[i] = static_cast<uint8_t>(
        std::lround(std::atan((static_cast<double>(i) + 0.5) / 256) *
                    kHalfTurnAngle / std::numbers::pi));
  }
  return table;
}();

// `step` is not 0.
int AngleOf(ScreenStep step) {
  const int x = std::abs(step.x);
  const int y = std::abs(step.y);
  const int slope = std::min(std::min(x, y) * 256 / std::max(x, y), 255);
  int angle = kArctangents[static_cast<size_t>(slope)];
  if (y > x) angle = kHalfTurnAngle / 2 - angle;
  if (step.x < 0) angle = kHalfTurnAngle - angle;
  return step.y < 0 ? -angle : angle;
}

bool TurnsForwards(const ObjectView& view, uint32_t face) {
  const Corner* const at = view.shape().Corners(face).data();
  const uint32_t a = at[0].vertex;
  const uint32_t b = at[1].vertex;
  const uint32_t c = at[2].vertex;
  if ((view.outcode(a) | view.outcode(b) | view.outcode(c)) != 0) {
    return view.WindsForwards(face);
  }
  const ScreenStep u(view.screen(a), view.screen(b));
  const ScreenStep v(view.screen(a), view.screen(c));
  if ((u.x | u.y) == 0 || (v.x | v.y) == 0) return false;
  const int turn = AngleOf(v) - AngleOf(u);
  if (((turn + kAngleMargin) & (kHalfTurnAngle - 1)) <= 2 * kAngleMargin) {
    return view.WindsForwards(face);
  }
  return (turn & kHalfTurnAngle) != 0;
}

class Atan2Facing final : public Facing {
 public:
  void KeepFront(ObjectView& view, FaceSpan faces,
                 FaceList& front) const override {
    view.PlaceCorners(faces);
    for (const uint32_t face : faces) {
      if (TurnsForwards(view, face)) front.push_back(face);
    }
  }

 private:
  absl::Status PackNeeds(AsmSource& source) const override {
    source.Define("FACING_HALF_TURN_ANGLE", kHalfTurnAngle);
    source.Define("FACING_ANGLE_MARGIN", kAngleMargin);
    source.Line("section .data");
    source.Data("facing_arctangents", kArctangents);
    return absl::OkStatus();
  }
};

}  // namespace

std::unique_ptr<Twin> MakeAtan2Facing() {
  return std::make_unique<Atan2Facing>();
}

}  // namespace spanlab
