// Decides whether a SubjectProduct has an irreducible instance, depth-first.
//
// When every choice at a node has failed, the search keeps only the facts to blame: the node's
// core. A later node at that position that includes the core fails too. As with clause learning
// in a SAT solver, a core skips over all the earlier choices that had no part in the failure.
//
// A node that includes one on the current path is also dropped. If the search ends empty-handed,
// every choice leads from a core to a doomed fact or to a superset of a core, and no core is at
// an accepting position: an invariant which shows that there is no irreducible instance.
#pragma once

#include "patterns/subject_product.hpp"
#include "support/set_trie.hpp"

namespace thue {

class LearningSearch {
 public:
  explicit LearningSearch(SubjectProduct& product)
      : product_(product), cores_(product.positions()), deepest_(product.positions(), no_state) {}

  // Gives up after about `effort` steps.
  SearchResult run(std::size_t effort) {
    next_ = product_.start();
    if (product_.doomed(0, next_[0])) return {std::nullopt, true};
    enter(0);
    for (std::size_t spent = 0; !path_.empty(); spent += work_, tick(std::exchange(work_, 0))) {
      if (spent > effort) return {};
      Frame& frame = path_.back();
      if (product_.accepting(frame.position)) return {choices_made()};
      if (frame.tried == frame.choices.size()) leave();
      else try_choice(frame, frame.choices[frame.tried++]);
    }
    return {std::nullopt, true};
  }

 private:
  struct Frame {
    State position, previous_here;
    Facts facts;
    std::vector<Causes> causes;  // In the parent's facts.
    std::vector<Choice> choices;
    std::size_t tried = 0;
    std::vector<State> blamed;
    std::vector<std::vector<Causes>> loops;  // The causes of these facts along each self-loop.
  };

  void enter(State position) {
    Frame& frame = path_.emplace_back();
    frame.position = position;
    frame.previous_here = std::exchange(deepest_[position], next_number(path_.size() - 1));
    frame.facts = next_;
    frame.causes = causes_;
    product_.list_choices(position, frame.facts, frame.choices, frame.blamed);
  }

  void try_choice(Frame& frame, Choice choice) {
    const State target = product_.move(frame.position, choice).target;
    product_.follow(frame.position, frame.facts, choice, next_, causes_);
    work_ += 1 + 4 * next_.size();
    for (State i = 0; i < next_.size(); ++i)
      if (product_.doomed(target, next_[i])) return blame(frame, causes_[i]);
    if (!cores_[target].find_subset(next_, found_, work_)) {
      const State ancestor = included_ancestor(target);
      if (ancestor == no_state) return enter(target);
      if (&path_[ancestor] == &frame) {
        auto& loop = frame.loops.emplace_back();
        for (const State i : found_) loop.push_back(causes_[i]);
        return;
      }
    }
    for (const State i : found_) blame(frame, causes_[i]);
  }

  // A node on the path whose facts are all among the next ones; `found_` gets their indices there.
  State included_ancestor(State position) {
    for (State at = deepest_[position]; at != no_state; at = path_[at].previous_here) {
      found_.clear();
      auto from = next_.begin();
      for (const Fact fact : path_[at].facts) {
        from = std::lower_bound(from, next_.end(), fact);
        ++work_;
        if (from == next_.end() || *from != fact) break;
        found_.push_back(static_cast<State>(from - next_.begin()));
      }
      if (found_.size() == path_[at].facts.size()) return at;
    }
    return no_state;
  }

  void leave() {
    Frame& frame = path_.back();
    // Along a self-loop the core must bring itself about, so its causes there join it.
    std::vector<bool> in_core(frame.facts.size());
    while (!frame.blamed.empty()) {
      const State i = frame.blamed.back();
      frame.blamed.pop_back();
      if (in_core[i]) continue;
      in_core[i] = true;
      for (const auto& loop : frame.loops) blame(frame, loop[i]);
    }
    Facts core;
    for (State i = 0; i < in_core.size(); ++i) {
      if (!in_core[i]) continue;
      core.push_back(frame.facts[i]);
      if (path_.size() > 1) blame(path_[path_.size() - 2], frame.causes[i]);
    }
    cores_[frame.position].insert(core);
    deepest_[frame.position] = frame.previous_here;
    work_ += in_core.size();
    path_.pop_back();
  }

  static void blame(Frame& frame, Causes causes) {
    for (const State cause : causes)
      if (cause != no_state) frame.blamed.push_back(cause);
  }

  std::vector<Choice> choices_made() const {
    std::vector<Choice> choices;
    for (std::size_t i = 0; i + 1 < path_.size(); ++i)
      choices.push_back(path_[i].choices[path_[i].tried - 1]);
    return choices;
  }

  SubjectProduct& product_;
  Vector<SetTrie> cores_;
  Vector<State> deepest_;  // For each position, its last frame on the path.
  Vector<Frame> path_;
  Facts next_;
  std::vector<Causes> causes_;
  std::vector<State> found_;
  std::size_t work_ = 0;
};

}  // namespace thue
