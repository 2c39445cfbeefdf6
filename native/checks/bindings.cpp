#include "checks/loop_search.hpp"
#include "checks/match_bounds.hpp"
#include "support/binding.hpp"

namespace thue {

void bind_checks(nb::module_& module) {
  module.def(
      "find_loop",
      [](std::size_t letters, const Relations& rules) { return LoopSearch(letters, rules).run(); },
      WithoutGil());

  module.def(
      "match_bound_automaton",
      [](const Relations& rules) {
        MatchBounds automaton(rules);
        automaton.run();
        return std::tuple(automaton.states(), automaton.transitions(),
                          automaton.empty_transitions());
      },
      WithoutGil());
}

}  // namespace thue
