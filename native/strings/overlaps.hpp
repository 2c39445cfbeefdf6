// Lists the prime overlaps of an index's rules: those whose word is irreducible without its first
// and last letter. The others follow from these (Kapur, Musser and Narendran, "Only prime
// superpositions need be considered in the Knuth-Bendix completion procedure").
//
// From each suffix of a left side that begins others, the search descends the trie, and also reads
// the letters in the automaton, so as to give up where the inner word becomes reducible.
#pragma once

#include "strings/rule_index.hpp"

namespace thue {

class Overlaps {
 public:
  explicit Overlaps(const RuleIndex& index) : index_(index) {}

  // `done(rule)` is no_state for a rule that takes no part. Otherwise it is a length: overlaps
  // that are within those of both their rules are skipped.
  template <class Done>
  void prepare(Done done) {
    const auto& nodes = index_.nodes();
    below_.assign(nodes.size(), {});
    for (std::size_t at = nodes.size(); at-- > 0;) {
      const RuleIndex::Node& node = nodes[at];
      Below& below = below_[at];
      if (RuleIndex::is_match(node.entry)) {
        const State length = done(index_.rule(node.entry).number());
        if (length != no_state) below = {node.depth, node.depth, length};
      }
      for (State child = node.first_child; child < node.first_child + node.child_count; ++child) {
        below.shortest = std::min(below.shortest, below_[child].shortest);
        below.longest = std::max(below.longest, below_[child].longest);
        below.done = std::min(below.done, below_[child].done);
      }
    }
    tick(nodes.size());
  }

  // Calls `visit(first, second, at)` where `second` begins at index `at` of the leaf's left side,
  // and ends by index `longest`. Returns the steps taken.
  template <class Visit>
  std::size_t of_leaf(State leaf, std::size_t longest, Visit visit) {
    const auto& nodes = index_.nodes();
    const RuleIndex::Rule first = index_.rule(nodes[leaf].entry);
    std::size_t steps = 0;
    for (State suffix = nodes[leaf].failure; suffix != 0; suffix = nodes[suffix].failure, ++steps) {
      const std::size_t at = first.left_size() - nodes[suffix].depth;
      const auto wanted = [&](const Below& below) {
        return at + below.shortest <= longest &&
               std::min(longest, at + below.longest) > std::min(below_[leaf].done, below.done);
      };
      stack_.clear();
      if (wanted(below_[suffix])) stack_.emplace_back(suffix, nodes[leaf].failure);
      while (!stack_.empty()) {
        const auto [parent, state] = stack_.back();
        stack_.pop_back();
        const State begin = nodes[parent].first_child, end = begin + nodes[parent].child_count;
        for (State child = begin; child < end; ++child, ++steps) {
          if (!wanted(below_[child])) continue;
          if (RuleIndex::is_match(nodes[child].entry)) {
            visit(first, index_.rule(nodes[child].entry), at);
          } else {
            const State next = index_.step(state, nodes[child].letter);
            if (!RuleIndex::is_match(next)) stack_.emplace_back(child, next);
          }
        }
      }
    }
    return steps;
  }

 private:
  struct Below {
    State shortest = no_state, longest = 0, done = no_state;
  };

  const RuleIndex& index_;
  Vector<Below> below_;
  std::vector<std::pair<State, State>> stack_;
};

}  // namespace thue
