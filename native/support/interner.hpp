// Numbers distinct integer sequences 0, 1, 2, ... in order of arrival. They are stored as
// variable-length bytes, since automata with tens of millions of states must fit in memory.
#pragma once

#include <cstring>
#include <string_view>
#include <utility>

#include "support/limits.hpp"
#include "support/words.hpp"

namespace thue {

class Interner {
 public:
  std::size_t size() const { return starts_.size() - 1; }

  // The sequence's number, and whether it is new.
  std::pair<State, bool> intern(std::span<const std::uint32_t> sequence) {
    const std::string_view key = pack(sequence);
    const std::uint64_t hash = std::hash<std::string_view>()(key) & 0xffffffff;
    if (4 * size() >= 3 * slots_.size()) rehash();
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    for (; slots_[at] != vacant; at = (at + 1) & mask) {
      const auto number = static_cast<State>(slots_[at]);
      if (slots_[at] >> 32 == hash && stored(number) == key) return {number, false};
    }
    const State number = next_number(size());
    bytes_.insert(bytes_.end(), key.begin(), key.end());
    starts_.push_back(bytes_.size());
    slots_[at] = hash << 32 | number;
    return {number, true};
  }

  void read(State number, std::vector<std::uint32_t>& sequence) const {
    sequence.clear();
    std::uint32_t value = 0;
    int shift = 0;
    for (const unsigned char byte : stored(number)) {
      value |= static_cast<std::uint32_t>(byte & 0x7f) << shift;
      shift += 7;
      if (byte & 0x80) continue;
      sequence.push_back(value);
      value = shift = 0;
    }
  }

 private:
  static constexpr std::uint64_t vacant = ~std::uint64_t{0};

  std::string_view stored(State number) const {
    return {bytes_.data() + starts_[number], starts_[number + 1] - starts_[number]};
  }

  std::string_view pack(std::span<const std::uint32_t> sequence) {
    if (packed_.size() < 5 * sequence.size()) packed_.resize(5 * sequence.size());
    char* end = packed_.data();
    for (std::uint32_t value : sequence) {
      for (; value >= 0x80; value >>= 7) *end++ = static_cast<char>(value | 0x80);
      *end++ = static_cast<char>(value);
    }
    return {packed_.data(), static_cast<std::size_t>(end - packed_.data())};
  }

  void rehash() {
    auto larger = filled(std::max<std::size_t>(16, 2 * slots_.size()), vacant);
    const std::size_t mask = larger.size() - 1;
    for (std::size_t old = 0; old < slots_.size(); ++old) {
      if (old % 4096 == 4095) tick(4096);
      if (slots_[old] == vacant) continue;
      std::size_t at = (slots_[old] >> 32) & mask;
      while (larger[at] != vacant) at = (at + 1) & mask;
      larger[at] = slots_[old];
    }
    slots_.swap(larger);
  }

  Vector<char> bytes_;
  Vector<std::size_t> starts_{0};
  Vector<std::uint64_t> slots_;  // Hash in the high half, number in the low half.
  std::vector<char> packed_;
};

}  // namespace thue
