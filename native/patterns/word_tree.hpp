// The tree of irreducible words, as an automaton that may have infinitely many states.
// It stands in where a pattern repeats a variable, and no finite automaton need exist.
#pragma once

#include "automata/dfa.hpp"
#include "patterns/matcher.hpp"

namespace thue {

class WordTree : public Dfa {
 public:
  WordTree(std::size_t letters, std::vector<Word> patterns, bool empty)
      : Dfa(letters), backwards_(reversed(std::move(patterns)), empty) {
    add({no_state, 0}, backwards_.matches_prefix({}));
    reducible_ = add({no_state, 0}, true);
  }

 private:
  struct Origin {
    State parent;
    Letter letter;
  };

  static std::vector<Word> reversed(std::vector<Word> patterns) {
    for (Word& pattern : patterns) std::ranges::reverse(pattern);
    return patterns;
  }

  // The state's word is irreducible, so a new instance must end at the new letter.
  void expand(State state, std::span<State> targets) override {
    word_.assign(1, 0);
    for (State at = state; at != 0; at = origins_[at].parent) word_.push_back(origins_[at].letter);
    tick(word_.size());
    for (std::size_t letter = 0; letter < letters(); ++letter) {
      word_[0] = static_cast<Letter>(letter);
      targets[letter] =
          backwards_.matches_prefix(word_) ? reducible_ : add({state, word_[0]}, false);
    }
  }

  State add(Origin origin, bool reducible) {
    origins_.push_back(origin);
    return add_state(reducible);
  }

  Matcher backwards_;
  Vector<Origin> origins_;
  State reducible_;
  Word word_;
};

}  // namespace thue
