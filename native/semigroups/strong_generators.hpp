// Membership in a subgroup of a product of groups, each a subgroup of one semigroup. As in Furst,
// Hopcroft and Luks, "Polynomial-time algorithms for permutation groups", level i holds one member
// for each value that coordinate i takes among the members that are trivial before it.
//
// Those members form a normal subgroup. So it is enough that two kinds of product sift through:
// a level's entries times its own generators, and their conjugates by the given generators.
#pragma once

#include <optional>

#include "support/limits.hpp"
#include "support/words.hpp"

namespace thue {

class StrongGenerators {
 public:
  using Element = std::uint16_t;
  using Tuple = std::vector<Element>;
  using Program = Vector<std::pair<State, State>>;  // Each step appends a product of two items.

  // `inverse` is by element, and `orders` are the coordinates' groups' sizes. The given tuples
  // are items 0, 1, ..., and their inverses follow.
  StrongGenerators(std::vector<Tuple> table, Tuple inverse, Tuple identity,
                   std::vector<std::size_t> orders, const std::vector<Tuple>& given)
      : size_(table.size()),
        inverse_(std::move(inverse)),
        identity_(std::move(identity)),
        orders_(std::move(orders)),
        levels_(identity_.size()),
        full_from_(identity_.size()),
        first_product_(2 * given.size()) {
    for (const Tuple& row : table) table_.insert(table_.end(), row.begin(), row.end());
    for (const Tuple& tuple : given) members_.push_back({tuple, next_number(members_.size())});
    for (const Tuple& tuple : given)
      members_.push_back({inverted(tuple), next_number(members_.size())});
    for (State i = 0; i < given.size(); ++i) pending_.push_back({{i}, 0});
    for (std::size_t done = 0; done < pending_.size() && full_from_ > 0; ++done)
      sift(pending_[done]);
  }

  // The program, and the items whose product is the tuple. If it is no member, the coordinate at
  // which it differs from every member that agrees with it so far.
  std::tuple<Program, std::vector<State>, std::optional<std::size_t>> express(const Tuple& tuple) {
    Tuple rest = inverted(tuple);
    std::vector<State> used;
    const std::size_t stuck = strip(rest, 0, levels_.size(), used);
    if (stuck < levels_.size()) return {{}, {}, stuck};
    for (State& member : used) member = members_[member].item;
    return {program_, used, std::nullopt};
  }

 private:
  struct Member {
    Tuple tuple;
    State item;
  };
  struct Level {
    std::vector<State> with_value;  // By element; the identity has no entry.
    std::vector<State> entries, generators;
  };
  struct Product {
    std::vector<State> factors;
    std::size_t level;  // It is trivial before this.
  };

  Tuple inverted(Tuple tuple) const {
    for (Element& value : tuple) value = inverse_[value];
    return tuple;
  }

  void multiply(Tuple& tuple, const Tuple& by, std::size_t from) const {
    for (std::size_t i = from; i < tuple.size(); ++i) tuple[i] = table_[tuple[i] * size_ + by[i]];
    tick(tuple.size() - from + 1);
  }

  // Multiplies by entries until the tuple is trivial before `until`. Returns how far it came.
  std::size_t strip(Tuple& tuple, std::size_t from, std::size_t until,
                    std::vector<State>& used) const {
    for (std::size_t i = from; i < until; ++i) {
      if (tuple[i] == identity_[i]) continue;
      const auto& with_value = levels_[i].with_value;
      if (with_value.empty() || with_value[inverse_[tuple[i]]] == no_state) return i;
      used.push_back(with_value[inverse_[tuple[i]]]);
      multiply(tuple, members_[used.back()].tuple, i);
    }
    return until;
  }

  State add_member(Tuple tuple, const std::vector<State>& factors) {
    State item = members_[factors[0]].item;
    for (std::size_t i = 1; i < factors.size(); ++i) {
      program_.emplace_back(item, members_[factors[i]].item);
      item = next_number(first_product_ + program_.size() - 1);
    }
    members_.push_back({std::move(tuple), item});
    return next_number(members_.size() - 1);
  }

  void sift(Product product) {
    if (product.level >= full_from_) return;
    Tuple tuple = identity_;
    for (const State factor : product.factors)
      multiply(tuple, members_[factor].tuple, product.level);
    const std::size_t stuck = strip(tuple, product.level, full_from_, product.factors);
    if (stuck < full_from_) extend(stuck, add_member(std::move(tuple), product.factors));
  }

  void extend(std::size_t at, State generator) {
    Level& level = levels_[at];
    level.with_value.resize(size_, no_state);
    const std::size_t old_entries = level.entries.size();
    level.generators.push_back(generator);
    level.entries.push_back(level.with_value[members_[generator].tuple[at]] = generator);
    pending_.push_back({{generator}, at});
    for (std::size_t i = 0; i < level.entries.size(); ++i) {
      for (const State by : level.generators) {
        if (i < old_entries && by != generator) continue;
        const State entry = level.entries[i];
        const Element value = table_[members_[entry].tuple[at] * size_ + members_[by].tuple[at]];
        pending_.push_back({{entry, by}, at});
        if (value == identity_[at] || level.with_value[value] != no_state) continue;
        Tuple tuple = members_[entry].tuple;
        multiply(tuple, members_[by].tuple, at);
        level.entries.push_back(level.with_value[value] =
                                    add_member(std::move(tuple), {entry, by}));
      }
    }
    const auto given = static_cast<State>(first_product_ / 2);
    for (State i = 0; i < given; ++i) pending_.push_back({{given + i, generator, i}, at});
    while (full_from_ > 0 && levels_[full_from_ - 1].entries.size() + 1 == orders_[full_from_ - 1])
      --full_from_;
  }

  std::size_t size_;
  Vector<Element> table_;
  Tuple inverse_, identity_;
  std::vector<std::size_t> orders_;
  std::vector<Level> levels_;
  std::size_t full_from_;  // From this level on every tuple is a member, so sifting can stop.
  std::size_t first_product_;
  Vector<Member> members_;
  Vector<Product> pending_;
  Program program_;
};

}  // namespace thue
