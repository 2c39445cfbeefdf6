// The minimal words from which a multiple of some word can be reached. From each one found, a step
// backwards gives the least word that leads to a multiple of it; by Dickson's lemma this ends.
#pragma once

#include "commutative/buchberger.hpp"

namespace thue {

class Covering {
 public:
  // With a `start`, words near it come first, and the search ends at one that divides it.
  Covering(std::size_t letters, const SparseRelations& relations, const Dense& word,
           std::optional<Dense> start)
      : letters_(letters), start_(std::move(start)), moves_with_(letters) {
    Dense left, right;
    for (State i = 0; i < relations.size(); ++i, tick(letters)) {
      fill_dense(left, letters, relations[i].first),
          fill_dense(right, letters, relations[i].second);
      moves_.emplace_back(left, right, 2 * i), moves_.emplace_back(right, left, 2 * i + 1);
    }
    for (State move = 0; move < moves_.size(); ++move)
      for (const auto& [letter, gain] : moves_[move].change)
        if (gain < 0) moves_with_[letter].push_back(move);
    reach(word, {no_state, 0});
  }

  // Works for about `effort` steps. Returns whether it has ended. A limit spoils the object.
  bool run(std::size_t effort) {
    Dense word, next;
    for (const std::size_t until = work_ + effort; !queue_.empty() && !goal_ && work_ < until;) {
      std::ranges::pop_heap(queue_, std::greater());
      const State number = std::get<2>(queue_.back());
      queue_.pop_back();
      fill_dense(word, letters_, found_.word(number));
      if (!is_minimal(word)) continue;
      // Only a move that takes some letter of the word away can give a word that it does not
      // divide.
      for (const auto& [letter, exponent] : sparse(word)) {
        for (const State move : moves_with_[letter]) {
          next = word;
          for (const auto& [i, needed] : moves_[move].left) next[i] = std::max(next[i], needed);
          moves_[move].apply(next);
          reach(next, {number, moves_[move].reason ^ 1});
        }
      }
    }
    return queue_.empty() || goal_;
  }

  std::size_t size() const { return found_.size(); }

  std::vector<Sparse> minimal() {
    std::vector<Sparse> words;
    Dense word;
    for (State number = 0; number < size(); ++number) {
      fill_dense(word, letters_, found_.word(number));
      if (is_minimal(word)) words.push_back(found_.word(number));
    }
    return words;
  }

  // From the start to a multiple of the word.
  std::optional<Proofs::Steps> path() const {
    if (!goal_) return {};
    Proofs::Steps steps;
    for (State at = *goal_; origins_[at].first != no_state; at = origins_[at].first)
      steps.emplace_back(origins_[at].second, 1);
    return steps;
  }

 private:
  bool is_covered(const Dense& word) {
    work_ += 100 + letters_;
    tick(100 + letters_);
    return found_.find(word, mask_of(word)) != no_state;
  }

  bool is_minimal(Dense& word) {
    for (Exponent& exponent : word) {
      if (exponent == 0) continue;
      --exponent;
      const bool covered = is_covered(word);
      ++exponent;
      if (covered) return false;
    }
    return true;
  }

  void reach(const Dense& word, std::pair<State, Reason> origin) {
    if (goal_ || is_covered(word)) return;
    double lacking = 0;
    for (std::size_t i = 0; start_ && i < letters_; ++i)
      lacking += std::max<Exponent>(0, word[i] - (*start_)[i]);
    if (start_ && lacking == 0) goal_ = size();
    queue_.emplace_back(lacking, std::accumulate(word.begin(), word.end(), 0.0), size());
    std::ranges::push_heap(queue_, std::greater());
    origins_.push_back(origin);
    found_.add(sparse(word));
  }

  std::size_t letters_, work_ = 0;
  std::optional<Dense> start_;
  std::vector<Binomial> moves_;
  std::vector<std::vector<State>> moves_with_;
  DivisorTree found_;
  Vector<std::pair<State, Reason>> origins_;
  Vector<std::tuple<double, double, State>> queue_;
  std::optional<State> goal_;
};

}  // namespace thue
