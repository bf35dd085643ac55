#pragma once

#include "engine/logic/skeleton.h"
#include "engine/trees/alphabet.h"

#include <optional>

namespace espalier::logic {

enum class Relation : std::uint8_t { Label, Child, Root, Leaf, Above, AboveOrAt, Equal, Unequal, In, Subset, Call };

struct TreeAtom {
    Relation relation = Relation::Call;
    std::vector<VariableId> arguments;
    /// The name of the label or of the definition.
    std::string name = {};
    /// For `Child`; none for any child.
    std::optional<std::size_t> childNumber = {};
    /// For `Call`: the index of the definition.
    std::size_t callee = 0;
};

/// A named formula, whose free variables are its parameters; or the formula that must hold.
struct Definition : Skeleton {
    std::string name;
    std::vector<TreeAtom> atoms;
    IdVector<VariableId, bool> isSet;
};

/// A part of one of the definitions.
struct Subformula {
    std::size_t definition = 0;
    PartId part;

    auto operator<=>(const Subformula&) const = default;
};

/// A formula of monadic second-order logic over ranked trees. Its language is the trees over its alphabet on
/// which some values of its free variables make it true.
struct Formula {
    Alphabet alphabet;
    /// The last is the one that must hold. Calls form no cycle, and count towards `deepestNesting`.
    std::vector<Definition> definitions;

    const Definition& main() const { return definitions.back(); }
    Subformula whole() const { return {definitions.size() - 1, main().root()}; }
    const Part& operator[](Subformula at) const { return definitions[at.definition].parts[at.part]; }

    /// The id by which steps name a subformula: the parts of all definitions, counted through.
    RuleId ruleOf(Subformula at) const
    {
        std::size_t index = at.part.index();
        for (std::size_t earlier = 0; earlier < at.definition; ++earlier)
            index += definitions[earlier].parts.size();
        return RuleId(index);
    }
};

} // namespace espalier::logic
