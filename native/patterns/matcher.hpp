// Finds instances of patterns, linear or not, as factors of a word.
//
// This is backtracking over the variables' values, shortest first. What keeps it from trying
// every combination: a variable that occurs once need not be retried at an end that has already
// failed under the same values of the repeated variables. Linear patterns therefore never retry.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "support/limits.hpp"
#include "support/words.hpp"

namespace thue {

class PatternMatcher {
 public:
  // Where each symbol of the pattern begins in the word, then where the last one ends.
  using Bounds = std::vector<std::size_t>;

  PatternMatcher(const Word& pattern, bool empty) : least_(empty ? 0 : 1) {
    std::map<Letter, std::size_t> first;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      const Letter symbol = pattern[i];
      items_.push_back({symbol, symbol < 0 ? first.try_emplace(symbol, i).first->second : i, i});
      items_[items_[i].first].last = i;
    }
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      while (!open.empty() && items_[open.back()].last <= i) open.pop_back();
      if (!open.empty()) items_[i].depends_on = open.back();
      if (items_[i].last > i) open.push_back(i);
    }
    std::size_t rest = 0;
    for (auto item = items_.rbegin(); item != items_.rend(); ++item) {
      item->least_after = rest;
      rest += item->symbol < 0 ? least_ : 1;
    }
  }

  // The leftmost instance that starts before `start_limit`.
  bool find(WordView word, std::size_t start_limit) {
    start_limit = std::min(start_limit, word.size() + 1);
    bounds_.resize(items_.size() + 1);
    tries_.assign(items_.size(), {});
    for (std::size_t start = 0; start < start_limit; ++start) {
      const bool may_start = items_.empty() || items_[0].symbol < 0 ||
                             (start < word.size() && word[start] == items_[0].symbol);
      if (may_start && match_from(word, start)) return true;
    }
    tick(1 + start_limit);
    return false;
  }

  const Bounds& bounds() const { return bounds_; }

 private:
  static constexpr std::size_t none = static_cast<std::size_t>(-1);

  struct Item {
    Letter symbol;
    std::size_t first, last;        // The occurrences of its variable; `last` is kept on the first.
    std::size_t depends_on = none;  // The latest repeated variable that is needed again later.
    std::size_t least_after = 0;
  };
  struct Tries {
    std::uint64_t version = 0;  // Changes with the value.
    std::uint64_t failed_under = 0;
    std::size_t failed_from = none;
  };

  bool match_from(WordView word, std::size_t start) {
    choices_.clear();
    bounds_[0] = start;
    std::size_t work = 0;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      if (++work > 1024) tick(std::exchange(work, 0));
      if (consume(word, i, work)) continue;
      while (!choices_.empty() && !lengthen(word, choices_.back())) choices_.pop_back();
      if (choices_.empty()) return tick(work), false;
      i = choices_.back();
    }
    return true;
  }

  bool consume(WordView word, std::size_t i, std::size_t& work) {
    const Item& item = items_[i];
    const std::size_t at = bounds_[i];
    if (item.symbol >= 0) {
      bounds_[i + 1] = at + 1;
      return at < word.size() && word[at] == item.symbol;
    }
    if (item.first < i) {
      const auto value = word.subspan(bounds_[item.first], length(item.first));
      bounds_[i + 1] = at + value.size();
      if (bounds_[i + 1] > word.size()) return false;
      const auto differs = std::mismatch(value.begin(), value.end(), word.begin() + at).first;
      work += differs - value.begin();
      return differs == value.end();
    }
    const std::uint64_t context = item.depends_on == none ? 0 : tries_[item.depends_on].version;
    if (std::exchange(tries_[i].failed_under, context) != context) tries_[i].failed_from = none;
    if (!choose(word, i, at + least_)) return false;
    choices_.push_back(i);
    return true;
  }

  bool lengthen(WordView word, std::size_t i) {
    if (choose(word, i, bounds_[i + 1] + 1)) return true;
    if (items_[i].last == i) tries_[i].failed_from = bounds_[i] + least_;
    return false;
  }

  bool choose(WordView word, std::size_t i, std::size_t end) {
    const Item& item = items_[i];
    const std::size_t copy = item.last > i ? end - bounds_[i] - least_ : 0;
    if (end + item.least_after + copy > word.size() || end >= tries_[i].failed_from) return false;
    bounds_[i + 1] = end;
    tries_[i].version = ++versions_;
    return true;
  }

  std::size_t length(std::size_t i) const { return bounds_[i + 1] - bounds_[i]; }

  std::size_t least_;
  std::vector<Item> items_;
  std::vector<Tries> tries_;
  std::vector<std::size_t> choices_;
  Bounds bounds_;
  std::uint64_t versions_ = 0;
};

class Matcher {
 public:
  Matcher(const std::vector<Word>& patterns, bool empty) {
    for (const Word& pattern : patterns) {
      patterns_.emplace_back(pattern, empty);
      tick(pattern.size());
    }
  }

  // The instance that starts leftmost, of the first pattern that has one there.
  std::optional<std::pair<std::size_t, PatternMatcher::Bounds>> find(const Word& word) {
    std::optional<std::pair<std::size_t, PatternMatcher::Bounds>> best;
    std::size_t start_limit = word.size() + 1;
    for (std::size_t i = 0; i < patterns_.size() && start_limit > 0; ++i) {
      if (!patterns_[i].find(word, start_limit)) continue;
      best = {i, patterns_[i].bounds()};
      start_limit = best->second[0];
    }
    return best;
  }

  bool matches_prefix(WordView word) {
    return std::ranges::any_of(patterns_, [&](auto& pattern) { return pattern.find(word, 1); });
  }

 private:
  std::vector<PatternMatcher> patterns_;
};

}  // namespace thue
