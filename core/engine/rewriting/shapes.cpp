#include "engine/rewriting/shapes.h"

namespace espalier::rewriting {

Shapes::Shapes(const Terms& terms, const TermRelation& rewrites, const TermRelation& convertible, Budget& budget)
    : nodes_(terms.alphabet().size())
{
    for (const TermId term : terms.ids()) {
        classes_.push_back(convertible.rightsOf(term).firstAlsoIn(convertible.rightsOf(term)));
        ShapeId shape(terms.symbol(term).index());
        for (const TermId child : terms.children(term)) {
            ShapeId& longer = extension_.at(shape, classes_[child]);
            if (!longer) {
                longer = ShapeId(nodes_.size());
                nodes_[shape].extensions.push_back(longer);
                nodes_.emplace_back().last = classes_[child];
            }
            shape = longer;
        }
        shapes_.push_back(shape);
        nodes_[shape].members.push_back(term);
    }
    findEscapes(terms, rewrites, convertible, budget);
    // Extensions come after what they extend, and inherit its escape.
    for (const Node& node : nodes_) {
        for (const ShapeId longer : node.extensions) {
            if (node.escape.child)
                nodes_[longer].escape = node.escape;
        }
    }
}

// Trying all tuples of children would be exponential in the arity. But the longest start of an escaping tuple
// that rewrites to the start of a subterm may be replaced by that, so only starts of subterms need extending.
void Shapes::findEscapes(const Terms& terms, const TermRelation& rewrites, const TermRelation& convertible,
                         Budget& budget)
{
    using StartId = Id<struct StartTag>;
    IdVector<SymbolId, std::vector<TermId>> bySymbol(terms.alphabet().size());
    for (const TermId term : terms.ids())
        bySymbol[terms.symbol(term)].push_back(term);
    PairMap<StartId, TermId, StartId> longerStarts;
    IdVector<StartId, bool> isTried(terms.alphabet().size(), false);

    for (const TermId term : terms.ids()) {
        StartId start(terms.symbol(term).index());
        ShapeId shape(terms.symbol(term).index());
        std::vector<TermId> targets = bySymbol[terms.symbol(term)];
        for (std::size_t position = 0; position < terms.children(term).size(); ++position) {
            budget.spend(targets.size());
            if (!isTried[start]) {
                TermSet caught(terms.count());
                for (const TermId target : targets)
                    caught.addAll(rewrites.leftsOf(terms.children(target)[position]));
                for (const ShapeId longer : nodes_[shape].extensions) {
                    if (!nodes_[longer].escape.child)
                        nodes_[longer].escape = {term, position,
                                                 convertible.rightsOf(nodes_[longer].last).firstNotIn(caught)};
                }
                budget.spend(caught.cost() * (targets.size() + nodes_[shape].extensions.size()));
                isTried[start] = true;
            }
            if (position + 1 == terms.children(term).size())
                break;
            const TermId child = terms.children(term)[position];
            std::erase_if(targets,
                          [&](TermId target) { return !rewrites.has(child, terms.children(target)[position]); });
            shape = extension_.find(shape, classes_[child]);
            StartId& longer = longerStarts.at(start, child);
            if (!longer) {
                longer = StartId(isTried.size());
                isTried.push_back(false);
            }
            start = longer;
        }
    }
}

std::vector<ShapeId> Shapes::escaping() const
{
    std::vector<ShapeId> shapes;
    for (const ShapeId shape : IdRange<ShapeId>(nodes_.size())) {
        if (!members(shape).empty() && escapeOf(shape))
            shapes.push_back(shape);
    }
    return shapes;
}

} // namespace espalier::rewriting
