// Finds one of many words that divides a given word: a k-d tree on the exponents, as in Roune and
// Stillman, "Practical Gröbner basis computation". Each node also knows the letters that all its
// words have.
#pragma once

#include "commutative/monomials.hpp"
#include "support/limits.hpp"

namespace thue {

class DivisorTree {
 public:
  std::size_t size() const { return words_.size(); }
  const Sparse& word(State number) const { return words_[number]; }
  Mask mask(State number) const { return masks_[number]; }
  bool is_removed(State number) const { return removed_[number]; }

  // Words are numbered as they come.
  void add(const Sparse& word) {
    const State number = next_number(size());
    words_.push_back(word), masks_.push_back(mask_of(word)), removed_.push_back(false);
    if (size() > built_ + built_ / 4 + 64) {  // Words that arrive in order would make it a list.
      built_ = size();
      nodes_.assign(1, {});
      for (State i = 0; i < size(); ++i)
        if (!removed_[i]) nodes_[0].hold({masks_[i], i});
      return split(0);
    }
    const State leaf = descend(number);
    nodes_[leaf].hold({masks_[number], number});
    if (nodes_[leaf].items.size() % leaf_size == 1) split(leaf);
  }

  void remove(State number) {
    removed_[number] = true;
    std::erase_if(nodes_[descend(number)].items, [&](Item item) { return item.number == number; });
  }

  // A word's number, or no_state.
  State find(const Dense& word, Mask mask, State at = 0) const {
    for (; (nodes_[at].common & ~mask) == 0; at = nodes_[at].low) {
      const Node& node = nodes_[at];
      if (node.low == 0) {
        for (const Item item : node.items)
          if ((item.mask & ~mask) == 0 && divides(words_[item.number], word)) return item.number;
        break;
      }
      if (word[node.letter] >= node.threshold)
        if (const State found = find(word, mask, node.low + 1); found != no_state) return found;
    }
    return no_state;
  }

 private:
  struct Item {
    Mask mask;
    State number;
  };
  struct Node {
    Mask common = ~Mask{0};
    Exponent threshold = 0;
    State letter = 0, low = 0;  // The children are `low`, below the threshold, and the next node.
    std::vector<Item> items;

    void hold(Item item) { items.push_back(item), common &= item.mask; }
  };
  static constexpr std::size_t leaf_size = 24;

  Exponent exponent(State number, State letter) const {
    const auto at = std::ranges::lower_bound(words_[number], std::pair(letter, Exponent{0}));
    return at != words_[number].end() && at->first == letter ? at->second : 0;
  }

  State descend(State number) {
    State at = 0;
    for (; nodes_[at].low != 0;) {
      Node& node = nodes_[at];
      node.common &= masks_[number];
      at = node.low + (exponent(number, node.letter) >= node.threshold);
    }
    return at;
  }

  // At the letter and exponent that share out the words most evenly.
  void split(State first) {
    std::vector<State> crowded{first};
    Sparse all;
    while (!crowded.empty()) {
      const State at = crowded.back();
      crowded.pop_back();
      const std::size_t count = nodes_[at].items.size();
      if (count <= leaf_size) continue;
      all.clear();
      for (const Item item : nodes_[at].items)
        all.insert(all.end(), words_[item.number].begin(), words_[item.number].end());
      std::ranges::sort(all, std::greater());
      std::size_t best = 0, high = 0;
      for (std::size_t i = 0; i < all.size(); ++i) {
        high = i > 0 && all[i - 1].first == all[i].first ? high + 1 : 1;
        if ((i + 1 < all.size() && all[i + 1] == all[i]) || std::min(high, count - high) <= best)
          continue;
        best = std::min(high, count - high);
        std::tie(nodes_[at].letter, nodes_[at].threshold) = all[i];
      }
      if (best == 0 || 64 * best < count) continue;
      const State low = nodes_[at].low = next_number(nodes_.size());
      nodes_.resize(low + 2);
      for (const Item item : std::exchange(nodes_[at].items, {}))
        nodes_[low + (exponent(item.number, nodes_[at].letter) >= nodes_[at].threshold)].hold(item);
      crowded.insert(crowded.end(), {low, low + 1});
    }
  }

  std::size_t built_ = 0;
  std::vector<Sparse> words_;
  std::vector<Mask> masks_;
  std::vector<bool> removed_;
  std::vector<Node> nodes_{1};
};

}  // namespace thue
