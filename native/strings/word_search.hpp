// Grows the sets of words that two words rewrite to, short words first, until they meet.
// One that was stopped by a limit must be discarded.
#pragma once

#include <array>
#include <optional>

#include "automata/keyword_automaton.hpp"
#include "strings/equation.hpp"
#include "support/interner.hpp"

namespace thue {

// Rules as written, indexed for finding every redex of a word.
class Redexes {
 public:
  Redexes(std::size_t letters, Relations rules)
      : rules_(std::move(rules)), automaton_(letters, left_sides()), rules_at_(automaton_.size()) {
    for (State rule = 0; rule < rules_.size(); ++rule)
      rules_at_[automaton_.state_of_keyword(rule)].push_back(rule);
  }

  const std::pair<Word, Word>& rule(State number) const { return rules_[number]; }

  // Calls `visit(rule, at)`.
  template <class Letters, class Visit>
  void each(const Letters& word, Visit visit) const {
    State state = 0;
    for (std::size_t end = 0;; state = automaton_.step(state, word[end++])) {
      for (State found = automaton_.longest_keyword(state); found != no_state;
           found = found == 0 ? no_state : automaton_.longest_keyword(automaton_.failure(found)))
        for (const State rule : rules_at_[found]) visit(rule, end - rules_[rule].first.size());
      if (end == word.size()) return;
    }
  }

 private:
  std::vector<WordView> left_sides() const {
    std::vector<WordView> views;
    for (const auto& [left, right] : rules_) views.emplace_back(left);
    return views;
  }

  Relations rules_;
  KeywordAutomaton automaton_;
  Vector<std::vector<State>> rules_at_;
};

class WordSearch {
 public:
  using Path = std::vector<std::pair<State, State>>;  // Rules and positions.

  // The redexes must outlive the search.
  WordSearch(const Redexes& redexes, const Word& first, const Word& second) : redexes_(redexes) {
    for (const int side : {0, 1}) {
      const Word& word = side ? second : first;
      next_.assign(word.begin(), word.end());
      visit({no_state, 0, 0, side});
    }
  }

  // Works for about `effort` steps; with `until_one_ends`, no further than that. Returns `met`.
  bool run(std::size_t effort, bool until_one_ends) {
    for (const std::size_t until = work_ + effort; !meeting_ && work_ < until;) {
      if (until_one_ends ? exhausted(0) || exhausted(1) : exhausted(0) && exhausted(1)) break;
      expand(exhausted(0) || (!exhausted(1) && spent_[1] < spent_[0]));
    }
    return meeting_.has_value();
  }

  // Like `run`, but only the first word is rewritten.
  bool reach(std::size_t effort) {
    for (const std::size_t until = work_ + effort; !meeting_ && !exhausted(0) && work_ < until;)
      expand(0);
    return meeting_.has_value();
  }

  // Whether every word on this side has been found.
  bool exhausted(int side) const { return !meeting_ && queues_[side].empty(); }
  std::size_t count(int side) const { return counts_[side]; }

  std::vector<std::vector<std::uint32_t>> words(int side, std::size_t most) const {
    std::vector<std::vector<std::uint32_t>> found;
    for (State word = 0; word < origins_.size() && found.size() < most; ++word)
      if (origins_[word].side == side) words_.read(word, found.emplace_back());
    return found;
  }

  // From each of the two words to where they met.
  std::pair<Path, Path> paths() const {
    std::array<Path, 2> paths;
    for (Origin origin : meeting_.value()) {
      Path& path = paths[origin.side];
      for (; origin.parent != no_state; origin = origins_[origin.parent])
        path.emplace_back(origin.rule, origin.at);
      std::ranges::reverse(path);
    }
    return {paths[0], paths[1]};
  }

 private:
  struct Origin {
    State parent, rule, at;
    int side;
  };

  void visit(Origin origin) {
    const auto [word, is_new] = words_.intern(next_);
    if (is_new) {
      origins_.push_back(origin);
      ++counts_[origin.side];
      queues_[origin.side].push_back(std::uint64_t{next_.size()} << 32 | word);
      std::ranges::push_heap(queues_[origin.side], std::greater());
    } else if (origins_[word].side != origin.side && !meeting_) {
      meeting_ = {origins_[word], origin};
    }
    work_ += 30 + next_.size();
    spent_[origin.side] += 30 + next_.size();
    tick(30 + next_.size());
  }

  void expand(int side) {
    std::ranges::pop_heap(queues_[side], std::greater());
    const auto word = static_cast<State>(queues_[side].back());
    queues_[side].pop_back();
    words_.read(word, current_);
    redexes_.each(current_, [&](State rule, std::size_t at) {
      if (meeting_) return;
      const auto& [left, right] = redexes_.rule(rule);
      next_.assign(current_.begin(), current_.begin() + at);
      next_.insert(next_.end(), right.begin(), right.end());
      next_.insert(next_.end(), current_.begin() + at + left.size(), current_.end());
      visit({word, rule, static_cast<State>(at), side});
    });
  }

  const Redexes& redexes_;
  Interner words_;
  Vector<Origin> origins_;
  std::array<Vector<std::uint64_t>, 2> queues_;  // Heaps of length and number.
  std::array<std::size_t, 2> counts_{}, spent_{};
  std::optional<std::array<Origin, 2>> meeting_;
  std::vector<std::uint32_t> current_, next_;
  std::size_t work_ = 0;
};

}  // namespace thue
