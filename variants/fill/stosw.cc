#include <memory>

#include "kernels/stores.h"
#include "variants/fill/fill.h"

namespace spanlab {
namespace {

class StoswFill final : public Fill {
 public:
  void Store(uint8_t* first, size_t count, uint8_t pattern) const override {
    StoreWords(first, count, pattern);
  }
};

}  // namespace

std::unique_ptr<Twin> MakeStoswFill() { return std::make_unique<StoswFill>(); }

}  // namespace spanlab
