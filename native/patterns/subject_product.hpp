// A subject read in step with the automaton of a linear system: the graph that the searches for
// an irreducible instance walk.
//
// A node is a position of the subject and a set of facts. A plain fact is a state that the
// automaton can be in. While a repeated variable is first read, further facts record where its
// value leads from every state, so that later occurrences can replay it (this is Lemma 1 of
// Kucherov and Rusinowitch, without the determinisation). More facts never help to avoid a
// match, and each new fact follows from at most two old ones.
#pragma once

#include <array>
#include <optional>

#include "automata/gap_nfa.hpp"

namespace thue {

// Position 0 is the start.
struct Subject {
  enum Action { skip, read, read_any, begin_record, replay, replay_last };
  struct Move {
    Action action;
    int argument;  // The letter to read, or the record to use; -1 for none.
    State target;
    State cost;
  };
  std::vector<std::vector<Move>> moves;
  std::vector<bool> accepting;
};

using Fact = std::uint64_t;  // A state in the low half; a record and origin in the high half.
using Facts = std::vector<Fact>;
using Causes = std::array<State, 2>;  // Indices of earlier facts, or no_state.

// One way out of a node.
struct Choice {
  State move;
  Letter letter;
};

class SubjectProduct {
 public:
  SubjectProduct(const GapNfa& nfa, Subject subject) : nfa_(nfa), subject_(std::move(subject)) {
    look_ahead();
  }

  std::size_t positions() const { return subject_.moves.size(); }
  bool accepting(State position) const { return subject_.accepting[position]; }
  const Subject::Move& move(State position, Choice choice) const {
    return subject_.moves[position][choice.move];
  }
  Facts start() const { return {nfa_.start()}; }

  // Whether every way to finish the subject from here completes a match.
  bool doomed(State position, Fact fact) const {
    return fact < nfa_.size() && doomed_[position * nfa_.size() + fact];
  }

  // The choices at a node, less the letters that at once complete a match. `blockers` gets the
  // indices of facts that rule those letters out.
  void list_choices(State position, const Facts& facts, std::vector<Choice>& choices,
                    std::vector<State>& blockers) {
    for (State index = 0; index < subject_.moves[position].size(); ++index) {
      const Subject::Move& move = subject_.moves[position][index];
      if (move.action != Subject::read_any) {
        choices.push_back({index, move.argument});
        continue;
      }
      blocker_.assign(nfa_.letters(), no_state);
      for (State i = 0; i < facts.size() && facts[i] < nfa_.size(); ++i)
        for (const auto [letter, target] : nfa_.node(static_cast<State>(facts[i])).edges)
          if (blocker_[letter] == no_state && doomed(move.target, target)) blocker_[letter] = i;
      for (std::size_t letter = 0; letter < nfa_.letters(); ++letter) {
        if (blocker_[letter] != no_state) blockers.push_back(blocker_[letter]);
        else choices.push_back({index, static_cast<Letter>(letter)});
      }
    }
  }

  // The facts after a choice, sorted, with the causes of each.
  void follow(State position, const Facts& facts, Choice choice, Facts& next,
              std::vector<Causes>& causes) {
    derived_.clear();
    derive(move(position, choice), facts, choice.letter);
    std::ranges::sort(derived_, {}, [](const Derived& d) { return std::pair(d.fact, d.is_new); });
    next.clear();
    causes.clear();
    for (const Derived& derived : derived_) {
      if (!next.empty() && next.back() == derived.fact) continue;
      next.push_back(derived.fact);
      causes.push_back(derived.causes);
    }
  }

 private:
  struct Derived {
    Fact fact;
    bool is_new;  // A fact that merely persists is blamed on itself, which keeps blame old.
    Causes causes;
  };

  Fact recorded(int record, Fact origin) const {
    return Fact{next_number((record + 1) * nfa_.size() + origin)} << 32;
  }
  bool in_record(Fact fact, int record) const {
    return record >= 0 && (fact >> 32) / nfa_.size() == static_cast<Fact>(record + 1);
  }

  void derive(const Subject::Move& move, const Facts& facts, Letter letter) {
    const int record = move.action == Subject::read ? -1 : move.argument;
    const bool reads = move.action == Subject::read || move.action == Subject::read_any;
    const bool replays = move.action == Subject::replay || move.action == Subject::replay_last;
    for (State i = 0; i < facts.size(); ++i) {
      const Fact fact = facts[i];
      const bool plain = fact < nfa_.size(), used = !plain && in_record(fact, record);
      if (reads && (plain || used)) {
        const auto state = static_cast<State>(fact);
        nfa_.step(state, letter, [&](State to) {
          derived_.push_back({fact - state + to, to != state, {i, no_state}});
        });
      } else if (replays && plain) {
        const Fact origin = recorded(record, fact);
        auto j = static_cast<State>(std::ranges::lower_bound(facts, origin) - facts.begin());
        for (; j < facts.size() && facts[j] >> 32 == origin >> 32; ++j)
          derived_.push_back({facts[j] - origin, facts[j] - origin != fact, {i, j}});
      } else if (!(used && move.action == Subject::replay_last)) {
        derived_.push_back({fact, false, {i, no_state}});
      }
    }
    if (move.action == Subject::begin_record)
      for (State state = 0; state < nfa_.size(); ++state)
        derived_.push_back({recorded(record, state) + state, true, {no_state, no_state}});
  }

  // The greatest set of doomed (position, state) pairs that justifies itself. Greatest, because
  // a path that loops for ever spells no instance.
  void look_ahead() {
    const std::size_t states = nfa_.size();
    grow(doomed_, positions() * states, true);
    for (bool changed = true; changed;) {
      changed = false;
      for (auto position = static_cast<State>(positions()); position-- > 0;) {
        for (State state = 0; state < states; ++state) {
          if (state == nfa_.matched() || !doomed(position, state)) continue;
          const auto stays = [&](const auto& move) { return stays_doomed(state, move); };
          if (!accepting(position) && std::ranges::all_of(subject_.moves[position], stays))
            continue;
          doomed_[position * states + state] = false;
          changed = true;
        }
        tick(states * (1 + subject_.moves[position].size()));
      }
    }
  }

  bool stays_doomed(State state, const Subject::Move& move) const {
    bool found = false;
    const auto check = [&](State to) { found |= doomed(move.target, to); };
    if (move.action == Subject::read) nfa_.step(state, move.argument, check);
    else if (move.action == Subject::read_any) nfa_.step(state, /*a letter of no edge*/ -1, check);
    else if (move.action == Subject::skip || move.action == Subject::begin_record) check(state);
    else if (nfa_.node(state).loops) check(state);
    return found;
  }

  const GapNfa& nfa_;
  Subject subject_;
  Vector<bool> doomed_;
  std::vector<State> blocker_;
  Vector<Derived> derived_;
};

// How a search ended. Without a path, `exhausted` says that there is none.
struct SearchResult {
  std::optional<std::vector<Choice>> path;
  bool exhausted = false;
};

}  // namespace thue
