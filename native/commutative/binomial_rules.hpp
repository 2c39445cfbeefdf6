// Reduces commutative words. A rule is applied as often in a row as it fits, and so is a whole run
// of steps that could be repeated, so that large exponents cost no more steps than small ones.
#pragma once

#include "commutative/divisor_tree.hpp"

namespace thue {

// The first lemmas are the given rules. Each later one is a chain of steps by earlier ones.
struct Proofs {
  using Steps = std::vector<std::pair<Reason, Exponent>>;  // And how often in a row.

  std::size_t given = 0;
  std::vector<Steps> lemmas;

  Reason add(Steps steps) {
    lemmas.push_back(std::move(steps));
    return next_number(2 * (given + lemmas.size() - 1));
  }

  static void reverse(Steps& steps) {
    std::ranges::reverse(steps);
    for (auto& step : steps) step.first ^= 1;
  }
};

class BinomialRules {
 public:
  enum Status { irreducible, paused, growing, cycling };

  std::size_t size() const { return rules_.size(); }
  const Binomial& operator[](std::size_t number) const { return rules_[number]; }
  const DivisorTree& lefts() const { return lefts_; }

  void add(Binomial rule) {
    lefts_.add(rule.left);
    rules_.push_back(std::move(rule));
  }
  void set_right(State number, const Dense& left, const Dense& right) {
    rules_[number] = {left, right, rules_[number].reason};
  }
  void remove(State number) { lefts_.remove(number); }

  // Appends to `steps` if there are `proofs`. After each step, `go_on()` may pause it.
  template <class GoOn>
  Status reduce(Dense& word, Proofs* proofs, Proofs::Steps& steps, GoOn go_on) const {
    Dense start, need;  // Of the run of steps since `run_begins`.
    std::size_t run_begins = 0, run_length = 0, patience = 4;
    for (std::size_t count = 0;; ++count) {
      const State found = lefts_.find(word, mask_of(word));
      if (found == no_state) return irreducible;
      const Binomial& rule = rules_[found];
      const Exponent times = rule.repeats(word);
      if (times == 0) return rule.change.empty() ? cycling : growing;
      if (count < 16) {
        rule.apply(word, times);
        if (proofs) steps.emplace_back(rule.reason, times);
      } else {
        if (run_length++ == 0) start = word, need.assign(word.size(), 0), run_begins = steps.size();
        // What a run of one rule needs is decided by its first and its last step.
        for (const Exponent part : {Exponent{0}, times - 1}) {
          if (part > 0) rule.apply(word, part);
          for (const auto& [i, exponent] : rule.left)
            need[i] = std::max(need[i], start[i] - word[i] + exponent);
        }
        rule.apply(word);
        if (proofs) steps.emplace_back(rule.reason, times);
        if (std::ranges::equal(need, word, std::less_equal())) {
          Dense reached = need;
          for (std::size_t i = 0; i < word.size(); ++i) reached[i] += word[i] - start[i];
          const Binomial run(need, reached, 0);
          const Exponent again = run.repeats(word);
          if (again == 0) return run.change.empty() ? cycling : growing;
          if (again > 2) {
            run.apply(word, again);
            if (proofs)
              steps.emplace_back(proofs->add({steps.begin() + run_begins, steps.end()}), again);
            run_length = 0;
          }
        }
        if (run_length == patience) run_length = 0, patience *= 2;
      }
      if (!go_on()) return paused;
    }
  }

 private:
  std::vector<Binomial> rules_;
  DivisorTree lefts_;
};

}  // namespace thue
