// A family of sets that answers "is some member a subset of this set?".
// Sets are sorted vectors, stored as paths of a trie.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "support/limits.hpp"
#include "support/words.hpp"

namespace thue {

class SetTrie {
 public:
  using Item = std::uint64_t;

  void insert(std::span<const Item> set) {
    if (nodes_.empty()) nodes_.emplace_back();
    State node = 0;
    for (const Item item : set) {
      State child = nodes_[node].first_child;
      while (child != no_state && nodes_[child].item != item) child = nodes_[child].sibling;
      if (child == no_state) {
        child = next_number(nodes_.size());
        nodes_.push_back({item, no_state, nodes_[node].first_child, false});
        nodes_[node].first_child = child;
      }
      node = child;
    }
    nodes_[node].ends_set = true;
  }

  // If a member is a subset of `set`, `found` gets the indices in `set` of its items.
  // Adds the steps taken to `work`.
  bool find_subset(std::span<const Item> set, std::vector<State>& found, std::size_t& work) const {
    found.clear();
    if (nodes_.empty()) return false;
    if (nodes_[0].ends_set) return true;
    std::vector<State> path;
    for (State node = nodes_[0].first_child;; ++work) {
      if (node == no_state) {
        if (path.empty()) return false;
        node = nodes_[path.back()].sibling;
        path.pop_back();
        found.pop_back();
        continue;
      }
      const auto from = set.begin() + (found.empty() ? 0 : found.back() + 1);
      const auto at = std::lower_bound(from, set.end(), nodes_[node].item);
      if (at == set.end() || *at != nodes_[node].item) {
        node = nodes_[node].sibling;
        continue;
      }
      found.push_back(static_cast<State>(at - set.begin()));
      if (nodes_[node].ends_set) return true;
      path.push_back(node);
      node = nodes_[node].first_child;
    }
  }

 private:
  struct Node {
    Item item = 0;
    State first_child = no_state;
    State sibling = no_state;
    bool ends_set = false;
  };

  Vector<Node> nodes_;
};

}  // namespace thue
