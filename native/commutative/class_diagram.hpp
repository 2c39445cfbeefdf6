// Counts a finite class in a decision diagram with a level for each letter, built by saturation:
// Ciardo, Lüttgen and Siminiceanu, "Saturation: an efficient iteration strategy for symbolic
// state-space generation". A node is closed under all moves that touch no earlier letter before it
// is stored, so that only nodes that may be final ever exist.
#pragma once

#include <map>
#include <optional>
#include <unordered_map>

#include "commutative/buchberger.hpp"
#include "support/interner.hpp"

namespace thue {

class ClassDiagram {
 public:
  ClassDiagram(std::size_t letters, const SparseRelations& relations) : moves_from_(letters) {
    for (const auto& [left, right] : relations) {
      std::map<State, Effect> effects;
      for (const auto& [letter, exponent] : left) effects[letter].takes = exponent;
      for (const auto& [letter, exponent] : right) effects[letter].gives = exponent;
      for (int way = 0; way < 2 && left != right; ++way) {
        moves_from_[effects.begin()->first].push_back(next_number(moves_.size()));
        moves_.emplace_back(effects.begin(), effects.end());
        for (auto& [letter, effect] : effects) std::swap(effect.takes, effect.gives);
      }
    }
  }

  // Letter i stands for `copies[i]` letters that may replace each other. Gives up after about
  // `effort` steps, as it must on an infinite class.
  std::optional<Integer> count(const Dense& word, const Dense& copies, std::size_t effort) {
    effort_ = effort;
    State root = store({});
    try {
      for (auto level = static_cast<State>(word.size()); level-- > 0;)
        root = saturated(level, {{word[level], root}});
    } catch (const OutOfEffort&) {
      return {};
    }
    std::unordered_map<State, Integer> counts{{end, 1}};
    return count_below(0, root, copies, counts);
  }

 private:
  struct Effect {
    Exponent takes = 0, gives = 0;
  };
  struct OutOfEffort {};
  using Edges = std::vector<std::pair<Exponent, State>>;
  using OpenNode = std::map<Exponent, State>;
  static constexpr State end = 0, nothing = no_state;

  void spend(std::size_t work) {
    if (work > effort_) throw OutOfEffort();
    effort_ -= work;
    tick(work);
  }

  State store(const Edges& edges) {
    spend(30 + 10 * edges.size());
    packed_.clear();
    for (const auto& [value, child] : edges)
      packed_.insert(packed_.end(),
                     {static_cast<State>(value), static_cast<State>(value >> 32), child});
    return nodes_.intern(packed_).first;
  }

  Edges edges_of(State node) {
    nodes_.read(node, packed_);
    Edges edges;
    for (std::size_t i = 0; i < packed_.size(); i += 3)
      edges.emplace_back(packed_[i] | Exponent{packed_[i + 1]} << 32, packed_[i + 2]);
    return edges;
  }

  // Returns whether the node changed.
  bool merge(OpenNode& node, Exponent value, State child) {
    if (child == nothing) return false;
    if (value >= largest_exponent) throw ExponentOverflow();
    const auto [at, is_new] = node.try_emplace(value, child);
    const State before = at->second;
    return is_new || (at->second = united(before, child)) != before;
  }

  State united(State a, State b) {
    spend(10);
    if (a == b) return a;
    const std::uint64_t key = std::uint64_t{std::min(a, b)} << 32 | std::max(a, b);
    if (const auto known = unions_.find(key); known != unions_.end()) return known->second;
    const Edges ours = edges_of(a);
    OpenNode node(ours.begin(), ours.end());
    for (const auto& [value, child] : edges_of(b)) merge(node, value, child);
    return unions_[key] = store({node.begin(), node.end()});
  }

  State saturated(State level, OpenNode node) {
    if (node.empty()) return nothing;
    std::vector<Exponent> changed;
    for (const auto& [value, child] : node) changed.push_back(value);
    while (!changed.empty()) {
      const Exponent value = changed.back();
      changed.pop_back();
      for (const State move : moves_from_[level]) {
        const auto [takes, gives] = moves_[move][0].second;
        spend(10);
        if (value < takes) continue;
        if (merge(node, value - takes + gives, fired(move, 1, level + 1, node[value])))
          changed.push_back(value - takes + gives);
      }
    }
    return store({node.begin(), node.end()});
  }

  // The node after the rest of the move, from its effect number `next` on.
  State fired(State move, std::size_t next, State level, State node) {
    if (next == moves_[move].size()) return node;
    spend(10);
    const std::uint64_t key = std::uint64_t{move} << 32 | node;
    if (const auto known = firings_.find(key); known != firings_.end()) return known->second;
    const bool here = moves_[move][next].first == level;
    const auto [takes, gives] = here ? moves_[move][next].second : Effect();
    OpenNode result;
    for (const auto& [value, child] : edges_of(node))
      if (value >= takes)
        merge(result, value - takes + gives, fired(move, next + here, level + 1, child));
    const State closed = saturated(level, std::move(result));
    return firings_[key] = closed;
  }

  const Integer& count_below(State level, State node, const Dense& copies,
                             std::unordered_map<State, Integer>& counts) {
    if (const auto known = counts.find(node); known != counts.end()) return known->second;
    Integer total;
    for (const auto& [value, child] : edges_of(node)) {
      Integer ways = 1;
      for (Exponent i = 1; i < copies[level]; ++i, tick(ways.limb_count()))
        (ways *= value + i).divide(i);
      total.add_product(ways, count_below(level + 1, child, copies, counts));
      tick(30);
    }
    return counts[node] = total;
  }

  std::vector<std::vector<std::pair<State, Effect>>> moves_;
  std::vector<std::vector<State>> moves_from_;
  Interner nodes_;
  std::unordered_map<std::uint64_t, State> unions_, firings_;
  std::vector<std::uint32_t> packed_;
  std::size_t effort_ = 0;
};

}  // namespace thue
