// An unbounded natural number that can only be added to, which is all that counting paths needs.
#pragma once

#include <cstdint>
#include <vector>

namespace thue {

class BigCount {
 public:
  explicit BigCount(std::uint64_t value = 0) : low_(value) {}

  BigCount& operator+=(const BigCount& other) {
    low_ += other.low_;
    bool carry = low_ < other.low_;
    for (std::size_t i = 0; carry || i < other.high_.size(); ++i) {
      if (i == high_.size()) high_.push_back(0);
      const std::uint64_t added = i < other.high_.size() ? other.high_[i] : 0;
      high_[i] += added + carry;
      carry = carry ? high_[i] <= added : high_[i] < added;
    }
    return *this;
  }

  std::size_t limb_count() const { return 1 + high_.size(); }

  // Least significant first.
  std::uint64_t limb(std::size_t i) const { return i == 0 ? low_ : high_[i - 1]; }

 private:
  std::uint64_t low_;  // Apart from the rest, so that small counts allocate nothing.
  std::vector<std::uint64_t> high_;
};

}  // namespace thue
