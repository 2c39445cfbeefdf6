// A partial Cayley graph whose nodes can be merged. Node 0 is the identity.
//
// A merged node forwards to an older one, and edges into it are mended when next followed, so no
// edge has to be stored backwards. A limit may unwind any call; `settle` finishes what was begun.
#pragma once

#include <cstdlib>
#include <utility>

#include "support/limits.hpp"
#include "support/words.hpp"

namespace thue {

class CosetTable {
 public:
  explicit CosetTable(std::size_t letters) : width_(letters + 1) {
    coincidences_.reserve(16);
    add();
  }
  CosetTable(const CosetTable&) = delete;
  ~CosetTable() { std::free(cells_); }

  std::size_t size() const { return size_; }
  std::size_t live() const { return live_; }
  std::size_t bytes() const { return size_ * width_ * sizeof(State); }
  bool is_live(State node) const { return row(node)[0] == node; }

  // Where a live node's edge leads, or no_state.
  State follow(State node, Letter letter) {
    State& target = row(node)[1 + letter];
    if (target != no_state && !is_live(target)) [[unlikely]]
      target = find(target);
    return target;
  }

  State add() {
    const State node = next_number(size_);
    if (size_ == capacity_) enlarge();
    std::fill_n(row(node), width_, no_state);
    ++size_, ++live_;
    return row(node)[0] = node;
  }

  // Sets the edge; or if it is there, notes that its two targets are one node.
  void link(State node, Letter letter, State target) {
    State& old = row(node)[1 + letter];
    if (old == no_state) old = target;
    else identify(old, target);
  }

  void identify(State a, State b) {
    if (a != b) coincidences_.emplace_back(a, b);
  }

  // Returns the steps taken.
  std::size_t settle() {
    if (!numbers_.empty()) finish_compacting();
    std::size_t steps = 0;
    for (; next_ < coincidences_.size(); steps += width_) {
      if (coincidences_.capacity() < coincidences_.size() + width_) make_room();
      const auto [a, b] = coincidences_[next_++];
      const auto [kept, merged] = std::ranges::minmax({find(a), find(b)});
      if (kept == merged) continue;
      row(merged)[0] = kept;
      --live_;
      for (std::size_t cell = 1; cell < width_; ++cell)
        if (row(merged)[cell] != no_state) link(kept, cell - 1, row(merged)[cell]);
      if (next_ % 256 == 0) tick(256 * width_);
    }
    coincidences_.clear();
    next_ = 0;
    return steps;
  }

  // Renumbers the live nodes in order, at the next `settle`. `mark` stays between the same ones.
  void compact(State& mark) {
    auto numbers = filled<State>(size_);
    State count = 0, new_mark = static_cast<State>(live_);
    for (State node = 0; node < size_; ++node) {
      if (node == mark) new_mark = count;
      numbers[node] = is_live(node) ? count++ : numbers[row(node)[0]];
      if (node % 4096 == 0) tick(4096);
    }
    numbers_.swap(numbers);
    mark = new_mark;
  }

 private:
  State* row(State node) const { return cells_ + node * width_; }

  State find(State node) {
    while (!is_live(node)) node = row(node)[0] = row(row(node)[0])[0];
    return node;
  }

  // With realloc, which moves pages where a vector would copy them and need both copies at once.
  void enlarge() {
    const std::size_t added = 16 + std::min(capacity_ / 2, (1 << 23) / width_);
    if (added * width_ >= 1 << 18) checkpoint(added * width_ * sizeof(State));
    void* const larger = std::realloc(cells_, (capacity_ + added) * width_ * sizeof(State));
    if (!larger) throw std::bad_alloc();
    cells_ = static_cast<State*>(larger);
    capacity_ += added;
  }

  void make_room() {
    coincidences_.erase(coincidences_.begin(), coincidences_.begin() + std::exchange(next_, 0));
    coincidences_.reserve(2 * (coincidences_.size() + width_));
  }

  void finish_compacting() {
    while (moved_ < size_) {
      const State node = moved_++, number = numbers_[node];
      if (!is_live(node)) continue;
      for (std::size_t cell = 0; cell < width_; ++cell) {
        const State target = row(node)[cell];
        row(number)[cell] = target == no_state ? no_state : numbers_[target];
      }
      if (number % 256 == 0) tick(256 * width_);
    }
    size_ = live_;
    moved_ = 0;
    numbers_ = Vector<State>();
  }

  std::size_t width_, size_ = 0, live_ = 0, capacity_ = 0, next_ = 0;
  State* cells_ = nullptr;  // For each node: itself or where it forwards, then its edges.
  Vector<std::pair<State, State>> coincidences_;
  Vector<State> numbers_;
  State moved_ = 0;
};

}  // namespace thue
