#include "engine/logic/value_phrases.h"

#include <algorithm>

namespace espalier::logic {

Sentence valuesPhrase(const Definition& definition, std::span<const VariableId> variables, const Values& values,
                      const Ancestry& ancestry)
{
    constexpr std::size_t mostNamed = 4;
    constexpr std::uint32_t deepestNamed = 8;
    const auto nodePhrase = [&](NodeId node) {
        return ancestry.depth(node) <= deepestNamed ? positionText(ancestry.position(node)) : ancestry.describe(node);
    };
    return Sentence().list(variables, mostNamed, [&](VariableId variable) {
        Nodes nodes = *values[variable.index()];
        std::ranges::stable_sort(nodes, {}, [&](NodeId node) { return ancestry.depth(node); });
        Sentence phrase;
        phrase << Name{definition.variables[variable]} << " = ";
        if (!definition.isSet[variable])
            return phrase << nodePhrase(nodes.at(0));
        return nodes.empty() ? phrase << "∅" : (phrase << "{").list(nodes, mostNamed, nodePhrase) << "}";
    });
}

void remarkOn(Overlay& overlay, std::string_view variable, const Nodes& nodes, std::size_t group)
{
    for (const NodeId node : nodes)
        overlay.remarks.push_back({node, Sentence() << Name{variable}, Overlay::Tone::Plain, static_cast<int>(group)});
}

std::pair<Sentence, NodeId> foreignSymbolPhrase(const Formula& formula, const Tree& tree)
{
    for (const NodeId node : tree.nodes()) {
        if (!tree.isHole(node) && !formula.alphabet.find(tree.name(node), tree.children(node).size()))
            return {say("Rejected: %1/%2 is not in the formula's alphabet.", Name{tree.name(node)},
                        tree.children(node).size()),
                    node};
    }
    return {say("Rejected: the tree has an empty slot."), {}};
}

} // namespace espalier::logic
