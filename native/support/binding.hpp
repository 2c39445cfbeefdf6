// What every file of bindings needs.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <cstdio>
#include <cstring>

#include "support/big_count.hpp"
#include "support/limits.hpp"

namespace nb = nanobind;

namespace thue {

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

template <class T>
nb::bytes to_bytes(const Vector<T>& items) {
  return nb::bytes(items.data(), items.size() * sizeof(T));
}

template <class T>
Vector<T> from_bytes(const nb::bytes& bytes) {
  Vector<T> items(bytes.size() / sizeof(T));
  if (!items.empty()) std::memcpy(items.data(), bytes.data(), items.size() * sizeof(T));
  return items;
}

void bind_automata(nb::module_& module);
void bind_patterns(nb::module_& module);
void bind_strings(nb::module_& module);

}  // namespace thue

template <>
struct nanobind::detail::type_caster<thue::BigCount> {
  NB_TYPE_CASTER(thue::BigCount, const_name("int"))

  template <class Policy, class Cleanup>
  static handle from_cpp(const thue::BigCount& count, Policy, Cleanup) noexcept {
    std::vector<char> digits(16 * count.limb_count() + 1);
    for (std::size_t i = 0; i < count.limb_count(); ++i)
      std::snprintf(&digits[16 * i], 17, "%016llx",
                    static_cast<unsigned long long>(count.limb(count.limb_count() - 1 - i)));
    return PyLong_FromString(digits.data(), nullptr, 16);
  }
};
