#include "strings/knuth_bendix.hpp"
#include "strings/todd_coxeter.hpp"
#include "strings/word_search.hpp"
#include "support/binding.hpp"

namespace thue {
namespace {

void bind_rewriting(nb::module_& module) {
  nb::class_<Reducer>(module, "Reducer")
      .def(nb::init<std::size_t, Relations>())
      .def(
          "reduce",
          [](const Reducer& reducer, Word word, std::size_t effort, std::size_t longest,
             bool with_steps) {
            auto [status, count, steps] = reducer.reduce(word, effort, longest, with_steps);
            return std::tuple(std::move(word), static_cast<int>(status), count, std::move(steps));
          },
          WithoutGil());

  nb::class_<IndexDfa, Dfa>(module, "IndexDfa")
      .def(nb::init<const Reducer&>(), nb::keep_alive<1, 2>());

  nb::class_<Redexes>(module, "Redexes")
      .def(nb::init<std::size_t, Relations>())
      .def("of", [](const Redexes& redexes, const Word& word) {
        Vector<std::pair<State, std::size_t>> found;
        redexes.each(word,
                     [&](State rule, std::size_t at) { found.emplace_back(rule, at), tick(); });
        return found;
      });

  nb::class_<WordSearch>(module, "WordSearch")
      .def(nb::init<const Redexes&, const Word&, const Word&>(), nb::keep_alive<1, 2>())
      .def("run", &WordSearch::run, WithoutGil())
      .def("reach", &WordSearch::reach, WithoutGil())
      .def("exhausted", &WordSearch::exhausted)
      .def("count", &WordSearch::count)
      .def("words", &WordSearch::words)
      .def("paths", &WordSearch::paths);
}

void bind_completion(nb::module_& module) {
  nb::class_<WordOrder>(module, "WordOrder")
      .def("__init__", [](WordOrder* self, int kind, std::vector<std::uint64_t> numbers) {
        new (self) WordOrder(static_cast<WordOrder::Kind>(kind), std::move(numbers));
      });

  nb::class_<KnuthBendix>(module, "KnuthBendix")
      .def("__init__",
           [](KnuthBendix* self, std::size_t letters, Relations relations, WordOrder order,
              double reach, std::size_t batch, bool with_proofs) {
             new (self) KnuthBendix(letters, std::move(relations), std::move(order), {reach, batch},
                                    with_proofs);
           })
      .def("run", &KnuthBendix::run, WithoutGil())
      .def("join", &KnuthBendix::join, WithoutGil())
      .def("equivalent_system", &KnuthBendix::equivalent_system, WithoutGil())
      .def("lemma",
           [](const KnuthBendix& self, State number) { return self.lemmas().proof(number); })
      .def_prop_ro("rule_count", &KnuthBendix::rule_count)
      .def_prop_ro("letter_count", &KnuthBendix::letter_count);

  nb::class_<CayleyGraph>(module, "CayleyGraph")
      .def(nb::init<const Reducer&>(), WithoutGil())
      .def("__len__", &CayleyGraph::size)
      .def("edges", [](const CayleyGraph& graph) { return to_bytes(graph.edges()); })
      .def("rules", &CayleyGraph::rules, WithoutGil());

  nb::class_<ToddCoxeter>(module, "ToddCoxeter")
      .def(nb::init<Relations, Word, std::size_t>())
      .def("run", &ToddCoxeter::run, WithoutGil())
      .def("graph", &ToddCoxeter::graph, WithoutGil())
      .def_prop_ro("size", &ToddCoxeter::size)
      .def_prop_ro("bytes", &ToddCoxeter::bytes);
}

}  // namespace

void bind_strings(nb::module_& module) {
  bind_rewriting(module);
  bind_completion(module);
}

}  // namespace thue
