#pragma once

#include "operations/teaching/language.h"

#include <optional>

namespace espalier::teaching {

/// How a submission's language compares with that of a reference.
struct CheckResult {
    enum class Standing : std::uint8_t {
        /// Proved.
        Equivalent,
        /// There is a counterexample.
        Different,
        /// Nothing decides it, and all trees up to `checkedSize` agree.
        AgreesUpToSize,
        /// A limit stopped the check.
        Unknown
    };

    /// The trees that one of the two accepts and the other rejects.
    struct Mistakes {
        /// One of them. It may share subtrees.
        std::optional<Tree> tree;
        bool isSmallest = false;
        /// It is proved that there are none.
        bool areRuledOut = false;
        /// There is none with this many nodes or fewer.
        std::size_t clearedSize = 0;
        /// Why the check ended early, if it did.
        std::optional<std::string> interruption;
    };

    Standing standing() const;
    /// Both agree on all trees with this many nodes or fewer. Meant for when there is no proof or counterexample.
    std::size_t checkedSize() const;

    Mistakes wronglyAccepted;
    Mistakes wronglyRejected;
};

struct CheckLimits {
    /// For one submission.
    double seconds = 10;
    /// The size up to which all trees are tried where nothing decides equivalence. If 0, the largest that
    /// keeps them to a few thousand.
    std::size_t nodes = 0;
};

/// A model solution. Several threads may check against it at once.
class ReferenceCheck {
public:
    /// The object must have a language. A regular one is translated here, once; if `seconds` do not suffice for
    /// that, it is treated as if it were not regular.
    ReferenceCheck(DocumentEntry reference, CheckLimits limits, Budget& budget);

    const DocumentEntry& reference() const { return reference_; }
    /// The submission must have a language. Running out of `budget` is a result, and is not thrown.
    CheckResult check(const DocumentEntry& submission, Budget& budget) const;

private:
    DocumentEntry reference_;
    /// The reference as a finite automaton if it has one, else the reference itself.
    DocumentEntry prepared_;
    CheckLimits limits_;
};

/// "none", "none among all trees of up to 9 nodes", or what can be said of the tree: "a smallest one".
std::string mistakesPhrase(const CheckResult::Mistakes& mistakes, const InputWording& wording);
/// One or two sentences that give the standing and how sure it is.
std::string standingPhrase(const CheckResult& result, const InputWording& wording);

} // namespace espalier::teaching
