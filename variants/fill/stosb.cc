#include <memory>

#include "kernels/stores.h"
#include "variants/fill/fill.h"

namespace spanlab {
namespace {

class StosbFill final : public Fill {
 public:
  void Store(uint8_t* first, size_t count, uint8_t pattern) const override {
    StoreBytes(first, count, pattern);
  }
};

}  // namespace

std::unique_ptr<Twin> MakeStosbFill() { return std::make_unique<StosbFill>(); }

}  // namespace spanlab
