// A nondeterministic automaton for the words that contain one of some linear patterns.
//
// Patterns share their common beginnings and their common ends. The only cycles are the loops
// on the states inside a gap, which once reached stay reached, whatever is read.
#pragma once

#include <algorithm>
#include <map>
#include <numeric>

#include "automata/gap_pattern.hpp"
#include "support/interner.hpp"

namespace thue {

class GapNfa {
 public:
  struct Edge {
    Letter letter;
    State target;
  };
  struct Node {
    std::vector<Edge> edges;    // Sorted by letter.
    State on_any = no_state;    // Leads into a gap on every letter.
    State for_free = no_state;  // Leads into a gap that may be empty.
    bool loops = false;
  };

  GapNfa(std::size_t letters, const std::vector<GapPattern>& patterns) : letters_(letters) {
    nodes_.resize(2);
    nodes_[matched_].loops = nodes_[start_].loops = true;
    std::map<std::pair<State, Letter>, State> children;
    for (const GapPattern& pattern : patterns) add(pattern, children);
    for (const auto& [key, child] : children) {
      Node& node = nodes_[key.first];
      if (key.second == any_letter) node.on_any = child;
      else if (key.second == no_letter) node.for_free = child;
      else node.edges.push_back({key.second, child});
    }
    merge_equal_ends();
  }

  std::size_t letters() const { return letters_; }
  std::size_t size() const { return nodes_.size(); }
  State start() const { return start_; }
  State matched() const { return matched_; }
  const Node& node(State state) const { return nodes_[state]; }

  // Visits a state that was just reached, and the gap that it enters without reading.
  template <class Visit>
  void arrive(State state, Visit visit) const {
    visit(state);
    if (nodes_[state].for_free != no_state) visit(nodes_[state].for_free);
  }

  template <class Visit>
  void step(State state, Letter letter, Visit visit) const {
    const Node& from = nodes_[state];
    if (from.loops) visit(state);
    if (from.on_any != no_state) visit(from.on_any);
    const auto edge = std::ranges::lower_bound(from.edges, letter, {}, &Edge::letter);
    if (edge != from.edges.end() && edge->letter == letter) arrive(edge->target, visit);
  }

  // The successors of a set of states, sorted.
  void step(std::span<const State> states, Letter letter, std::vector<State>& next) const {
    next.clear();
    for (const State state : states) step(state, letter, [&](State to) { next.push_back(to); });
    std::ranges::sort(next);
    next.erase(std::unique(next.begin(), next.end()), next.end());
  }

  bool accepts(const Word& word) const {
    std::vector<State> states{start_}, next;
    for (const Letter letter : word) {
      if (std::ranges::binary_search(states, matched_)) break;
      step(states, letter, next);
      states.swap(next);
      tick(states.size());
    }
    return std::ranges::binary_search(states, matched_);
  }

 private:
  static constexpr Letter any_letter = -1, no_letter = -2;

  void add(const GapPattern& pattern, std::map<std::pair<State, Letter>, State>& children) {
    Word labels;
    for (const auto& [gap, keyword] : pattern) {
      if (gap == 0 && !labels.empty()) labels.push_back(no_letter);
      labels.insert(labels.end(), gap, any_letter);
      labels.insert(labels.end(), keyword.begin(), keyword.end());
    }
    if (labels.empty()) start_ = matched_;
    State state = start_;
    for (std::size_t i = 0; i < labels.size() && state != matched_; ++i, tick(16)) {
      State& child = children.try_emplace({state, labels[i]}, no_state).first->second;
      if (i + 1 == labels.size()) {
        child = matched_;
      } else if (child == no_state) {
        child = next_number(nodes_.size());
        nodes_.emplace_back().loops = labels[i] < 0;
      }
      state = child;
    }
  }

  // Merges states with the same future. Looping states get the highest numbers, so a sorted set
  // starts with its short-lived states, which tell sets apart soonest.
  void merge_equal_ends() {
    Interner futures;
    Vector<State> kind(nodes_.size()), kept;
    std::vector<std::uint32_t> future;
    const auto classify = [&](State state) {
      const Node& node = nodes_[state];
      const auto kind_of = [&](State to) { return to == no_state ? 0 : kind[to] + 1; };
      future = {state == matched_, node.loops, kind_of(node.on_any), kind_of(node.for_free)};
      for (const auto [letter, target] : node.edges)
        future.insert(future.end(), {static_cast<std::uint32_t>(letter), kind[target]});
      const auto [number, is_new] = futures.intern(future);
      kind[state] = number;
      if (is_new) kept.push_back(state);
      tick(future.size());
    };
    classify(matched_);
    for (auto state = static_cast<State>(nodes_.size()); --state > 0;) classify(state);

    std::ranges::stable_partition(kept, [&](State state) { return !nodes_[state].loops; });
    Vector<State> number(kept.size());
    for (State i = 0; i < kept.size(); ++i) number[kind[kept[i]]] = i;
    const auto rename = [&](State& state) {
      if (state != no_state) state = number[kind[state]];
    };
    Vector<Node> merged;
    for (const State state : kept) {
      Node& node = merged.emplace_back(std::move(nodes_[state]));
      rename(node.on_any);
      rename(node.for_free);
      for (Edge& edge : node.edges) rename(edge.target);
    }
    rename(start_);
    rename(matched_);
    nodes_.swap(merged);
  }

  std::size_t letters_;
  Vector<Node> nodes_;
  State matched_ = 0, start_ = 1;
};

}  // namespace thue
