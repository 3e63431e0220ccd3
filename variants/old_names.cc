#include "variants/old_names.h"

namespace spanlab {

Names Respelled(Names use) {
  const Choice old{use, {}};
  if (!old.Is("multiply", "shared")) return use;
  use["multiply"] = "squares";
  use.emplace("transform", "shared");
  if (old.Is("facing", "normal") && !old.Is("visibility", "flood")) {
    use["facing"] = "compiled";
  }
  return use;
}

}  // namespace spanlab
