// Knuth-Bendix completion. The obvious version makes a rule of every critical pair that does not
// join, and drowns in long rules that short ones would have made needless. This one alternates:
//
//   - a round finds the critical pairs up to some length that earlier rounds have not covered;
//   - the smallest of the equations that wait become rules, a batch at a time.
//
// None of that has to be trusted. The rules are called complete only after a check in which every
// given relation and every prime critical pair joins. That is also why an equation may be dropped
// when it is too long: it will be found again.
//
// A limit may unwind any call. The object is then still consistent, and goes on where it was.
#pragma once

#include <unordered_set>

#include "strings/equation_pool.hpp"
#include "strings/overlaps.hpp"
#include "strings/rule_set.hpp"
#include "strings/units.hpp"

namespace thue {

struct Tactic {
  double reach;       // Before an equation becomes a rule, rounds cover this share of its size.
  std::size_t batch;  // A batch adds at least this fraction, 1 / batch, to the rules.
};

class KnuthBendix {
 public:
  KnuthBendix(std::size_t letters, Relations relations, WordOrder order, Tactic tactic,
              bool with_proofs)
      : relations_(as_equations(std::move(relations))),
        order_(std::move(order)),
        tactic_(tactic),
        lemmas_(relations_.size(), with_proofs),
        units_(letters, order_, lemmas_),
        rules_(letters, lemmas_) {
    for (Equation& relation : relations_) {
      if (relation.left.empty()) relation.flip();
      units_.learn(relation);
      longest_word_ = std::max(longest_word_, 2 * relation.size());
    }
  }
  KnuthBendix(const KnuthBendix&) = delete;

  // Works for about `effort` steps. Returns whether the rules are complete.
  bool run(std::size_t effort) {
    const std::size_t until = rules_.work() + effort;
    while (!complete_ && rules_.work() < until) advance(until);
    return complete_;
  }

  const Lemmas& lemmas() const { return lemmas_; }
  std::size_t rule_count() const { return rules_.size(); }
  std::size_t letter_count() const { return rules_.letters(); }

  // The rules, and with them the given relations that they do not yet join.
  Relations equivalent_system() {
    tidy();
    Relations system;
    for (const Rule& rule : rules_.rules())
      if (!rule.removed) system.emplace_back(rule.left, rule.right);
    for (const Equation& relation : relations_) {
      if (complete_ || join(relation.left, relation.right, longest_word_)) continue;
      system.emplace_back(relation.left, relation.right);
      auto& [left, right] = system.back();
      if (order_.less(left, right)) left.swap(right);
    }
    return system;
  }

  // If the rules so far join the two words, why they are equal.
  std::optional<Reason> join(Word left, Word right, std::size_t longest) {
    tidy();
    const Word start = left;
    Lemmas::Steps there, back;
    if (!rules_.reduce(left, longest, there) || !rules_.reduce(right, longest, back)) return {};
    if (left != right) return {};
    Lemmas::reverse(back);
    there.insert(there.end(), back.begin(), back.end());
    return lemmas_.add(start, there);
  }

 private:
  using Rule = RuleSet::Rule;
  using Turn = RuleSet::Turn;
  enum class Round { none, bounded, check };
  static constexpr std::size_t unbounded = no_state / 2;

  void advance(std::size_t until) {
    if (!rules_.is_tidy()) return tidy();
    if (starting_over_) return start_over();
    if (stale_.size() > 0) return refresh_pool(until);
    if (round_ == Round::check) return continue_round(until);
    if (round_ == Round::bounded) {
      // Equations smaller than the last rules are the sign of a collapse, which should not wait.
      if (found_ > 1000 + rules_.size() && pool_.least_size() < admitted_size_) return admit();
      return continue_round(until);
    }
    if (behind_) return open_round(Round::bounded);
    if (pool_.least_forgotten() < pool_.least_size() && pool_.size() > 0) {
      starting_over_ = true;
    } else if (pool_.size() > 0 && tactic_.reach * pool_.least_size() <= bound_) {
      admit();
    } else if (pool_.size() == 0 && (covers_every_overlap() || check_is_due())) {
      open_round(Round::check);
    } else {
      const std::size_t most = pool_.size() ? 1 + tactic_.reach * pool_.least_size() : unbounded;
      bound_ = std::min(most, bound_ + 1 + idle_rounds_ * (1 + bound_ / 32));
      ++idle_rounds_;
      behind_ = true;
    }
  }

  bool covers_every_overlap() {
    const auto covered = [&](const Rule& r) { return r.removed || 2 * r.left.size() <= bound_; };
    return std::ranges::all_of(rules_.rules(), covered);
  }

  // A check that fails is wasted, so checks may take only a share of the work.
  bool check_is_due() const { return idle_rounds_ >= 2 && 8 * check_work_ <= rules_.work(); }

  void start_over() {
    longest_word_ *= std::exchange(outgrown_, false) ? 2 : 1;
    pool_.begin_again();
    add_relations();
    for (Rule& rule : rules_.rules()) rule.done = 0;
    behind_ = true;
    starting_over_ = false;
  }

  void add_relations() {
    for (; relations_added_ < relations_.size(); ++relations_added_)
      consider(relations_[relations_added_]);
    relations_added_ = 0;
  }

  void consider(const Equation& known) {
    equation_ = known;
    if (simplify({{known.reason, 0}})) keep();
  }

  void keep() {
    ++found_;
    pool_.push(equation_, pool_room());
  }

  std::size_t pool_room() const { return 4'000'000 + 200 * rules_.size() + 4 * longest_word_; }

  // Reduces both sides of `equation_`, which `proof` joins. Returns whether anything is left.
  bool simplify(std::initializer_list<Lemmas::Step> proof) {
    const std::size_t size = equation_.size();
    steps_.clear();
    bool reduced = rules_.reduce(equation_.left, longest_word_, steps_);
    if (lemmas_.wanted()) {
      Lemmas::reverse(steps_);
      steps_.insert(steps_.end(), proof);
    }
    reduced = reduced && rules_.reduce(equation_.right, longest_word_, steps_);
    if (!reduced) {
      ++found_;
      outgrown_ = true;
      pool_.forget(std::max(size, longest_word_));
    }
    if (!reduced || equation_.left == equation_.right) return false;
    equation_.reason = steps_.size() == 1 ? steps_[0].first : lemmas_.add(equation_.left, steps_);
    units_.cancel(equation_);
    return true;
  }

  void tidy() {
    if (rules_.is_tidy()) return;
    prepared_ = false;
    const std::size_t before = rules_.size();
    rules_.tidy(longest_word_, [&](const Rule& rule) { consider(rule); });
    // While new rules survive, larger batches save rebuilding the index.
    const bool calm = 8 * (before - rules_.size()) <= admitted_;
    boost_ = calm ? std::min<std::size_t>(4, 2 * boost_) : 1;
    if (stale_.size() == 0 && rules_.work() - refreshed_at_ > 800 * pool_.size()) {
      std::swap(stale_, pool_);
      pool_.begin_again();
      pool_.forget(stale_.least_forgotten());
      refreshed_at_ = rules_.work();
    }
  }

  // A waiting equation may have become much smaller under the newer rules.
  void refresh_pool(std::size_t until) {
    for (; stale_.size() > 0 && rules_.work() < until; stale_.pop()) {
      stale_.peek(equation_);
      if (simplify({{equation_.reason, 0}})) pool_.push(equation_, pool_room());
    }
  }

  void admit() {
    const std::size_t quota = (128 + rules_.size()) * boost_ / tactic_.batch;
    std::size_t largest = bound_ / tactic_.reach + 1;
    std::unordered_set<std::size_t> seen;
    found_ = admitted_ = 0;
    while (admitted_ < quota && pool_.least_size() <= largest) {
      const std::size_t size = pool_.least_size();
      pool_.peek(equation_);
      const bool useful = simplify({{equation_.reason, 0}});
      pool_.pop();
      if (useful && equation_.size() > size) pool_.push(equation_, pool_room());
      if (!useful || equation_.size() > size) continue;
      if (order_.less(equation_.left, equation_.right)) equation_.flip();
      units_.balance(equation_);
      if (!seen.insert(hash(equation_)).second) continue;
      units_.learn(equation_);
      rules_.add(equation_);
      if (admitted_++ == 0) largest = std::min(largest, size + size / 4 + 1);
      admitted_size_ = size;
      idle_rounds_ = 0;
      behind_ = true;
    }
  }

  static std::size_t hash(const Equation& equation) {
    std::size_t value = equation.left.size();
    for (const Word* side : {&equation.left, &equation.right})
      for (const Letter letter : *side) value = (value ^ value >> 29) * 0x9e3779b97f4a7c15 + letter;
    return value;
  }

  void open_round(Round kind) {
    found_ = 0;
    for (Rule& rule : rules_.rules()) rule.turn = rule.removed ? Turn::none : Turn::waiting;
    round_ = kind;
    prepared_ = behind_ = false;
  }

  void continue_round(std::size_t until) {
    const bool checking = round_ == Round::check;
    auto& rules = rules_.rules();
    if (!prepared_) {
      if (checking) add_relations();
      overlaps_.prepare([&](State number) {
        return rules[number].turn == Turn::none ? no_state : checking ? 0 : rules[number].done;
      });
      prepared_ = true;
      cursor_ = 0;
    }
    const std::size_t began = rules_.work(), pause = std::min(until, began + 100'000);
    for (; cursor_ < rules.size() && rules_.work() < pause && !(checking && found_); ++cursor_) {
      if (rules[cursor_].turn != Turn::waiting || rules[cursor_].removed) continue;
      const auto visit = [&](auto first, auto second, std::size_t at) {
        if (!(checking && found_ > 0)) resolve(first, second, at);
      };
      const State leaf = rules_.index().leaf(cursor_);
      rules_.spend(4 + 2 * overlaps_.of_leaf(leaf, checking ? unbounded : bound_, visit));
      rules[cursor_].turn = Turn::taken;
    }
    if (checking) check_work_ += rules_.work() - began;
    if (cursor_ == rules.size() || (checking && found_ > 0)) close_round();
  }

  void resolve(RuleIndex::Rule first, RuleIndex::Rule second, std::size_t at) {
    const auto concatenate = [](Word& word, WordView front, WordView back) {
      word.assign(front.begin(), front.end());
      word.insert(word.end(), back.begin(), back.end());
    };
    concatenate(equation_.left, first.right(), second.left().subspan(first.left_size() - at));
    concatenate(equation_.right, first.left().first(at), second.right());
    if (simplify({{first.reason() ^ 1, 0}, {second.reason(), at}})) keep();
  }

  void close_round() {
    if (round_ == Round::check) {
      if (found_ == 0) reduce_right_sides();
      complete_ = found_ == 0;
      starting_over_ = pool_.least_forgotten() != EquationPool::nothing;
    }
    for (Rule& rule : rules_.rules()) {
      if (round_ == Round::bounded && rule.turn == Turn::taken) rule.done = bound_;
      rule.turn = Turn::none;
    }
    round_ = Round::none;
  }

  // Tidying may have left a long one unreduced.
  void reduce_right_sides() {
    for (Rule& rule : rules_.rules()) {
      steps_.clear();
      if (!rule.removed) rules_.reduce(rule.right, unbounded, steps_);
    }
  }

  std::vector<Equation> relations_;
  WordOrder order_;
  Tactic tactic_;
  Lemmas lemmas_;
  Units units_;
  RuleSet rules_;
  Overlaps overlaps_{rules_.index()};
  EquationPool pool_, stale_;
  Equation equation_;
  Lemmas::Steps steps_;

  Round round_ = Round::none;
  std::size_t bound_ = 1;  // On the length of overlaps.
  std::size_t longest_word_ = 256;
  std::size_t found_ = 0;  // Equations that did not join, since the last round or batch began.
  std::size_t cursor_ = 0, relations_added_ = 0, idle_rounds_ = 0, check_work_ = 0;
  std::size_t admitted_ = 0, admitted_size_ = 0, boost_ = 1, refreshed_at_ = 0;
  bool behind_ = false;  // Some rules have not had a round with the present bound.
  bool starting_over_ = true, prepared_ = false, outgrown_ = false, complete_ = false;
};

}  // namespace thue
