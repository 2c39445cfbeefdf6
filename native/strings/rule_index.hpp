// The index automaton of some rules, as in Sims, "Computation with Finitely Presented Groups": a
// trie of the left sides with failure links. It finds both redexes and overlaps.
//
// A rule whose left side contains another's is left out. Unlike KeywordAutomaton, a transition
// that completes a left side leads straight to the rule, and rebuilding reuses the memory.
#pragma once

#include <algorithm>

#include "strings/equation.hpp"
#include "support/limits.hpp"

namespace thue {

class RuleIndex {
 public:
  // A view of a rule as it was when the index was built.
  class Rule {
   public:
    explicit Rule(const Letter* record) : record_(record) {}
    std::size_t left_size() const { return record_[0]; }
    WordView right() const { return {record_ + 4, static_cast<std::size_t>(record_[1])}; }
    WordView left() const { return {record_ + 4 + record_[1], left_size()}; }
    Reason reason() const { return record_[2]; }
    State number() const { return record_[3]; }

   private:
    const Letter* record_;
  };

  // Numbered breadth-first. `entry` is what a transition into the node holds.
  struct Node {
    Letter letter = 0;
    State entry = 0, depth = 0, failure = 0, first_child = 0, child_count = 0;
  };

  explicit RuleIndex(std::size_t letters) : letters_(letters) {}

  // The rules are sorted by left side, and none of those is empty. Of equal ones, the first stays.
  template <class Rules>
  void build(const Rules& rules) {
    nodes_.assign(1, {});
    ranges_.assign(1, {0, next_number(rules.size())});
    records_.clear();
    leaves_.assign(rules.size(), no_state);
    full_rows_ = 1 + std::max(most_entries, 64 * rules.size()) / (letters_ + 1);
    if (letters_ <= 16) full_rows_ = match;
    for (State state = 0; state < nodes_.size(); ++state)
      if (!is_match(nodes_[state].entry)) expand(state, rules);
  }

  static bool is_match(State entry) { return entry >= match; }
  Rule rule(State entry) const { return Rule(records_.data() + (entry - match)); }
  const Vector<Node>& nodes() const { return nodes_; }

  // The node where a rule's left side ends, or no_state if the rule was left out.
  State leaf(std::size_t rule) const { return leaves_[rule]; }

  // A state, or a match.
  State step(State state, Letter letter) const {
    for (; state >= full_rows_; state = nodes_[state].failure) {
      const std::span children(nodes_.data() + nodes_[state].first_child,
                               nodes_[state].child_count);
      const auto child = std::ranges::lower_bound(children, letter, {}, &Node::letter);
      if (child != children.end() && child->letter == letter) return child->entry;
    }
    return table_[state * letters_ + letter];
  }

 private:
  static constexpr State match = State{1} << 31;
  static constexpr std::size_t most_entries = 1 << 22;

  template <class Rules>
  void expand(State state, const Rules& rules) {
    const auto [_, entry, depth, failure, first, count] = nodes_[state];
    State* const row = state < full_rows_ ? begin_row(state, failure) : nullptr;
    nodes_[state].first_child = next_number(nodes_.size());
    for (auto [begin, last] = ranges_[state]; begin < last;) {
      const Equation& least = rules[begin];
      const Letter letter = least.left[depth];
      const auto shares = [letter, at = depth](const Equation& r) { return r.left[at] == letter; };
      const auto end = static_cast<State>(
          std::partition_point(rules.begin() + begin + 1, rules.begin() + last, shares) -
          rules.begin());
      const State suffix = state == 0 ? 0 : step(failure, letter);
      if (!is_match(suffix)) {
        State target = next_number(nodes_.size());
        if (least.left.size() == depth + 1) {
          leaves_[begin] = target;
          target = record(least, begin);
        }
        nodes_.push_back({letter, target, depth + 1, suffix});
        ranges_.emplace_back(begin, end);
        ++nodes_[state].child_count;
        if (row) row[letter] = target;
      }
      begin = end;
    }
    tick(16 + letters_ / 4);
  }

  State* begin_row(State state, State failure) {
    if (table_.size() < (state + 1) * letters_)
      grow(table_, std::min<std::size_t>(full_rows_, state + state / 2 + 16) * letters_);
    State* const row = table_.data() + state * letters_;
    if (state == 0) std::fill_n(row, letters_, 0);
    else std::copy_n(table_.data() + failure * letters_, letters_, row);
    return row;
  }

  State record(const Equation& rule, State number) {
    const State offset = next_number(records_.size());
    for (const std::size_t field :
         {rule.left.size(), rule.right.size(), std::size_t{rule.reason}, std::size_t{number}})
      records_.push_back(static_cast<Letter>(field));
    records_.insert(records_.end(), rule.right.begin(), rule.right.end());
    records_.insert(records_.end(), rule.left.begin(), rule.left.end());
    return match + offset;
  }

  std::size_t letters_, full_rows_ = 1;  // Deeper states follow failure links instead.
  Vector<Node> nodes_;
  Vector<std::pair<State, State>> ranges_;  // The rules below each node.
  Vector<State> table_, leaves_;
  Vector<Letter> records_;
};

}  // namespace thue
