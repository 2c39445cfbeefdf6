// A linear pattern without its variable names: keywords, each after a gap of some least length.
// Only the last keyword may be empty, and then its gap is not: "a x y" is (0, a), (2, empty).
#pragma once

#include <utility>

#include "support/words.hpp"

namespace thue {

using GapPattern = std::vector<std::pair<std::uint32_t, Word>>;

}  // namespace thue
