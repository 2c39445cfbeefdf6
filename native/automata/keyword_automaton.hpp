// The automaton of Aho and Corasick, "Efficient string matching: an aid to bibliographic search".
// A state is the longest suffix of the input that begins some keyword.
//
// States are numbered breadth-first. The shallow ones, where a text spends its time, have full
// rows; the rest follow failure links, so a large alphabet does not multiply the memory.
#pragma once

#include <algorithm>
#include <numeric>

#include "support/limits.hpp"
#include "support/words.hpp"

namespace thue {

class KeywordAutomaton {
 public:
  KeywordAutomaton(std::size_t letters, const std::vector<WordView>& keywords,
                   std::size_t table_entries = 1 << 23)
      : letters_(letters), ends_(keywords.size()) {
    build_trie(keywords);
    full_rows_ = std::clamp<std::size_t>(table_entries / (letters + 1), 1, size());
    grow(table_, full_rows_ * letters_);
    link();
  }

  std::size_t size() const { return nodes_.size(); }
  State state_of_keyword(std::size_t keyword) const { return ends_[keyword]; }
  State failure(State state) const { return nodes_[state].failure; }

  // The longest keyword that is a suffix of the state's word, as a state; or no_state.
  State longest_keyword(State state) const { return nodes_[state].longest_keyword; }

  State step(State state, Letter letter) const {
    for (; state >= full_rows_; state = failure(state)) {
      const auto children = children_of(state);
      const auto child = std::ranges::lower_bound(children, letter, {}, &Node::letter);
      if (child != children.end() && child->letter == letter)
        return static_cast<State>(&*child - nodes_.data());
    }
    return table_[state * letters_ + letter];
  }

 private:
  struct Node {
    Letter letter = 0;
    State first_child = 0, child_count = 0, failure = 0, longest_keyword = no_state;
  };

  std::span<const Node> children_of(State state) const {
    return {nodes_.data() + nodes_[state].first_child, nodes_[state].child_count};
  }

  // Each state owns a range of the keywords, and sorts it by the next letter to find its children.
  void build_trie(const std::vector<WordView>& keywords) {
    struct Range {
      State begin, end, depth;
    };
    Vector<State> order(keywords.size());
    std::iota(order.begin(), order.end(), 0);
    Vector<Range> ranges{{0, next_number(order.size()), 0}};
    nodes_.emplace_back();
    for (State state = 0; state < size(); ++state) {
      const auto [begin, end, depth] = ranges[state];
      const auto next_letter = [&keywords, at = depth](State keyword) {
        return at < keywords[keyword].size() ? keywords[keyword][at] : -1;
      };
      std::ranges::sort(order.begin() + begin, order.begin() + end, {}, next_letter);
      nodes_[state].first_child = next_number(size());
      for (State i = begin; i < end; ++i) {
        const Letter letter = next_letter(order[i]);
        if (letter < 0) {
          ends_[order[i]] = nodes_[state].longest_keyword = state;
        } else if (i > begin && letter == next_letter(order[i - 1])) {
          ++ranges.back().end;
        } else {
          nodes_.push_back({letter});
          ranges.push_back({i, i + 1, depth + 1});
          ++nodes_[state].child_count;
        }
      }
      tick(1 + end - begin);
    }
  }

  void link() {
    for (State state = 0; state < size(); ++state) {
      const Node& node = nodes_[state];
      if (state > 0 && state < full_rows_) {
        std::copy_n(table_.begin() + node.failure * letters_, letters_,
                    table_.begin() + state * letters_);
        tick(letters_);
      }
      for (State child = node.first_child; child < node.first_child + node.child_count; ++child) {
        Node& next = nodes_[child];
        next.failure = state == 0 ? 0 : step(node.failure, next.letter);
        if (next.longest_keyword == no_state) next.longest_keyword = longest_keyword(next.failure);
        if (state < full_rows_) table_[state * letters_ + next.letter] = child;
        tick();
      }
    }
  }

  std::size_t letters_, full_rows_ = 1;
  Vector<Node> nodes_;
  Vector<State> ends_, table_;
};

}  // namespace thue
