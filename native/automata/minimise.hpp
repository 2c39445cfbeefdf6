// The minimal automaton, by the partition refinement of Hopcroft, "An n log n algorithm for
// minimizing states in a finite automaton": split blocks of states by where a letter leads them,
// and go on only with the smaller half of each split.
#pragma once

#include <numeric>

#include "automata/dfa.hpp"

namespace thue {

// Each block is a range of `members_`, with its marked states at the front.
class Partition {
 public:
  explicit Partition(std::size_t states)
      : members_(filled<State>(states)), places_(filled<Place>(states)) {
    for (State state = 0; state < states; ++state) members_[state] = places_[state].index = state;
    blocks_.push_back({0, 0, static_cast<State>(states)});
  }

  std::size_t size() const { return blocks_.size(); }
  State block_of(State state) const { return places_[state].block; }
  std::span<const State> members(State block) const {
    return {members_.data() + blocks_[block].begin, members_.data() + blocks_[block].end};
  }

  // A state is marked at most once between two splits.
  void mark(State state) {
    Place& place = places_[state];
    Block& block = blocks_[place.block];
    if (block.end - block.begin == 1) return;
    if (block.unmarked == block.begin) touched_.push_back(place.block);
    const State displaced = members_[block.unmarked];
    members_[place.index] = displaced;
    places_[displaced].index = place.index;
    members_[place.index = block.unmarked++] = state;
  }

  // Separates marked states from the others. The smaller half of a block gets a new number.
  template <class OnNewBlock>
  void split(OnNewBlock on_new_block) {
    for (const State number : touched_) {
      const auto [begin, middle, end] = blocks_[number];
      blocks_[number].unmarked = begin;
      if (middle == end) continue;
      Block smaller{begin, begin, middle}, larger{middle, middle, end};
      if (middle - begin > end - middle) std::swap(smaller, larger);
      const auto added = static_cast<State>(size());
      blocks_[number] = larger;
      blocks_.push_back(smaller);
      for (const State state : members(added)) places_[state].block = added;
      on_new_block(added);
    }
    touched_.clear();
  }

 private:
  struct Block {
    State begin, unmarked, end;
  };
  struct Place {
    State index = 0, block = 0;
  };

  Vector<State> members_;
  Vector<Place> places_;
  Vector<Block> blocks_;
  Vector<State> touched_;
};

class Predecessors {
 public:
  explicit Predecessors(Dfa& dfa) : letters_(dfa.letters()) {
    const std::size_t edges = next_number(dfa.size() * letters_);
    grow(starts_, edges + 1);
    grow(sources_, edges);
    for_each_edge(dfa, [&](State, std::size_t slot) { ++starts_[slot]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for_each_edge(dfa, [&](State from, std::size_t slot) { sources_[--starts_[slot]] = from; });
  }

  std::span<const State> of(State state, std::size_t letter) const {
    const std::size_t slot = state * letters_ + letter;
    return {sources_.data() + starts_[slot], sources_.data() + starts_[slot + 1]};
  }

 private:
  template <class Visit>
  void for_each_edge(const Dfa& dfa, Visit visit) const {
    const State* target = dfa.table().data();
    for (State from = 0; from < dfa.size(); ++from, tick(letters_))
      for (std::size_t letter = 0; letter < letters_; ++letter)
        visit(from, *target++ * letters_ + letter);
  }

  std::size_t letters_;
  Vector<State> starts_, sources_;
};

inline Partition equivalent_states(Dfa& dfa) {
  const Predecessors predecessors(dfa);
  Partition partition(dfa.size());
  Vector<State> waiting, splitter;
  const auto wait = [&](State block) { waiting.push_back(block); };
  for (State state = 0; state < dfa.size(); ++state)
    if (dfa.accepting(state)) partition.mark(state);
  partition.split(wait);
  while (!waiting.empty()) {
    const auto members = partition.members(waiting.back());
    splitter.assign(members.begin(), members.end());
    waiting.pop_back();
    for (std::size_t letter = 0; letter < dfa.letters(); ++letter) {
      for (const State state : splitter) {
        const auto sources = predecessors.of(state, letter);
        for (const State source : sources) partition.mark(source);
        tick(1 + sources.size());
      }
      partition.split(wait);
    }
  }
  return partition;
}

// States are numbered breadth-first, so that equal languages give equal tables.
inline Dfa minimise(Dfa& dfa) {
  dfa.explore();
  const Partition partition = equivalent_states(dfa);
  auto numbers = filled(partition.size(), no_state);
  Vector<State> representatives{0}, table;
  Vector<std::uint8_t> accepting;
  table.reserve(partition.size() * dfa.letters());
  numbers[partition.block_of(0)] = 0;
  for (std::size_t done = 0; done < representatives.size(); ++done, tick(dfa.letters())) {
    accepting.push_back(dfa.accepting(representatives[done]));
    for (const State target : dfa.row(representatives[done])) {
      State& number = numbers[partition.block_of(target)];
      if (number == no_state) {
        number = static_cast<State>(representatives.size());
        representatives.push_back(target);
      }
      table.push_back(number);
    }
  }
  return {dfa.letters(), std::move(table), std::move(accepting)};
}

}  // namespace thue
