#pragma once

#include "formats/graph/graph_block.h"

#include <map>

namespace espalier::teaching {

/// A rule as the document has it, with its names marked as such.
Sentence drawnRulePhrase(const GraphBlock& graph, RuleId rule);

/// The states and rules of a block of any kind, by the ids that steps use.
struct BlockPhrases {
    explicit BlockPhrases(const Block& block);

    struct Rule {
        Sentence text;
        /// In a kind without a diagram, the nonterminal that the rule is for; else none.
        StateId owner;
    };

    IdVector<StateId, std::string> stateNames;
    std::map<RuleId, Rule> rules;
};

} // namespace espalier::teaching
