// Coset enumeration for a monoid, in the style of Haselgrove, Leech and Trotter: at each node in
// turn, add nodes until both sides of every relation can be followed, and merge their ends. This
// ends exactly if the monoid is finite. Whenever the graph has doubled, a look-ahead applies the
// relations at the later nodes too, without adding any.
//
// A limit may unwind any call. The object is then still consistent, and goes on where it was.
#pragma once

#include "strings/cayley_graph.hpp"
#include "strings/coset_table.hpp"

namespace thue {

class ToddCoxeter {
 public:
  // `inverses` has each letter's two-sided inverse, or -1. Their relations are implied.
  ToddCoxeter(Relations relations, Word inverses, std::size_t first_look_ahead)
      : relations_(std::move(relations)),
        inverses_(std::move(inverses)),
        table_(inverses_.size()),
        look_ahead_at_(first_look_ahead) {
    const auto size = [](const auto& r) { return r.first.size() + r.second.size(); };
    std::ranges::stable_sort(relations_, {}, size);
  }

  // Works for about `effort` steps. Returns whether the graph is complete.
  bool run(std::size_t effort) {
    const std::size_t until = work_ + effort;
    for (work_ += table_.settle(); done_ < table_.size() && work_ < until;) {
      const std::size_t before = work_;
      advance();
      tick(work_ - before);
    }
    return done_ == table_.size();
  }

  std::size_t size() const { return table_.live(); }
  std::size_t bytes() const { return table_.bytes(); }

  // Only once the graph is complete.
  CayleyGraph graph() {
    table_.settle();
    table_.compact(done_);
    table_.settle();
    auto edges = filled<State>(table_.size() * inverses_.size());
    for (std::size_t i = 0; i < edges.size(); ++i, tick())
      edges[i] = table_.follow(i / inverses_.size(), i % inverses_.size());
    return {inverses_.size(), table_.size(), std::move(edges)};
  }

 private:
  void advance() {
    if (looked_ < table_.size()) {
      if (visit(looked_, false) && ++looked_ == table_.size()) {
        looked_ = no_state;
        look_ahead_at_ = std::max(look_ahead_at_, 2 * table_.live());
      }
    } else if (relation_ == 0 && table_.size() > 2 * table_.live() + look_ahead_at_ / 8) {
      work_ += table_.bytes() / 8;
      table_.compact(done_);
      table_.settle();
    } else if (relation_ == 0 && table_.live() > look_ahead_at_) {
      looked_ = done_;
    } else if (visit(done_, true)) {
      for (std::size_t letter = 0; letter < inverses_.size() && table_.is_live(done_); ++letter)
        if (table_.follow(done_, letter) == no_state) link(done_, letter, table_.add());
      ++done_;
    }
  }

  // Applies the relations at a node. Returns false if it paused among them.
  bool visit(State node, bool adding) {
    const std::size_t pause = ++work_ + 100'000;
    for (; relation_ < relations_.size() && table_.is_live(node); ++relation_) {
      if (work_ > pause) return false;
      const auto& [left, right] = relations_[relation_];
      work_ += 4 + left.size() + right.size();
      apply({node, left}, {node, right}, adding);
      work_ += table_.settle();
    }
    relation_ = 0;
    return true;
  }

  // What is left of a side, and the node that it starts from.
  struct Path {
    State node;
    WordView rest;
  };

  void walk(Path& path) {
    for (; !path.rest.empty(); path.rest = path.rest.subspan(1)) {
      const State next = table_.follow(path.node, path.rest[0]);
      if (next == no_state) return;
      path.node = next;
    }
  }

  void extend(Path& path) {
    link(path.node, path.rest[0], table_.add());
    walk(path);
  }

  void apply(Path open, Path closed, bool adding) {
    walk(open);
    walk(closed);
    if (open.rest.size() < closed.rest.size()) std::swap(open, closed);
    if (!closed.rest.empty()) {
      if (!adding) return;
      while (!closed.rest.empty()) extend(closed);
      walk(open);
    }
    for (State end = closed.node;; extend(open)) {
      // Invertible letters can be followed backwards from the end.
      for (; !open.rest.empty(); open.rest = open.rest.first(open.rest.size() - 1)) {
        const Letter inverse = inverses_[open.rest.back()];
        const State before = inverse < 0 ? no_state : table_.follow(end, inverse);
        if (before == no_state) break;
        end = before;
      }
      if (open.rest.empty()) return table_.identify(open.node, end);
      if (open.rest.size() == 1) return link(open.node, open.rest[0], end);
      if (!adding) return;
    }
  }

  // No limit can fall between the two edges: outside `settle` there is room for coincidences.
  void link(State node, Letter letter, State target) {
    if (inverses_[letter] >= 0) table_.link(target, inverses_[letter], node);
    table_.link(node, letter, target);
  }

  Relations relations_;
  Word inverses_;
  CosetTable table_;
  State done_ = 0, looked_ = no_state;
  std::size_t relation_ = 0, work_ = 0, look_ahead_at_;
};

}  // namespace thue
