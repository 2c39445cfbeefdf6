// The cheapest irreducible instance, by Dijkstra's algorithm on a SubjectProduct. A node whose
// facts include those of an earlier node at its position is no better, and is skipped.
#pragma once

#include <queue>
#include <tuple>

#include "patterns/subject_product.hpp"
#include "support/set_trie.hpp"

namespace thue {

// Gives up after about `effort` steps.
inline SearchResult shortest_instance(SubjectProduct& product, std::size_t effort) {
  struct Node {
    State position, parent;
    Choice choice;
    Facts facts;
  };
  // Cheapest first, then deepest, then oldest.
  using Priority = std::tuple<std::size_t, std::ptrdiff_t, State>;
  std::priority_queue<Priority, Vector<Priority>, std::greater<>> queue;
  Vector<Node> nodes{{0, no_state, {}, product.start()}};
  Vector<SetTrie> visited(product.positions());
  std::vector<Choice> choices;
  std::vector<State> indices;
  std::vector<Causes> causes;
  queue.emplace(0, 0, 0);
  for (std::size_t spent = 0; !queue.empty();) {
    if (spent > effort) return {};
    const auto [cost, height, number] = queue.top();
    queue.pop();
    const State position = nodes[number].position;
    const Facts facts = std::move(nodes[number].facts);
    std::size_t work = facts.size();
    const auto doomed = [&](Fact fact) { return product.doomed(position, fact); };
    if (std::ranges::none_of(facts, doomed) &&
        !visited[position].find_subset(facts, indices, work)) {
      if (product.accepting(position)) {
        std::vector<Choice> path;
        for (State at = number; at != 0; at = nodes[at].parent) path.push_back(nodes[at].choice);
        std::ranges::reverse(path);
        return {path};
      }
      visited[position].insert(facts);
      choices.clear();
      product.list_choices(position, facts, choices, indices);
      for (const Choice choice : choices) {
        const Subject::Move& move = product.move(position, choice);
        queue.emplace(cost + move.cost, height - 1, next_number(nodes.size()));
        nodes.push_back({move.target, number, choice, {}});
        product.follow(position, facts, choice, nodes.back().facts, causes);
        tick(causes.size());
        spent += 4 * causes.size();
      }
    }
    tick(work);
    spent += work;
  }
  return {std::nullopt, true};
}

}  // namespace thue
