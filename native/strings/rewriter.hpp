// Rewrites the redex that ends first, until there is none.
//
// The word lies in a buffer with a gap: before it the irreducible part, with the index's state
// after each letter, and behind it the part still to read. A step costs its right side's length.
#pragma once

#include "strings/rule_index.hpp"

namespace thue {

class Rewriter {
 public:
  explicit Rewriter(const RuleIndex& index) : index_(index) {}

  // After each step, `go_on(rule, before, after)` gets the word split where the step was made.
  // Returns whether a normal form was reached. If it throws, the word is unchanged.
  template <class GoOn>
  bool reduce(Word& word, GoOn go_on) {
    if (buffer_.size() < word.size()) enlarge(word.size(), 0);
    Letter *begin = buffer_.data(), *end = begin + buffer_.size();
    Letter *out = begin, *in = std::copy_backward(word.begin(), word.end(), end);
    State* states = states_.data();
    bool going = true;
    for (State state = 0; in != end && going;) {
      const Letter letter = *in++;
      state = index_.step(state, letter);
      if (!RuleIndex::is_match(state)) {
        *out++ = letter;
        states[out - begin] = state;
        continue;
      }
      const RuleIndex::Rule rule = index_.rule(state);
      const WordView right = rule.right();
      out -= rule.left_size() - 1;
      if (static_cast<std::size_t>(in - out) < right.size()) [[unlikely]] {
        const std::size_t before = out - begin, after = end - in;
        enlarge(before + after + right.size(), after);
        begin = buffer_.data(), end = begin + buffer_.size(), states = states_.data();
        out = begin + before, in = end - after;
      }
      for (std::size_t i = right.size(); i-- > 0;) *--in = right[i];
      state = states[out - begin];
      going = go_on(rule, WordView(begin, out), WordView(in, end));
    }
    word.assign(begin, out);
    word.insert(word.end(), in, end);
    return going;
  }

 private:
  void enlarge(std::size_t needed, std::size_t unread) {
    const std::size_t old_size = buffer_.size(), size = needed + needed / 2 + 64;
    states_.resize(size + 1);
    buffer_.resize(size);
    const auto old_end = buffer_.begin() + old_size;
    std::copy_backward(old_end - unread, old_end, buffer_.end());
  }

  const RuleIndex& index_;
  Vector<Letter> buffer_;
  Vector<State> states_;
};

}  // namespace thue
