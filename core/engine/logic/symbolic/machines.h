#pragma once

#include "engine/logic/symbolic/effort.h"
#include "engine/logic/symbolic/machine.h"

#include <memory>
#include <optional>

namespace espalier::logic {

class Dominance;

// The machines of atoms, and those that are made of others. They do no work until they are asked, and all that
// they are given must outlive them. After one has thrown, it must not be used again.

enum class Test : std::uint8_t {
    True,
    Label,
    Child,
    Root,
    Leaf,
    Above,
    AboveOrAt,
    Equal,
    In,
    Subset,
    SameSet,
    Singleton
};

/// An atom over no variable, over variable 0, or over variables 0 and 1.
struct Primitive {
    Test test = Test::True;
    /// Whether the first argument is variable 1.
    bool isSwapped = false;
    std::string label = {};
    std::optional<std::size_t> childNumber = {};

    auto operator<=>(const Primitive&) const = default;
};

/// `Singleton` is right on all trees, and so makes a conjunction right about its variable.
std::unique_ptr<Machine> atomMachine(const Primitive& atom, const Signature& signature);

enum class Junction : std::uint8_t {
    And,
    Iff,
    /// `And` with a `Singleton` on the right, which keeps the sinks of the left.
    Restrict
};

/// Runs both. The `variables` of each operand must increase.
std::unique_ptr<Machine> productMachine(Junction junction, Operand left, Operand right, const Signature& signature,
                                        Effort& effort);

/// In `Operand::variables`, one that a projection removes.
inline constexpr std::uint32_t hiddenVariable = UINT32_MAX - firstVariableTrack - 1;

enum class Sort : std::uint8_t { Node, Set };

/// Guesses the hidden variables, by the subset construction: one node, or any number of sets. The other
/// `variables` must increase. With the operand's `dominance`, subsets keep only their greatest states.
std::unique_ptr<Machine> projectionMachine(Sort hidden, Operand operand, const Signature& signature, Effort& effort,
                                           const Dominance* dominance = nullptr);

/// The operand, which is not negated, with its variables in any order and perhaps made the same.
std::unique_ptr<Machine> renamingMachine(Operand operand, Effort& effort);

/// Asks `machine` nothing twice.
std::unique_ptr<Machine> rememberingMachine(Machine& machine, const Signature& signature, Effort& effort);

} // namespace espalier::logic
