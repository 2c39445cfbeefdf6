// The rules of a completion, with their index. New rules take effect when the set is next tidied,
// which also removes the rules that they make redundant, and reduces every right side.
#pragma once

#include "strings/lemmas.hpp"
#include "strings/rewriter.hpp"

namespace thue {

class RuleSet {
 public:
  enum class Turn : std::uint8_t { none, waiting, taken };
  struct Rule : Equation {
    State done = 0;  // Its overlaps are known up to this length.
    Turn turn = Turn::none;
    bool removed = false;
  };

  RuleSet(std::size_t letters, Lemmas& lemmas) : lemmas_(lemmas), index_(letters) {}

  // While the set is tidy, these are numbered as in the index.
  Vector<Rule>& rules() { return rules_; }
  const RuleIndex& index() const { return index_; }
  bool is_tidy() const { return indexed_ && tidied_ == rules_.size(); }
  std::size_t size() const { return size_; }
  std::size_t letters() const { return letters_; }

  std::size_t work() const { return work_; }
  void spend(std::size_t work) {
    work_ += work;
    tick(work);
  }

  void add(const Equation& rule) {
    rules_.push_back({rule});
    indexed_ = false;
    ++size_;
  }

  // `give_back` gets each removed rule. A right side that would outgrow `longest` stays as it is.
  template <class GiveBack>
  void tidy(std::size_t longest, GiveBack give_back) {
    if (!indexed_) rebuild();
    for (; tidied_ < rules_.size(); ++tidied_) {
      Rule& rule = rules_[tidied_];
      if (index_.leaf(tidied_) == no_state) {
        give_back(rule);
        rule.removed = true;
        --size_;
        continue;
      }
      word_ = rule.right;
      steps_.assign(1, {rule.reason, 0});
      if (reduce(word_, longest, steps_) && word_ != rule.right) {
        rule.reason = lemmas_.add(rule.left, steps_);
        rule.right = word_;
      }
      letters_ += rule.size();
    }
  }

  // Gives up if the word outgrows `longest`. Appends to `steps` if proofs are wanted.
  bool reduce(Word& word, std::size_t longest, Lemmas::Steps& steps) {
    std::size_t work = word.size() + 8;
    const bool traced = lemmas_.wanted();
    const bool reduced = rewriter_.reduce(word, [&](auto rule, WordView before, WordView after) {
      if (traced) steps.emplace_back(rule.reason(), before.size());
      if ((work += 4 + rule.right().size()) > 4096) spend(std::exchange(work, 0));
      return before.size() + after.size() <= longest;
    });
    spend(work);
    return reduced;
  }

 private:
  void rebuild() {
    const auto is_removed = [](const Rule& rule) { return rule.removed; };
    const auto by_left = [](const Rule& a, const Rule& b) { return a.left < b.left; };
    sorted_ -= std::erase_if(rules_, is_removed);
    std::stable_sort(rules_.begin() + sorted_, rules_.end(), by_left);
    std::inplace_merge(rules_.begin(), rules_.begin() + sorted_, rules_.end(), by_left);
    sorted_ = rules_.size();
    index_.build(rules_);
    work_ += 16 * index_.nodes().size();
    indexed_ = true;
    tidied_ = letters_ = 0;
  }

  Lemmas& lemmas_;
  RuleIndex index_;
  Rewriter rewriter_{index_};
  Vector<Rule> rules_;
  std::size_t sorted_ = 0, tidied_ = 0, size_ = 0, letters_ = 0, work_ = 0;
  bool indexed_ = false;
  Word word_;
  Lemmas::Steps steps_;
};

}  // namespace thue
