// A shortest word that many automata all accept, by a breadth-first search of their product. The
// closure of some tuples in a semigroup is that product, with an automaton for each coordinate.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <optional>

#include "support/limits.hpp"
#include "support/words.hpp"

namespace thue {

// State 0 is dead, and state 1 starts. A row has a target for each letter.
using PartialAutomaton = std::pair<std::vector<std::vector<State>>, std::vector<bool>>;

template <class Cell>
class Intersection {
 public:
  Intersection(std::size_t letters, const std::vector<PartialAutomaton>& automata)
      : letters_(letters), count_(automata.size()), width_((count_ * sizeof(Cell) + 7) / 8) {
    for (const auto& [rows, accepting] : automata) {
      first_rows_.push_back(accepting_.size());
      for (const auto& row : rows) targets_.insert(targets_.end(), row.begin(), row.end());
      accepting_.insert(accepting_.end(), accepting.begin(), accepting.end());
    }
  }

  // The word, if there is one, and how many tuples of states were visited.
  std::pair<std::optional<Word>, std::size_t> run() {
    std::vector<Block> next((letters_ + 1) * width_ + 1);
    std::vector<Block> hashes(letters_);
    std::vector<bool> dead(letters_);
    std::vector<Cell> cells(count_, 1), successors(letters_ * stride());
    if (count_ > 0) std::memcpy(next.data(), cells.data(), count_ * sizeof(Cell));
    insert(next.data(), hash(next.data()), {no_state, 0});
    for (State tuple = 0; tuple < origins_.size(); ++tuple, tick(letters_ * count_ + 1)) {
      if (count_ > 0) std::memcpy(cells.data(), stored(tuple), count_ * sizeof(Cell));
      if (accepts(cells)) return {spell(tuple), origins_.size()};
      for (std::size_t i = 0; i < count_; ++i) {
        const Cell* row = targets_.data() + (first_rows_[i] + cells[i]) * letters_;
        for (std::size_t a = 0; a < letters_; ++a) successors[a * stride() + i] = row[a];
      }
      if (!successors.empty())
        std::memcpy(next.data(), successors.data(), successors.size() * sizeof(Cell));
      // Hashing all before probing any lets their cache misses overlap.
      for (std::size_t a = 0; a < letters_; ++a) {
        const auto first = successors.begin() + a * stride();
        dead[a] = std::find(first, first + count_, 0) != first + count_;
        if (!dead[a]) prefetch(&slots_[(hashes[a] = hash(&next[a * width_])) >> shift_]);
      }
      for (std::size_t a = 0; a < letters_; ++a)
        if (!dead[a]) insert(&next[a * width_], hashes[a], {tuple, static_cast<Letter>(a)});
    }
    return {std::nullopt, origins_.size()};
  }

 private:
  using Block = std::uint64_t;

  static void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
#endif
  }

  std::size_t stride() const { return width_ * 8 / sizeof(Cell); }
  const Block* stored(State tuple) const { return tuples_.data() + tuple * width_; }

  bool accepts(const std::vector<Cell>& cells) const {
    for (std::size_t i = 0; i < count_; ++i)
      if (!accepting_[first_rows_[i] + cells[i]]) return false;
    return true;
  }

  Block hash(const Block* tuple) const {
    Block value = 0;
    for (std::size_t i = 0; i < width_; ++i)
      value = (value ^ value >> 32 ^ tuple[i]) * 0x9e3779b97f4a7c15;
    return (value ^ value >> 29) * 0xbf58476d1ce4e5b9;
  }

  // A slot holds the hash's high half and the tuple's number, plus one.
  void insert(const Block* tuple, Block hashed, std::pair<State, Letter> origin) {
    if (2 * origins_.size() >= slots_.size()) rehash();
    std::size_t at = hashed >> shift_;
    for (; slots_[at] != 0; at = (at + 1) & (slots_.size() - 1))
      if (slots_[at] >> 32 == hashed >> 32 &&
          std::equal(tuple, tuple + width_, stored(static_cast<State>(slots_[at]) - 1)))
        return;
    tuples_.insert(tuples_.end(), tuple, tuple + width_);
    origins_.push_back(origin);
    slots_[at] = hashed >> 32 << 32 | next_number(origins_.size());
  }

  void rehash() {
    auto larger = filled<Block>(std::max<std::size_t>(64, 2 * slots_.size()));
    shift_ = 64 - std::countr_zero(larger.size());
    for (const Block slot : slots_) {
      if (slot == 0) continue;
      std::size_t at = slot >> shift_;
      while (larger[at] != 0) at = (at + 1) & (larger.size() - 1);
      larger[at] = slot;
      tick();
    }
    slots_.swap(larger);
  }

  Word spell(State tuple) const {
    Word word;
    for (; tuple != 0; tuple = origins_[tuple].first) word.push_back(origins_[tuple].second);
    std::ranges::reverse(word);
    return word;
  }

  std::size_t letters_, count_, width_;
  int shift_ = 0;
  std::vector<std::size_t> first_rows_;
  Vector<Cell> targets_;
  std::vector<bool> accepting_;
  Vector<Block> tuples_, slots_;
  Vector<std::pair<State, Letter>> origins_;
};

}  // namespace thue
