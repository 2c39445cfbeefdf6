// Commutative words as vectors of exponents, rules between them, and their orders.
#pragma once

#include <stdexcept>
#include <utility>

#include "strings/equation.hpp"
#include "support/integer.hpp"

namespace thue {

using Exponent = std::int64_t;
using Dense = std::vector<Exponent>;
using Sparse = std::vector<std::pair<State, Exponent>>;  // By letter, without zeros.
using Mask = std::uint64_t;                              // Bit i % 64 for each letter i present.

inline constexpr Exponent largest_exponent = Exponent{1} << 62;

struct ExponentOverflow : std::exception {};

inline Mask bit_of(std::size_t letter) { return Mask{1} << letter % 64; }

inline Mask mask_of(const Dense& word) {
  Mask mask = 0;
  for (std::size_t i = 0; i < word.size(); ++i) mask |= Mask{word[i] != 0} << i % 64;
  return mask;
}

inline Mask mask_of(const Sparse& word) {
  Mask mask = 0;
  for (const auto& [letter, exponent] : word) mask |= bit_of(letter);
  return mask;
}

inline Sparse sparse(const Dense& word) {
  Sparse result;
  for (State i = 0; i < word.size(); ++i)
    if (word[i] != 0) result.emplace_back(i, word[i]);
  return result;
}

inline void fill_dense(Dense& result, std::size_t letters, const Sparse& word) {
  result.assign(letters, 0);
  for (const auto& [letter, exponent] : word) result[letter] = exponent;
}

inline bool divides(const Sparse& part, const Dense& word) {
  for (const auto& [letter, exponent] : part)
    if (word[letter] < exponent) return false;
  return true;
}

struct Binomial {
  Sparse left, change;  // The right side is their sum.
  Reason reason = 0;

  Binomial() = default;
  Binomial(const Dense& from, Dense to, Reason why) : left(sparse(from)), reason(why) {
    for (std::size_t i = 0; i < to.size(); ++i) to[i] -= from[i];
    change = sparse(to);
  }

  // How often it applies in a row to a word that it fits; 0 stands for without end.
  Exponent repeats(const Dense& word) const {
    Exponent most = 0;
    auto needed = left.begin();
    for (const auto& [letter, gain] : change) {
      if (gain > 0) continue;
      while (needed->first != letter) ++needed;
      const Exponent spare = word[letter] - needed->second;
      if (spare < -gain) return 1;
      if (most == 0 || spare / -gain + 1 < most) most = spare / -gain + 1;
    }
    return most;
  }

  // If this throws, the word is unchanged.
  void apply(Dense& word, Exponent times = 1) const {
    for (const auto& [letter, gain] : change) {
      const Exponent room = largest_exponent - 1 - word[letter];
      if (gain > 0 && gain > (times == 1 ? room : room / times)) throw ExponentOverflow();
    }
    for (const auto& [letter, gain] : change) word[letter] += times * gain;
  }
};

// By each row of weights in turn; then by lex, or else by degrevlex. Letter 0 is the least.
struct TermOrder {
  std::vector<Dense> rows;
  bool lex = false;

  bool less(const Dense& a, const Dense& b) const {
    const auto compare = [&](auto weight) {
      Integer sum;
      for (std::size_t i = 0; i < a.size(); ++i) sum.add_product(weight(i), a[i] - b[i]);
      return sum;
    };
    for (const Dense& row : rows)
      if (const Integer sum = compare([&](auto i) { return row[i]; }); !sum.is_zero())
        return sum.is_negative();
    if (lex) return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
    const Integer sum = compare([](auto) { return 1; });
    return sum.is_zero() ? b < a : sum.is_negative();
  }
};

}  // namespace thue
