#include "engine/words/parsing.h"

#include <algorithm>
#include <ranges>

namespace espalier::words {
namespace {

struct Unfolded {
    Tree tree;
    /// Its leaves, without those that spell nothing.
    std::vector<Cfg::Item> form;
    /// Where the last rule was applied.
    NodeId latest;
};

Unfolded unfoldDerivation(const Cfg& grammar, std::span<const RuleId> derivation)
{
    Unfolded made;
    std::vector<Symbol> preOrder;
    std::size_t latest = 0;
    std::size_t applied = 0;
    for (std::vector<Cfg::Item> pending{{grammar.start}}; !pending.empty();) {
        const Cfg::Item item = std::move(pending.back());
        pending.pop_back();
        preOrder.push_back({item.variable       ? grammar.variables()[item.variable]
                            : item.text.empty() ? "ε"
                                                : toUtf8(item.text)});
        if (item.variable && applied < derivation.size()) {
            const std::vector<Cfg::Item>& right = grammar.rule(derivation[applied++]).right;
            pending.insert(pending.end(), right.rbegin(), right.rend());
            if (right.empty())
                pending.emplace_back();
            preOrder.back().arity = std::max<std::size_t>(right.size(), 1);
            latest = preOrder.size() - 1;
        } else if (item.variable || !item.text.empty()) {
            made.form.push_back(item);
        }
    }
    std::vector<NodeId> finished;
    for (const auto& symbol : std::ranges::reverse_view(preOrder)) {
        const std::vector<NodeId> children(finished.rbegin(),
                                           finished.rbegin() + static_cast<std::ptrdiff_t>(symbol.arity));
        finished.resize(finished.size() - symbol.arity);
        finished.push_back(made.tree.add(symbol.name, children));
    }
    made.latest = NodeId(preOrder.size() - 1 - latest);
    return made;
}

} // namespace

Tree derivationTree(const Cfg& grammar, std::span<const RuleId> derivation)
{
    return unfoldDerivation(grammar, derivation).tree;
}

void traceDerivation(const Cfg& grammar, const Leftmost& derivation, Budget& budget, Observer& observer)
{
    for (std::size_t count = 1; count <= derivation.size() && observer.wantsSteps(); ++count) {
        Unfolded sofar = unfoldDerivation(grammar, std::span(derivation).first(count));
        budget.spend(sofar.tree.nodeCount());
        Step step;
        step.rules = {derivation[count - 1]};
        step.caption << say("%1 gives %2.", rulePhrase(grammar, step.rules[0]), itemsPhrase(grammar, sofar.form));
        step.used = {{sofar.latest, {}}};
        step.tree = std::make_shared<const Tree>(std::move(sofar.tree));
        observer.step(std::move(step));
    }
}

} // namespace espalier::words
