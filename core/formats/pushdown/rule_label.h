#pragma once

#include "engine/pushdown/pushdown_automaton.h"
#include "formats/graph/graph_block.h"

namespace espalier::pushdown {

// A label is `INPUT, TOP / STORE, STORE`, with a store for each child, and `ε` for no input or no store. An arrow
// that reads a leaf has `a()`, and an extended rule a term such as `f(g(?), ?)`.

/// The parts of a rule's label.
struct LabelPhrases {
    Sentence input;
    Sentence top;
    std::vector<Sentence> stores;

    Sentence whole() const;
};

LabelPhrases labelPhrases(const PushdownAutomaton& automaton, RuleId id, std::size_t most = SIZE_MAX);
/// A phrase of a label as it is typed.
std::string labelText(const Sentence& phrase);

/// The states that the lines of a rule lead to. There are none for a leaf without `then`.
std::vector<StateId> drawnChildren(const PushdownAutomaton& automaton, RuleId id);
NamedRule drawnRule(const PushdownAutomaton& automaton, RuleId rule);

/// Splits typed labels at semicolons, and adds the brackets of a leaf or of a top symbol where the alphabets of
/// `context` leave no doubt. Throws SyntaxError.
std::vector<std::string> splitLabels(std::string_view typed, const PushdownAutomaton& context);

/// An automaton whose one rule is this one; see GraphBlock::completed. A missing top is that of the first store
/// of `context`, a missing store stays as it is, and further stores repeat the last child.
PushdownAutomaton fitLabel(const NamedRule& named, const NamedRule* before, const PushdownAutomaton& context);

} // namespace espalier::pushdown
