// A complete deterministic automaton with start state 0. Subclasses find their states on demand,
// so an algorithm pays only for the part that it visits.
//
// Every automaton here accepts the reducible words of some system, so that an accepting state
// leads to accepting states only. One that was stopped by a limit must be discarded.
#pragma once

#include <algorithm>
#include <utility>

#include "support/limits.hpp"
#include "support/words.hpp"

namespace thue {

class Dfa {
 public:
  explicit Dfa(std::size_t letters) : letters_(letters) {}
  Dfa(std::size_t letters, Vector<State> table, Vector<std::uint8_t> accepting)
      : letters_(letters), table_(std::move(table)), accepting_(std::move(accepting)) {}
  Dfa(Dfa&&) = default;
  virtual ~Dfa() = default;

  std::size_t letters() const { return letters_; }
  std::size_t size() const { return accepting_.size(); }  // The states found so far.
  bool accepting(State state) const { return accepting_[state]; }

  // The state's successors, valid until another row is asked for.
  std::span<const State> row(State state) {
    if (letters_ > 0 && table_[state * letters_] == no_state) {
      targets_.assign(letters_, state);
      if (!accepting(state)) expand(state, targets_);
      std::ranges::copy(targets_, table_.begin() + state * letters_);
      tick(letters_);
    }
    return {table_.data() + state * letters_, letters_};
  }

  // Finds every state, in breadth-first order if none was visited before.
  void explore() {
    for (State state = 0; state < size(); ++state) row(state);
  }

  // The bare table, without what a subclass keeps to recognise its states.
  Dfa take_table() {
    explore();
    return {letters_, std::move(table_), std::move(accepting_)};
  }

  const Vector<State>& table() const { return table_; }
  const Vector<std::uint8_t>& accepting_flags() const { return accepting_; }

 protected:
  virtual void expand(State, std::span<State>) {}

  State add_state(bool accepting) {
    const State state = next_number(size());
    table_.insert(table_.end(), letters_, no_state);
    accepting_.push_back(accepting);
    return state;
  }

 private:
  std::size_t letters_;
  Vector<State> table_;
  Vector<std::uint8_t> accepting_;
  std::vector<State> targets_;
};

}  // namespace thue
