#pragma once

#include "operations/operation.h"

namespace espalier::words {

// The parts that the entries of the word kinds are put together from.

Acceptor makeAcceptor(const Object& object);

/// The runs of an automaton or expression, the usual one first.
std::vector<Operation> automatonRuns();
/// The derivation of a word and its derivation trees.
std::vector<Operation> cfgRuns();
/// For a `word-grammar`: the trees whose yield is a typed word.
Operation yieldParsing();

/// Questions and constructions for all word kinds, and those for regular ones.
std::vector<Operation> commonQuestions();
std::vector<Operation> regularQuestions();
std::vector<Operation> commonConstructions();
std::vector<Operation> regularConstructions();

Operation determinismQuestion();
Operation visibilityQuestion();
/// Between acceptance by final state and by empty stack.
Operation acceptanceConstruction();

/// What leads from the kind `keyword` to the other kinds.
std::vector<Operation> translationsFrom(std::string_view keyword);
std::vector<Conversion> conversionsFrom(std::string_view keyword);

std::vector<Repair> automatonRepairs(const Object& object);
/// For expressions and grammars.
std::vector<Repair> letterRepairs(const Object& object);

} // namespace espalier::words
