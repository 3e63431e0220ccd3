#include "variants/collide/collide.h"

#include <algorithm>

#include "variants/common/walls/wall_packer.h"
#include "variants/registry.h"

namespace spanlab::collide {
namespace {

// A sphere is pushed this far out of reach, so that rounding leaves it there.
constexpr int kSkin = 4;
// A substep is this much shorter than the radius, to leave room for the pushes.
constexpr int kSubstepMargin = 12;
// The cosine between the normals of the sharpest crease that can be followed.
constexpr int kSharpestCrease = -kUnit * 85 / 100;
constexpr int kMostPushes = 3;

int16_t Wrapped(int64_t value) { return static_cast<int16_t>(value); }

int Squared(int x, int y, int z) { return x * x + y * y + z * z; }

int CountSteps(const Body& body) {
  const int substep = body.radius - kSubstepMargin;
  const auto [x, y, z] = body.velocity;
  int steps = 1;
  while (Squared(steps * substep, 0, 0) < Squared(x, y, z)) ++steps;
  return steps;
}

// A body's sphere holds no wall, so no wall lies between its centre and a point
// that is inside it.
bool IsWithin(const Body& body, const Vector& point) {
  const auto gap = [&](size_t i) {
    return std::min(std::abs(Wrapped(point[i] - body.position[i])), kUnit);
  };
  return Squared(gap(0), gap(1), gap(2)) <= body.radius * body.radius;
}

}  // namespace

void Collide::Prepare(const Mesh& mesh, const Choice& choice) {
  multiply_ = MakeVariant<Multiply>(choice);
  divide_ = MakeVariant<Divide>(choice);
  features_ = FindFeatures(mesh);
  Box extent = Box::Empty();
  for (const Point& point : mesh.vertices) {
    extent.Add({VectorOf(point), VectorOf(point)});
  }
  PrepareSearch(extent);
}

uint32_t Collide::Slide(Body& body) const {
  uint32_t contacts = 0;
  const int steps = CountSteps(body);
  for (int i = 0; i < steps; ++i) Step(steps, body, contacts);
  return contacts;
}

bool Collide::Shoot(Body& body) const {
  const int steps = CountSteps(body);
  const Vector step = NextStep(body, steps);
  for (int i = 0; i < steps; ++i) {
    const Vector point = Sum(body.position, step);
    if (Probe(point, body).feature != nullptr) return true;
    body.position = point;
  }
  return false;
}

Nearest Collide::Probe(const Vector& point, Body& body) const {
  Nearest nearest{point, body.radius + kRounding};
  Search(nearest, body.cell);
  return nearest;
}

Vector Collide::NextStep(const Body& body, int steps) const {
  Vector step = body.velocity;
  if (steps == 1) return step;
  for (int16_t& part : step) {
    part = Wrapped(divide_->Quotient(part, static_cast<uint16_t>(steps)));
  }
  return step;
}

// A body only ever moves to a point that is inside its sphere and touches
// nothing, so no error in a push can take it into a wall or through one.
void Collide::Step(int steps, Body& body, uint32_t& contacts) const {
  Vector point = Sum(body.position, NextStep(body, steps));
  Vector sliding_on{};
  for (int pushes = 0; contacts == 0 || IsWithin(body, point); ++pushes) {
    const Nearest nearest = Probe(point, body);
    if (nearest.feature == nullptr) {
      body.position = point;
      return;
    }
    if (pushes == kMostPushes) break;
    contacts |= 1U << nearest.feature->kind;
    const Vector normal = NormalAt(nearest);
    const Vector way = pushes == 1 ? WayOut(normal, sliding_on) : normal;
    Push(way, body.radius + kRounding + kSkin - nearest.distance, point);
    if (pushes == 1) contacts |= kConcaveEdgeContact;
    if (pushes == 2) {
      contacts |= kConcaveCornerContact;
      body.velocity = {};
    } else if (const int speed = Along(body.velocity, normal); speed < 0) {
      Push(way, -speed, body.velocity);
      sliding_on = normal;
    }
  }
  contacts |= kJammed;
  body.velocity = {};
}

Vector Collide::NormalAt(const Nearest& nearest) const {
  const Feature& feature = *nearest.feature;
  if (feature.kind == Feature::kFace) return feature.plane.normal;
  const int16_t above = Wrapped(feature.plane.Distance(nearest.point));
  const int16_t aside = Wrapped(feature.across.Distance(nearest.point));
  Vector normal;
  for (size_t i = 0; i < 3; ++i) {
    const int32_t away =
        feature.kind == Feature::kConvexCorner
            ? (nearest.point[i] - feature.vertex[i]) * kUnit
            : multiply_->Product(feature.plane.normal[i], above) +
                  multiply_->Product(feature.across.normal[i], aside);
    normal[i] = Wrapped(
        divide_->Quotient(away, static_cast<uint16_t>(nearest.distance)));
  }
  return normal;
}

// The move that gains one unit of distance along `normal`. In a crease sharper
// than a right angle it must slide along the first face, `kept_to`, or it would
// lead back into that.
Vector Collide::WayOut(const Vector& normal, const Vector& kept_to) const {
  const int16_t cosine = Along(normal, kept_to);
  if (cosine >= 0 || cosine < kSharpestCrease) return normal;
  const auto sine_squared = static_cast<uint16_t>(
      kUnit - (multiply_->Product(cosine, cosine) >> kUnitShift));
  Vector way;
  for (size_t i = 0; i < 3; ++i) {
    way[i] = Wrapped(divide_->Quotient(
        normal[i] * kUnit - multiply_->Product(kept_to[i], cosine),
        sine_squared));
  }
  return way;
}

int16_t Collide::Along(const Vector& a, const Vector& direction) const {
  int64_t sum = 0;
  for (size_t i = 0; i < 3; ++i) sum += multiply_->Product(a[i], direction[i]);
  return Wrapped(sum >> kUnitShift);
}

void Collide::Push(const Vector& way, int length, Vector& vector) const {
  const int16_t scaled = Wrapped(length << (16 - kUnitShift));
  for (size_t i = 0; i < 3; ++i) {
    vector[i] = Wrapped(vector[i] + (multiply_->Product(way[i], scaled) >> 16));
  }
}

absl::Status Collide::PackNeeds(AsmSource& source) const {
  SPANLAB_ASM_FIELD(source, Body, position);
  SPANLAB_ASM_FIELD(source, Body, velocity);
  SPANLAB_ASM_FIELD(source, Body, radius);
  SPANLAB_ASM_FIELD(source, Body, cell);
  SPANLAB_ASM_SIZE(source, Body);
  source.Define("COLLIDE_UNIT", kUnit);
  source.Define("COLLIDE_ROUNDING", kRounding);
  source.Define("COLLIDE_SKIN", kSkin);
  source.Define("COLLIDE_SUBSTEP_MARGIN", kSubstepMargin);
  source.Define("COLLIDE_SHARPEST_CREASE", kSharpestCrease);
  source.Define("COLLIDE_MOST_PUSHES", kMostPushes);
  RETURN_IF_ERROR(multiply_->Pack(source));
  RETURN_IF_ERROR(divide_->Pack(source));
  WallPacker packer(features_, source);
  PackSearch(packer);
  return packer.Finish();
}

}  // namespace spanlab::collide
