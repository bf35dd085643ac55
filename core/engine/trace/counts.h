#pragma once

#include "engine/trace/sentence.h"

/// "1 rule", "3 rules", in the user's language.
namespace espalier::counted {

Sentence states(std::uint64_t count);
Sentence rules(std::uint64_t count);
Sentence nodes(std::uint64_t count);
Sentence steps(std::uint64_t count);
Sentence moves(std::uint64_t count);
Sentence positions(std::uint64_t count);
Sentence variables(std::uint64_t count);

} // namespace espalier::counted
