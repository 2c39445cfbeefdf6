// How kernels honour time, memory and Ctrl-C. The limits themselves live in Python
// (thue.core.limits); kernels call back there, and are unwound by whatever it throws.
#pragma once

#include <chrono>
#include <cstddef>
#include <memory>
#include <vector>

namespace thue {

// Throws if a limit is reached, or would be after allocating `upcoming_bytes`.
void checkpoint(std::size_t upcoming_bytes);

// Records about `work` elementary steps, and checks the limits a hundred times a second.
inline void tick(std::size_t work = 1) {
  using Clock = std::chrono::steady_clock;
  constexpr std::size_t work_between_clock_reads = 1 << 15;
  thread_local std::size_t done = 0;
  thread_local Clock::time_point due;
  if ((done += work) < work_between_clock_reads) return;
  done = 0;
  const auto now = Clock::now();
  if (now < due) return;
  due = now + std::chrono::milliseconds(10);
  checkpoint(0);
}

// Asks before a large allocation: one doubling could pass the limit between two ticks.
template <class T>
struct Metered {
  using value_type = T;

  Metered() = default;
  template <class U>
  Metered(const Metered<U>&) {}

  T* allocate(std::size_t count) {
    if (count * sizeof(T) >= (1 << 20)) checkpoint(count * sizeof(T));
    return std::allocator<T>().allocate(count);
  }
  void deallocate(T* items, std::size_t count) { std::allocator<T>().deallocate(items, count); }
  bool operator==(const Metered&) const = default;
};

template <class T>
using Vector = std::vector<T, Metered<T>>;

// Like resize, but stoppable: touching gigabytes of fresh memory takes seconds.
template <class T>
void grow(Vector<T>& items, std::size_t size, T value = T()) {
  constexpr std::size_t piece = 1 << 18;
  items.reserve(size);
  while (items.size() < size) {
    const std::size_t added = std::min(piece, size - items.size());
    items.resize(items.size() + added, value);
    tick(added);
  }
}

template <class T>
Vector<T> filled(std::size_t size, T value = T()) {
  Vector<T> items;
  grow(items, size, value);
  return items;
}

}  // namespace thue
