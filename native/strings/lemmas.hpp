// The proofs behind derived equations. The first lemmas are the given relations. Each later one
// is a word and a chain of steps from it, by earlier lemmas.
#pragma once

#include <tuple>

#include "strings/equation.hpp"
#include "support/limits.hpp"

namespace thue {

class Lemmas {
 public:
  using Step = std::pair<Reason, State>;  // And where it applies.
  using Steps = std::vector<Step>;

  // Unless `wanted`, nothing is kept and reasons mean nothing.
  Lemmas(std::size_t relations, bool wanted) : relations_(relations), wanted_(wanted) {}

  bool wanted() const { return wanted_; }

  Reason add(WordView start, std::span<const Step> steps) {
    if (!wanted_) return 0;
    const Reason reason = next_number(2 * (relations_ + lemmas_.size()));
    const Lemma lemma{letters_.size(), start.size(), steps_.size(), steps.size()};
    letters_.insert(letters_.end(), start.begin(), start.end());
    steps_.insert(steps_.end(), steps.begin(), steps.end());
    lemmas_.push_back(lemma);
    return reason;
  }

  Reason add(WordView start, std::initializer_list<Step> steps) {
    return add(start, std::span(steps.begin(), steps.size()));
  }

  std::pair<Word, Steps> proof(std::size_t number) const {
    const Lemma& lemma = lemmas_.at(number - relations_);
    const auto word = letters_.begin() + lemma.first_letter;
    const auto steps = steps_.begin() + lemma.first_step;
    return {{word, word + lemma.letters}, {steps, steps + lemma.steps}};
  }

  static void reverse(Steps& steps) {
    std::ranges::reverse(steps);
    for (Step& step : steps) step.first ^= 1;
  }

 private:
  struct Lemma {
    std::size_t first_letter, letters, first_step, steps;
  };

  std::size_t relations_;
  bool wanted_;
  Vector<Lemma> lemmas_;
  Vector<Letter> letters_;
  Vector<Step> steps_;
};

}  // namespace thue
