#ifndef SPANLAB_VARIANTS_COMMON_MAP_POOL_H_
#define SPANLAB_VARIANTS_COMMON_MAP_POOL_H_

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

namespace spanlab::world {

// Records that live for a frame and never move. It allocates only in a frame
// that needs more than any before it.
template <typename Record>
class Pool {
 public:
  void Clear() { used_ = 0; }
  size_t used() const { return used_; }

  Record* Add(const Record& record) {
    if (used_ == blocks_.size() * kBlock) {
      blocks_.push_back(std::make_unique<std::array<Record, kBlock>>());
    }
    Record* place = &(*blocks_[used_ / kBlock])[used_ % kBlock];
    ++used_;
    *place = record;
    return place;
  }

 private:
  static constexpr size_t kBlock = 256;

  std::vector<std::unique_ptr<std::array<Record, kBlock>>> blocks_;
  size_t used_ = 0;
};

}  // namespace spanlab::world

#endif  // SPANLAB_VARIANTS_COMMON_MAP_POOL_H_
