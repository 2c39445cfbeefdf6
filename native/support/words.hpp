// Letters are 0, 1, 2, ... In a pattern, variable number v is the negative symbol ~v.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>
#include <vector>

namespace thue {

using Letter = std::int32_t;
using Word = std::vector<Letter>;
using WordView = std::span<const Letter>;

using State = std::uint32_t;
inline constexpr State no_state = std::numeric_limits<State>::max();

// The number for a new item of a collection that now holds `size`.
inline State next_number(std::size_t size) {
  if (size >= no_state / 2) throw std::length_error("more items than 31 bits can number");
  return static_cast<State>(size);
}

}  // namespace thue
