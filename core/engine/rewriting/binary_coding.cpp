#include "engine/rewriting/binary_coding.h"

#include "engine/rewriting/letters.h"

#include <algorithm>
#include <array>

namespace espalier::rewriting {

BinaryCoding::BinaryCoding(const System& original) : original_(original.alphabet())
{
    const StateId whole = domain_.addState("term");
    domain_.markRootState(whole);
    for (const SymbolId symbol : original_.ids()) {
        const std::size_t arity = original_[symbol].arity;
        firstCoded_.emplace_back(completed_.size());
        std::vector<StateId> children(std::min<std::size_t>(arity, 2), whole);
        for (std::size_t read = children.size(); read <= arity; ++read) {
            const SymbolId coded(completed_.size());
            const std::string name = letterName(std::array{coded});
            coded_.addSymbol(name, children.size());
            completed_.push_back(read == arity ? symbol : SymbolId());
            const StateId parent = read == arity ? whole : domain_.addState(name);
            domain_.addNewRule({domain_.addSymbol(name, children.size()), children, parent});
            children = {parent, whole};
        }
    }
    for (const RuleId id : original.ruleIds())
        coded_.addRule(encode(original.terms().tree(original.rule(id).left)),
                       encode(original.terms().tree(original.rule(id).right)));
}

Tree BinaryCoding::encode(const Tree& term) const
{
    const IdVector<SymbolId, SymbolId> symbols = term.alphabet().translationTo(original_);
    Tree code;
    IdVector<NodeId, NodeId> images;
    for (const NodeId node : term.nodes()) {
        std::size_t coded = firstCoded_[symbols[term.symbol(node)]].index();
        std::vector<NodeId> children;
        for (const NodeId child : term.children(node)) {
            if (children.size() == 2)
                children = {code.add(coded_.alphabet()[SymbolId(coded++)].name, children)};
            children.push_back(images[child]);
        }
        images.push_back(code.add(coded_.alphabet()[SymbolId(coded)].name, children));
    }
    return code;
}

Tree BinaryCoding::decode(const Terms& terms, TermId code) const
{
    Tree tree;
    IdVector<TermId, NodeId> images(terms.count());
    for (const TermId term : terms.subterms(code)) {
        const SymbolId symbol = completed_[terms.symbol(term)];
        if (!symbol)
            continue;
        std::vector<NodeId> children(original_[symbol].arity);
        TermId rest = term;
        std::size_t missing = children.size();
        for (; missing > 2; rest = terms.children(rest)[0])
            children[--missing] = images[terms.children(rest)[1]];
        while (missing-- > 0)
            children[missing] = images[terms.children(rest)[missing]];
        images[term] = tree.add(original_[symbol].name, children);
    }
    return tree;
}

} // namespace espalier::rewriting
