// Equations that wait to become rules, smallest first. To bound its memory the pool forgets the
// largest ones, and remembers only how small a forgotten one was.
#pragma once

#include <algorithm>
#include <map>

#include "strings/equation.hpp"
#include "support/limits.hpp"

namespace thue {

class EquationPool {
 public:
  static constexpr std::size_t nothing = no_state;

  std::size_t size() const { return size_; }
  std::size_t least_size() const { return buckets_.empty() ? nothing : buckets_.begin()->first; }
  std::size_t least_forgotten() const { return least_forgotten_; }
  void forget(std::size_t size) { least_forgotten_ = std::min(least_forgotten_, size); }
  void begin_again() { least_forgotten_ = nothing; }

  // Whether an equation of this size would be kept.
  bool has_room(std::size_t size, std::size_t most_letters) const {
    return letters_ < most_letters || size < buckets_.rbegin()->first;
  }

  void push(const Equation& equation, std::size_t most_letters) {
    Vector<Letter>& bucket = buckets_[equation.size()];
    if (bucket.capacity() < bucket.size() + equation.size() + 2)
      bucket.reserve(2 * bucket.size() + equation.size() + 2);
    bucket.insert(bucket.end(), equation.left.begin(), equation.left.end());
    bucket.insert(bucket.end(), equation.right.begin(), equation.right.end());
    bucket.push_back(static_cast<Letter>(equation.left.size()));
    bucket.push_back(static_cast<Letter>(equation.reason));
    ++size_;
    letters_ += equation.size();
    while (letters_ > most_letters && size_ > 1) {
      forget(buckets_.rbegin()->first);
      drop(std::prev(buckets_.end()));
    }
  }

  void peek(Equation& equation) const {
    const auto& [size, bucket] = *buckets_.begin();
    const auto end = bucket.end() - 2, begin = end - size;
    equation.left.assign(begin, begin + end[0]);
    equation.right.assign(begin + end[0], end);
    equation.reason = end[1];
  }

  void pop() { drop(buckets_.begin()); }

 private:
  using Buckets = std::map<std::size_t, Vector<Letter>>;

  void drop(Buckets::iterator at) {
    auto& [size, bucket] = *at;
    --size_;
    letters_ -= size;
    bucket.resize(bucket.size() - size - 2);
    if (bucket.empty()) buckets_.erase(at);
  }

  Buckets buckets_;  // By size: left side, right side, the left's length and the reason.
  std::size_t size_ = 0, letters_ = 0, least_forgotten_ = nothing;
};

}  // namespace thue
