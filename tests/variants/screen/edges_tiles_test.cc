#include <gtest/gtest.h>

#include <cstdint>
#include <memory>
#include <string>

#include "variants/registry.h"
#include "variants/render_list.h"
#include "variants/screen/screen.h"

namespace spanlab {
namespace {

TEST(Tiles, OneWithNoWidthMayLieWithinAnother) {
  RenderList list;
  const auto add_tile = [&](int from, int to, Colour colour) {
    list.polygons.push_back(
        {colour, 1, 1, static_cast<uint32_t>(list.chains.size())});
    for (const int column : {from, to}) {
      list.chains.push_back(static_cast<uint32_t>(list.edges.size()));
      list.edges.push_back({0, kRows, static_cast<uint16_t>(column << 8), 0});
    }
  };
  add_tile(0, 100, Dither(1, 1));
  add_tile(50, 50, Dither(2, 2));
  add_tile(100, kDrawnColumns, Dither(3, 3));
  list.disjoint = list.polygons.size();
  RenderLimits limits;
  limits.edges = list.edges.size();
  limits.polygons = list.polygons.size();
  limits.tiled = true;
  const auto drawn_by = [&](const std::string& name) {
    const Choice choice = Completed({{{"screen", name}}, {}}, SceneKind::kMap);
    const std::unique_ptr<Screen> screen = MakeVariant<Screen>(choice);
    screen->Prepare(choice, limits);
    CgaMemory cga{};
    screen->Draw(list, 0, cga);
    return cga;
  };
  for (const char* name : {"span-list", "bsp2d", "edges"}) {
    EXPECT_TRUE(drawn_by(name) == drawn_by("painter")) << name;
  }
}

}  // namespace
}  // namespace spanlab
