#include <nanobind/stl/array.h>

#include "semigroups/associativity.hpp"
#include "semigroups/intersection.hpp"
#include "semigroups/strong_generators.hpp"
#include "support/binding.hpp"

namespace thue {

void bind_semigroups(nb::module_& module) {
  module.def("unassociative_triple", unassociative_triple, WithoutGil());
  using Tuple = StrongGenerators::Tuple;
  module.def(
      "express_in_group",
      [](std::vector<Tuple> table, Tuple inverse, Tuple identity, std::vector<std::size_t> orders,
         const std::vector<Tuple>& given, const Tuple& target) {
        return StrongGenerators(std::move(table), inverse, identity, orders, given).express(target);
      },
      WithoutGil());

  module.def(
      "common_word",
      [](std::size_t letters, const std::vector<PartialAutomaton>& automata) {
        const auto is_small = [](const PartialAutomaton& a) { return a.first.size() <= 256; };
        if (std::ranges::all_of(automata, is_small))
          return Intersection<std::uint8_t>(letters, automata).run();
        return Intersection<State>(letters, automata).run();
      },
      WithoutGil());
}

}  // namespace thue
