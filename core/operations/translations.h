#pragma once

#include "operations/operation.h"

namespace espalier {

class GrammarBlock;
struct MadeGrammar;

/// Adds to a regular kind the operations and conversions that lead to grammars and expressions, and the yield
/// of a tree. The kind's own entries stay first, and nothing leads from a kind to itself.
Kind withTranslations(Kind kind);

// What the entries of grammars, expressions and walking automata have in common.

/// The operation `id` of finite automata with its title, shortcut and command, done another way.
Operation likeFinite(std::string_view id, Outcome (*perform)(const Request&));
/// The operation that translates the subject to a finite automaton.
Operation toAutomatonOperation(Outcome (*perform)(const Request&));
/// `own`, which writes the kind's blocks as they are, and then the language conversions.
std::vector<Conversion> withLanguageConversions(Conversion own);

/// Links `state` of a product to states of the request's subject, unless there are none.
void addOrigin(Block& product, const std::string& state, const Request& request, std::vector<std::string> sources);
/// The outcome of translating the request's subject to a finite automaton.
Outcome automatonOutcome(const std::shared_ptr<const FiniteBlock>& product, const Request& request);
/// The block of a construction's grammar. `sourceName` names a state or nonterminal of the subject.
std::shared_ptr<GrammarBlock> grammarProduct(MadeGrammar made, const Request& request,
                                             const std::function<std::string(StateId)>& sourceName);

/// The first statement with `field`, or 0 for a block that was not read from text.
std::size_t statementOf(const Block& block, std::string_view field);

} // namespace espalier
