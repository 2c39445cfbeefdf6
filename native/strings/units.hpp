// What is known about invertible letters, and the shorter equations that it gives at once.
// Completion would find each of them itself, a letter at a time.
#pragma once

#include <map>
#include <optional>

#include "strings/lemmas.hpp"
#include "strings/word_order.hpp"

namespace thue {

class Units {
 public:
  Units(std::size_t letters, const WordOrder& order, Lemmas& lemmas)
      : order_(order), lemmas_(lemmas), ending_(letters), beginning_(letters) {}

  // Notes a rule, if it says that a word equals 1.
  void learn(const Equation& rule) {
    if (!rule.right.empty() || rule.left.empty()) return;
    for (auto* known : {&ending_[rule.left.back()], &beginning_[rule.left.front()]})
      if (!*known || rule.left.size() < (*known)->left.size()) *known = rule;
  }

  // From a u = a v and w a = 1 follows u = v; likewise at the other end.
  void cancel(Equation& equation) {
    auto& [left, right, reason] = equation;
    std::size_t front = 0;
    for (; front < std::min(left.size(), right.size()); ++front) {
      const auto& one = ending_[left[front]];
      if (left[front] != right[front] || !one) break;
      const auto before = static_cast<State>(one->left.size() - 1);
      reason = lemmas_.add(WordView(left).subspan(front + 1),
                           {{one->reason ^ 1, 0}, {reason, before}, {one->reason, 0}});
    }
    left.erase(left.begin(), left.begin() + front);
    right.erase(right.begin(), right.begin() + front);
    while (!left.empty() && !right.empty() && left.back() == right.back()) {
      const auto& one = beginning_[left.back()];
      if (!one) break;
      left.pop_back();
      right.pop_back();
      reason = lemmas_.add(
          left, {{one->reason ^ 1, left.size()}, {reason, 0}, {one->reason, right.size()}});
    }
  }

  // From u a = v and a b = 1 follows u = v b, a better rule as long as u stays greater.
  void balance(Equation& rule) {
    for (const bool at_back : {true, false}) {
      for (std::size_t count = 1; count > 0;)
        count = move(rule, count, at_back) ? 2 * count : count / 2;
    }
  }

 private:
  // Moves `count` letters from one end of the left side, if they allow it.
  bool move(Equation& rule, std::size_t count, bool at_back) {
    const WordView left = rule.left;
    if (count >= left.size()) return false;
    const WordView kept = at_back ? left.first(left.size() - count) : left.subspan(count);
    const auto one = [&](std::size_t i) -> const std::optional<Equation>& {
      return at_back ? beginning_[left[left.size() - 1 - i]] : ending_[left[i]];
    };
    right_.assign(rule.right.size() + count, 0);
    std::ranges::copy(rule.right, right_.begin() + (at_back ? 0 : count));
    for (std::size_t i = 0; i < count; ++i) {
      if (!one(i) || one(i)->left.size() != 2) return false;
      right_[at_back ? rule.right.size() + i : count - 1 - i] = one(i)->left[at_back];
    }
    if (!order_.less(right_, kept)) return false;
    if (lemmas_.wanted()) {
      Lemmas::Steps steps;
      for (std::size_t i = 0; i < count; ++i)
        steps.emplace_back(one(count - 1 - i)->reason ^ 1, at_back ? kept.size() + i : i);
      steps.emplace_back(rule.reason, at_back ? 0 : count);
      rule.reason = lemmas_.add(kept, steps);
    }
    rule.left = Word(kept.begin(), kept.end());
    rule.right = right_;
    return true;
  }

  const WordOrder& order_;
  Lemmas& lemmas_;
  // For each letter, the shortest known word equal to 1 that ends or begins with it.
  std::vector<std::optional<Equation>> ending_, beginning_;
  Word right_;
};

}  // namespace thue
