#pragma once

#include "engine/words/cfg.h"
#include "engine/words/regex.h"

#include <random>

namespace espalier::reference {

/// The words of a language over a, b and c, up to `longestWord` letters.
using ShortWords = std::set<words::Word>;
inline constexpr std::size_t longestWord = 4;

/// By length, then alphabetically.
const std::vector<words::Word>& allShortWords();

/// With silent and long moves, ranges, several initial states and, with a stack, either way to accept.
words::Automaton randomWordAutomaton(std::mt19937& random, words::Storage storage);
words::Regex randomRegex(std::mt19937& random);
words::Cfg randomCfg(std::mt19937& random);

/// By searching all configurations with stacks of up to nine symbols, which is enough for the random automata.
ShortWords shortWordsOf(const words::Automaton& automaton);
/// These two work out the words of each part, by the definition.
ShortWords shortWordsOf(const words::Regex& regex);
ShortWords shortWordsOf(const words::Cfg& grammar);

} // namespace espalier::reference
