// The generalised Aho-Corasick automaton of Kucherov and Rusinowitch, equations 15 to 17.
//
// Their triple <coordinates, pi, mu> says where one pointer stands in each pattern. This kernel
// keeps the pointers, in one-to-one correspondence with the triples; Python spells those out.
#pragma once

#include <tuple>

#include "automata/dfa.hpp"
#include "automata/gap_pattern.hpp"
#include "support/interner.hpp"

namespace thue {

class PointerDfa : public Dfa {
 public:
  PointerDfa(std::size_t letters, const std::vector<GapPattern>& patterns) : Dfa(letters) {
    for (const GapPattern& pattern : patterns) lay_out(pattern);
    next_.assign(patterns.size(), 0);
    state_of(next_);
  }

  // For each pattern: keywords passed, letters owed to a gap, letters matched, and whether the
  // keyword was only just entered.
  std::vector<std::tuple<State, State, State, bool>> pointers(State state) const {
    std::vector<State> offsets;
    states_.read(state, offsets);
    std::vector<std::tuple<State, State, State, bool>> result;
    for (std::size_t j = 0; j < offsets.size(); ++j) {
      const Place& place = places_[origins_[j] + offsets[j]];
      result.emplace_back(place.passed, place.owed, place.matched, place.kind == entered);
    }
    return result;
  }

 private:
  enum Kind : std::uint8_t { in_gap, entered, in_keyword, finished };

  // A pattern's places lie in a row, so a pointer that makes progress moves one to the right.
  struct Place {
    Kind kind;
    State passed, owed = 0, matched = 0;
    Letter expected = 0;
    State fallback = no_state;  // Where Knuth-Morris-Pratt retreats to on another letter.
  };

  void lay_out(const GapPattern& pattern) {
    origins_.push_back(next_number(places_.size()));
    State passed = 0;
    for (const auto& [gap, keyword] : pattern) {
      for (State owed = gap; owed > 0; --owed) places_.push_back({in_gap, passed, owed});
      if (!keyword.empty()) places_.push_back({entered, passed});
      const State first = next_number(places_.size());
      State fallback = no_state;
      for (State matched = 0; matched < keyword.size(); ++matched, tick()) {
        places_.push_back({in_keyword, passed, 0, matched, keyword[matched], fallback});
        fallback = matched == 0 ? first : advance(fallback, keyword[matched]);
      }
      ++passed;
    }
    places_.push_back({finished, passed});
  }

  State advance(State place, Letter letter) const {
    if (places_[place].kind == in_gap) return place + 1;
    if (places_[place].kind == entered) ++place;
    while (places_[place].expected != letter) {
      if (places_[place].fallback == no_state) return place;
      place = places_[place].fallback;
    }
    return place + 1;
  }

  void expand(State state, std::span<State> targets) override {
    states_.read(state, offsets_);
    for (std::size_t letter = 0; letter < letters(); ++letter) {
      State pi_end = 0;
      for (std::size_t j = 0; j < next_.size(); ++j) {
        next_[j] = advance(origins_[j] + offsets_[j], static_cast<Letter>(letter));
        if (places_[next_[j]].matched > places_[pi_end].matched) pi_end = next_[j];
      }
      for (std::size_t j = 0; j < next_.size(); ++j) {
        // A pointer at a keyword's start has mu = empty if it just entered, and also if pi would
        // put it further on. The triple then cannot tell the two apart, so neither may we.
        if (places_[next_[j]].kind == entered && pi_reaches_into(next_[j], pi_end)) ++next_[j];
        next_[j] -= origins_[j];
      }
      targets[letter] = state_of(next_);
      tick(next_.size());
    }
  }

  bool pi_reaches_into(State keyword_entry, State pi_end) const {
    State place = keyword_entry;
    for (State at = pi_end - places_[pi_end].matched; at < pi_end; ++at) {
      place = advance(place, places_[at].expected);
      if (places_[place].kind == in_keyword) continue;
      if (at + 1 == pi_end) return true;
      place = after_whole_keyword(place - 1);
    }
    return places_[place].matched > 0;
  }

  // Where matching goes on once the keyword that ends at `last` has been read in full.
  State after_whole_keyword(State last) const {
    const Place& place = places_[last];
    return place.fallback == no_state ? last : advance(place.fallback, place.expected);
  }

  State state_of(const std::vector<State>& offsets) {
    const auto [state, is_new] = states_.intern(offsets);
    if (is_new) {
      bool final = false;
      for (std::size_t j = 0; j < offsets.size(); ++j)
        final |= places_[origins_[j] + offsets[j]].kind == finished;
      add_state(final);
    }
    return state;
  }

  Vector<Place> places_;
  std::vector<State> origins_, offsets_, next_;
  Interner states_;
};

}  // namespace thue
