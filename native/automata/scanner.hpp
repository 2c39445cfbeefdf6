// Finds where each of many linear patterns first ends in a stream of characters.
//
// Taking each keyword at its earliest chance gives the earliest end, so a pattern waits on one
// keyword at a time. One automaton over all keywords then serves every pattern, and there is no
// product of their states.
#pragma once

#include <optional>

#include "automata/gap_pattern.hpp"
#include "automata/keyword_automaton.hpp"

namespace thue {

class Scanner {
 public:
  // The letters of the patterns are Unicode code points.
  Scanner(std::vector<GapPattern> patterns, std::size_t table_entries)
      : patterns_(std::move(patterns)),
        automaton_(index_keywords(table_entries)),
        waiting_(automaton_.size()),
        idle_through_(automaton_.size()),
        ends_(patterns_.size()),
        unfinished_(patterns_.size()) {
    for (State state = 0; state < automaton_.size(); ++state)
      if (automaton_.longest_keyword(state) == no_state) idle_through_[state] = no_state;
    for (State pattern = 0; pattern < patterns_.size(); ++pattern) wait(pattern, 0, 0);
  }

  template <class Character>
  void feed(std::span<const Character> text) {
    State state = state_;
    const std::size_t known = letter_of_.size() - 1;
    for (std::size_t i = 0; i < text.size(); ++i) {
      state = automaton_.step(state, letter_of_[std::min<std::size_t>(text[i], known)]);
      if (idle_through_[state] < epoch_) [[unlikely]]
        wake(state, position_ + i + 1);
    }
    state_ = state;
    position_ += text.size();
  }

  // Whether reading on could change nothing.
  bool done() const { return unfinished_ == 0 && latest_end_ <= position_; }
  std::uint64_t position() const { return position_; }

  std::vector<std::pair<State, std::uint64_t>> matches() const {
    std::vector<std::pair<State, std::uint64_t>> found;
    for (State pattern = 0; pattern < ends_.size(); ++pattern)
      if (ends_[pattern] && *ends_[pattern] <= position_)
        found.emplace_back(pattern, *ends_[pattern]);
    return found;
  }

 private:
  struct Waiter {
    State pattern, keyword;
    std::uint64_t earliest_end;
  };

  // Renumbers the characters in use from 1; all others are letter 0.
  KeywordAutomaton index_keywords(std::size_t table_entries) {
    std::vector<WordView> keywords;
    Letter letters = 1;
    for (GapPattern& pattern : patterns_) {
      first_keyword_.push_back(keywords.size());
      for (auto& [gap, keyword] : pattern) {
        for (Letter& character : keyword) {
          letter_of_.resize(std::max<std::size_t>(letter_of_.size(), character + 2));
          if (letter_of_[character] == 0) letter_of_[character] = letters++;
          character = letter_of_[character];
        }
        if (!keyword.empty()) keywords.emplace_back(keyword);
      }
    }
    return {static_cast<std::size_t>(letters), keywords, table_entries};
  }

  void wait(State pattern, State keyword, std::uint64_t position) {
    if (keyword < patterns_[pattern].size()) {
      const auto& [gap, letters] = patterns_[pattern][keyword];
      position += gap + letters.size();
      if (!letters.empty()) {
        const State state = automaton_.state_of_keyword(first_keyword_[pattern] + keyword);
        waiting_[state].push_back({pattern, keyword, position});
        ++epoch_;
        return;
      }
    }
    ends_[pattern] = position;
    latest_end_ = std::max(latest_end_, position);
    --unfinished_;
  }

  // Serves the patterns that wait on a keyword ending here. If none is left, the state is skipped
  // until some pattern starts a new wait, so nested keywords cost nothing for each character.
  [[gnu::noinline]] void wake(State state, std::uint64_t position) {
    const State epoch = epoch_;
    bool idle = true;
    for (State keyword = automaton_.longest_keyword(state); keyword != no_state;
         keyword = automaton_.longest_keyword(automaton_.failure(keyword))) {
      auto& waiters = waiting_[keyword];
      tick(1 + waiters.size());
      for (std::size_t i = waiters.size(); i-- > 0;) {
        const Waiter waiter = waiters[i];
        if (waiter.earliest_end > position) continue;
        waiters[i] = waiters.back();
        waiters.pop_back();
        wait(waiter.pattern, waiter.keyword + 1, position);
      }
      idle &= waiters.empty();
    }
    if (idle) idle_through_[state] = epoch;
  }

  std::vector<GapPattern> patterns_;
  std::vector<std::size_t> first_keyword_;
  std::vector<Letter> letter_of_{0};  // The last entry stands for all higher characters.
  KeywordAutomaton automaton_;
  Vector<std::vector<Waiter>> waiting_;
  Vector<State> idle_through_;
  std::vector<std::optional<std::uint64_t>> ends_;
  std::size_t unfinished_;
  State state_ = 0, epoch_ = 1;
  std::uint64_t position_ = 0, latest_end_ = 0;
};

}  // namespace thue
