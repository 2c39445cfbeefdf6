#include "commutative/class_diagram.hpp"
#include "commutative/covering.hpp"
#include "support/binding.hpp"

namespace thue {
namespace {

// Rules as written, which need not terminate.
class BinomialReducer {
 public:
  BinomialReducer(std::size_t letters, const SparseRelations& rules) {
    Dense left, right;
    for (const auto& [from, to] : rules) {
      fill_dense(left, letters, from), fill_dense(right, letters, to);
      rules_.add({left, right, next_number(2 * rules_.size())});
      tick(letters);
    }
  }

  // The word reached, the status, the steps, and their lemmas.
  auto reduce(Dense word, std::size_t most_steps) const {
    Proofs proofs{rules_.size(), {}};
    Proofs::Steps steps;
    const int status = rules_.reduce(
        word, &proofs, steps, [&] { return tick(100 + word.size()), steps.size() < most_steps; });
    return std::tuple(std::move(word), status, std::move(steps), std::move(proofs.lemmas));
  }

 private:
  BinomialRules rules_;
};

}  // namespace

void bind_commutative(nb::module_& module) {
  nb::register_exception_translator([](const std::exception_ptr& thrown, void*) {
    try {
      std::rethrow_exception(thrown);
    } catch (const ExponentOverflow&) {
      const auto errors = nb::module_::import_("thue.core.errors");
      const nb::object kind = errors.attr("LimitReached");
      PyErr_SetObject(kind.ptr(), kind(errors.attr("Limit").attr("LENGTH")).ptr());
    }
  });

  nb::class_<BinomialReducer>(module, "BinomialReducer")
      .def(nb::init<std::size_t, const SparseRelations&>())
      .def("reduce", &BinomialReducer::reduce, WithoutGil());

  nb::class_<Buchberger>(module, "Buchberger")
      .def("__init__",
           [](Buchberger* self, std::size_t letters, SparseRelations relations,
              std::vector<Dense> rows, bool lex, Dense grading, std::size_t threads,
              bool with_proofs) {
             new (self) Buchberger(letters, std::move(relations), {std::move(rows), lex},
                                   std::move(grading), threads, with_proofs);
           })
      .def("run", &Buchberger::run, WithoutGil())
      .def("join", &Buchberger::join, WithoutGil())
      .def("equivalent_system", &Buchberger::equivalent_system, WithoutGil())
      .def("lemma", &Buchberger::lemma)
      .def_prop_ro("rule_count", &Buchberger::rule_count);

  nb::class_<Covering>(module, "Covering")
      .def(nb::init<std::size_t, const SparseRelations&, const Dense&, std::optional<Dense>>(),
           nb::arg(), nb::arg(), nb::arg(), nb::arg().none())
      .def("run", &Covering::run, WithoutGil())
      .def("minimal", &Covering::minimal, WithoutGil())
      .def("path", &Covering::path)
      .def_prop_ro("size", &Covering::size);

  module.def(
      "count_class",
      [](const SparseRelations& relations, const Dense& word, const Dense& copies,
         std::size_t effort) {
        return ClassDiagram(word.size(), relations).count(word, copies, effort);
      },
      WithoutGil());
}

}  // namespace thue
