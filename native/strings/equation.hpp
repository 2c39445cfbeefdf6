// Two equal words. As a rule, the left one is replaced by the right.
#pragma once

#include <utility>

#include "support/words.hpp"

namespace thue {

// A lemma's number, doubled, plus 1 if it is used from right to left.
using Reason = State;

struct Equation {
  Word left, right;
  Reason reason = 0;

  std::size_t size() const { return left.size() + right.size(); }

  void flip() {
    left.swap(right);
    reason ^= 1;
  }
};

using Relations = std::vector<std::pair<Word, Word>>;

// Relation number i is lemma number i.
inline std::vector<Equation> as_equations(Relations relations) {
  std::vector<Equation> equations;
  for (auto& [left, right] : relations)
    equations.push_back({std::move(left), std::move(right), next_number(2 * equations.size())});
  return equations;
}

}  // namespace thue
