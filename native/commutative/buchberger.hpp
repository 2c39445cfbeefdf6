// The reduced Gröbner basis of a binomial ideal, by Buchberger's algorithm on pairs of words, low
// degrees first. No common factor is ever cancelled, so it is right for every presentation.
// Degrees are by a `grading`. If no relation changes it, no rule is ever found that is not needed.
//
// A new rule is paired only with those earlier ones whose left sides add least to its own, which
// is enough (Gebauer and Möller, "On an installation of Buchberger's algorithm"). Threads find
// those, and sort out the many pairs that join.
//
// A limit may unwind any call. The object is then still consistent, and goes on where it was.
#pragma once

#include <bit>
#include <optional>

#include "commutative/binomial_rules.hpp"
#include "support/parallel.hpp"

namespace thue {

using SparseRelations = std::vector<std::pair<Sparse, Sparse>>;

class Buchberger {
 public:
  Buchberger(std::size_t letters, SparseRelations relations, TermOrder order, Dense grading,
             std::size_t threads, bool with_proofs)
      : letters_(letters),
        threads_(threads),
        relations_(std::move(relations)),
        order_(std::move(order)),
        grading_(std::move(grading)),
        tracing_(with_proofs ? &proofs_ : nullptr) {
    proofs_.given = relations_.size();
    Dense left, right;
    for (State i = 0; i < relations_.size(); ++i, tick(letters)) {
      sides({0, i, no_state}, left, right);
      push({std::max(degree_of(left), degree_of(right)), i, no_state});
    }
  }
  Buchberger(const Buchberger&) = delete;

  // Works for about `effort` steps. Returns whether the basis is complete.
  bool run(std::size_t effort) {
    for (const std::size_t until = work_ + effort; work_ < until;) {
      if (!batch_.empty()) work_off_batch();
      else if (paired_ < rules_.size()) make_pairs();
      else if (queue_.empty()) return true;
      else take_batch();
    }
    return false;
  }

  std::size_t rule_count() const { return live_.size(); }
  const Proofs::Steps& lemma(std::size_t number) const {
    return proofs_.lemmas.at(number - proofs_.given);
  }

  // The reduced rules, and with them the given relations that they do not yet join.
  SparseRelations equivalent_system() {
    SparseRelations system;
    Dense left, right;
    // Least first, and each kept as reduced, so that no long chain of rules is walked twice.
    std::vector<State> ascending = live_;
    std::ranges::sort(ascending, [&](State a, State b) {
      fill_dense(left, letters_, rules_[a].left), fill_dense(right, letters_, rules_[b].left);
      return tick(letters_), order_.less(left, right);
    });
    for (const State i : ascending) {
      fill_dense(left, letters_, rules_[i].left);
      rules_[i].apply(right = left);
      reduce(right, nullptr, tick);
      if (!tracing_) rules_.set_right(i, left, right);
      system.emplace_back(rules_[i].left, sparse(right));
    }
    for (State i = 0; i < relations_.size() && !is_complete(); ++i) {
      if (joins({0, i, no_state}, tick)) continue;
      sides({0, i, no_state}, left, right);
      if (order_.less(left, right)) left.swap(right);
      system.emplace_back(sparse(left), sparse(right));
    }
    return system;
  }

  // If the rules so far join the words, the steps from one to the other.
  std::optional<Proofs::Steps> join(Dense left, Dense right) {
    Proofs::Steps there = reduce(left, tracing_, tick), back = reduce(right, tracing_, tick);
    if (left != right) return {};
    Proofs::reverse(back);
    there.insert(there.end(), back.begin(), back.end());
    return there;
  }

 private:
  // Two rules; or, without a second, a given relation.
  struct Pair {
    double degree;
    State first, second;
    auto operator<=>(const Pair&) const = default;
  };

  bool is_complete() const { return batch_.empty() && queue_.empty() && paired_ == rules_.size(); }

  // For choosing what to do first; it need not be exact.
  double degree_of(const Dense& word) const {
    double degree = 0;
    for (std::size_t i = 0; i < letters_; ++i) degree += 1.0 * grading_[i] * word[i];
    return degree;
  }

  void push(Pair pair) {
    queue_.push_back(pair);
    std::ranges::push_heap(queue_, std::greater());
  }

  void sides(Pair pair, Dense& left, Dense& right) const {
    if (pair.second == no_state) {
      fill_dense(left, letters_, relations_[pair.first].first);
      return fill_dense(right, letters_, relations_[pair.first].second);
    }
    fill_dense(left, letters_, rules_[pair.first].left);
    for (const auto& [i, exponent] : rules_[pair.second].left)
      left[i] = std::max(left[i], exponent);
    right = left;
    rules_[pair.first].apply(left);
    rules_[pair.second].apply(right);
  }

  template <class Pace>
  Proofs::Steps reduce(Dense& word, Proofs* proofs, Pace pace) const {
    Proofs::Steps steps;
    rules_.reduce(word, proofs, steps, [&] { return pace(100 + letters_), true; });
    return steps;
  }

  template <class Pace>
  bool joins(Pair pair, Pace pace) const {
    thread_local Dense left, right;
    sides(pair, left, right);
    reduce(left, nullptr, pace), reduce(right, nullptr, pace);
    pace(100 + letters_);
    return left == right;
  }

  void take_batch() {
    batch_.reserve(4096);
    for (const double degree = queue_[0].degree;
         !queue_.empty() && queue_[0].degree == degree && batch_.size() < 4096; queue_.pop_back()) {
      std::ranges::pop_heap(queue_, std::greater());
      batch_.push_back(queue_.back());
    }
    sifted_ = batch_.size() < 256;
  }

  void work_off_batch() {
    work_ += batch_.size() * 1000;
    if (!sifted_) {
      in_parallel((batch_.size() + 63) / 64, threads_, [&](std::size_t part, auto, auto pace) {
        for (std::size_t i = 64 * part; i < std::min(64 * part + 64, batch_.size()); ++i)
          if (batch_[i].degree >= 0 && joins(batch_[i], pace)) batch_[i].degree = -1;
      });
      std::erase_if(batch_, [](Pair pair) { return pair.degree < 0; });
      sifted_ = true;
    }
    for (; !batch_.empty(); batch_.pop_back()) resolve(batch_.back());
  }

  void resolve(Pair pair) {
    Dense left, right;
    sides(pair, left, right);
    Proofs::Steps steps = reduce(left, tracing_, tick);
    const Proofs::Steps back = reduce(right, tracing_, tick);
    if (left == right) return;
    Reason reason = 0;
    if (tracing_) {
      Proofs::reverse(steps);
      if (pair.second == no_state) steps.emplace_back(2 * pair.first, 1);
      else
        steps.insert(steps.end(),
                     {{rules_[pair.first].reason ^ 1, 1}, {rules_[pair.second].reason, 1}});
      steps.insert(steps.end(), back.begin(), back.end());
      reason = proofs_.add(std::move(steps));
    }
    if (order_.less(left, right)) left.swap(right), reason ^= 1;
    live_.reserve(std::bit_ceil(live_.size() + 1));
    rules_.add({left, right, reason});
    live_.push_back(next_number(rules_.size() - 1));
  }

  // What another left side adds to the new one.
  struct Quotient {
    Mask mask;
    State rule;
    Sparse word;
  };

  static bool includes(const Quotient& whole, const Quotient& part) {
    if ((part.mask & ~whole.mask) != 0) return false;
    auto at = whole.word.begin();
    for (const auto& [letter, exponent] : part.word) {
      while (at != whole.word.end() && at->first < letter) ++at;
      if (at == whole.word.end() || at->first != letter || at->second < exponent) return false;
    }
    return true;
  }

  struct Partners {
    std::vector<Pair> pairs;
    std::vector<State> redundant;  // Rules whose left sides are multiples of the new one.
  };

  Partners partners_of(State newer) const {
    const DivisorTree& lefts = rules_.lefts();
    const Mask own = lefts.mask(newer);
    Dense left;
    fill_dense(left, letters_, lefts.word(newer));
    const auto older_end = std::ranges::lower_bound(live_, newer);
    Partners partners;
    std::vector<Quotient> least;
    Quotient next;
    // Single letters come first, since they rule out most others by their masks alone.
    Mask single = 0;
    for (const bool near : {true, false}) {
      for (auto at = older_end; at != live_.begin();) {
        const State older = *--at;
        const Mask beyond = lefts.mask(older) & ~own;
        if (((beyond & (beyond - 1)) == 0) != near || (beyond & single) != 0) continue;
        if ((lefts.mask(older) & own) == 0) continue;  // Coprime left sides always join.
        next.word.clear(), next.mask = 0, next.rule = older;
        for (const auto& [i, exponent] : lefts.word(older))
          if (exponent > left[i])
            next.word.emplace_back(i, exponent - left[i]), next.mask |= bit_of(i);
        if (next.word == lefts.word(older)) continue;
        const auto below =
            std::ranges::find_if(least, [&](auto& old) { return includes(next, old); });
        if (below != least.end()) {
          if (below != least.begin()) std::iter_swap(below, below - 1);
          continue;
        }
        std::erase_if(least, [&](const Quotient& old) { return includes(old, next); });
        least.push_back(next);
        if (letters_ <= 64 && next.word.size() == 1 && next.word[0].second == 1)
          single |= next.mask;
      }
    }
    const double degree = degree_of(left);
    for (const Quotient& quotient : least) {
      double added = 0;
      for (const auto& [letter, exponent] : quotient.word)
        added += 1.0 * grading_[letter] * exponent;
      partners.pairs.push_back({degree + added, newer, quotient.rule});
    }
    for (const State older : std::span(live_.begin(), older_end))
      if ((own & ~lefts.mask(older)) == 0 &&
          std::ranges::all_of(lefts.word(newer), [&](const auto& factor) {
            const auto at = std::ranges::lower_bound(lefts.word(older), factor);
            return at != lefts.word(older).end() && at->first == factor.first;
          }))
        partners.redundant.push_back(older);
    return partners;
  }

  void make_pairs() {
    std::vector<Partners> found(std::min<std::size_t>(rules_.size() - paired_, 256));
    const std::size_t work = found.size() * live_.size();
    in_parallel(found.size(), work < 20'000 ? 1 : threads_, [&](std::size_t i, auto, auto pace) {
      found[i] = partners_of(paired_ + i);
      pace(10 * live_.size());
    });
    work_ += 10 * work;
    for (const Partners& partners : found) {
      for (const Pair pair : partners.pairs) push(pair);
      for (const State rule : partners.redundant)
        if (!rules_.lefts().is_removed(rule)) rules_.remove(rule);
      if (!partners.redundant.empty())
        std::erase_if(live_, [&](State rule) { return rules_.lefts().is_removed(rule); });
      ++paired_;
    }
  }

  std::size_t letters_, threads_;
  SparseRelations relations_;
  TermOrder order_;
  Dense grading_;
  Proofs proofs_;
  Proofs* tracing_;
  BinomialRules rules_;
  std::vector<State> live_;  // The rules that have not been removed, in order.
  Vector<Pair> queue_;
  std::vector<Pair> batch_;
  std::size_t paired_ = 0, work_ = 0;
  bool sifted_ = false;
};

}  // namespace thue
