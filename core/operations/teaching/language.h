#pragma once

#include "operations/operation.h"

namespace espalier::teaching {

bool hasLanguage(const Object& object);

/// Some trees of a language, and whether that is all of them.
struct Members {
    std::vector<Tree> trees;
    bool areAll = false;
};

/// The language of an object of any kind that has one. The entry must outlive it.
class Language {
public:
    explicit Language(const DocumentEntry& entry);

    const DocumentEntry& entry() const { return *entry_; }
    const Object& object() const { return *entry_->object; }
    const Alphabet& alphabet() const { return *alphabet_; }
    bool accepts(const Tree& tree, Budget& budget) const { return acceptor_(tree, budget); }

    /// Null if the object is not regular, or its translation passes a limit.
    std::shared_ptr<const FiniteBlock> finite(Budget& budget) const;
    /// The smallest trees of a regular language, else the witness of its kind's emptiness test.
    Members members(std::size_t most, Budget& budget) const;
    /// The trees of its test lists.
    std::vector<Tree> testTrees() const;

private:
    const DocumentEntry* entry_;
    const Alphabet* alphabet_;
    Acceptor acceptor_;
};

/// Speaks of the inputs of objects: as words if all of them read words, else as trees.
class InputWording {
public:
    explicit InputWording(const Object& first, const Object* second = nullptr);

    bool speaksOfWords() const { return notation_ != nullptr; }
    /// "tree" or "word", in English.
    std::string noun() const;
    /// The number of nodes or, for a word, of symbols.
    std::uint64_t measure(std::uint64_t nodes) const;
    /// "7 nodes" or "6 symbols".
    std::string size(std::uint64_t nodes) const;
    /// "trees of up to 7 nodes".
    std::string upTo(std::uint64_t nodes) const
    {
        return i18n(notation_ ? "words of up to %1" : "trees of up to %1", size(nodes));
    }
    /// As the user would type it, but "ε" for the empty word.
    std::string text(const Tree& tree) const;

private:
    const SampleNotation* notation_;
};

} // namespace espalier::teaching
