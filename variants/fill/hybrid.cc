#include <memory>

#include "kernels/stores.h"
#include "variants/fill/fill.h"

namespace spanlab {
namespace {

class HybridFill final : public Fill {
 public:
  void Store(uint8_t* first, size_t count, uint8_t pattern) const override {
    if (count < kFillBreakEven) {
      StoreBytes(first, count, pattern);
    } else {
      StoreWords(first, count, pattern);
    }
  }

 private:
  absl::Status PackNeeds(AsmSource& source) const override {
    source.Define("FILL_BREAK_EVEN", kFillBreakEven);
    return absl::OkStatus();
  }
};

}  // namespace

std::unique_ptr<Twin> MakeHybridFill() {
  return std::make_unique<HybridFill>();
}

}  // namespace spanlab
