#pragma once

#include "engine/base/name_table.h"
#include "engine/base/sequence_table.h"
#include "engine/trace/sentence.h"
#include "engine/trees/tree.h"

namespace espalier {

/// The stacks and store trees that steps show. Equal stores have one id, and share their parts.
class Stores {
public:
    /// The empty stack. It also stands for the empty store of an automaton whose stores are trees.
    StoreId empty();
    /// The stack `below` with one more symbol on top.
    StoreId push(std::string_view symbol, StoreId below);
    /// A tree.
    StoreId node(std::string_view symbol, std::span<const StoreId> children = {});

    /// True also for the empty stack.
    bool isStack(StoreId store) const { return cells_[store].isStack; }
    bool isEmpty(StoreId store) const { return cells_[store].height == 0; }
    /// The top of a stack or the root of a tree. The store must not be empty.
    const std::string& symbol(StoreId store) const { return names_[cells_[store].name]; }
    /// A stack that is not empty has one child, the rest of it.
    std::span<const StoreId> children(StoreId store) const { return cells_[store].children; }
    /// The number of symbols on the longest path.
    std::size_t height(StoreId store) const { return cells_[store].height; }
    /// The number of symbols; saturates.
    std::uint64_t size(StoreId store) const { return cells_[store].size; }

    /// "A B Z" with the top first, "G(H(C), C)" or "ε". Symbols past `mostSymbols` become "…".
    Sentence phrase(StoreId store, std::size_t mostSymbols = 8) const;
    /// The levels of a store that fit in `mostNodes`, without sharing; each part left out is a leaf "…".
    /// The store must not be empty.
    Tree top(StoreId store, std::size_t mostNodes) const;

private:
    using NameId = Id<struct StoreNameTag>;
    struct Cell {
        NameId name;
        bool isStack = false;
        std::vector<StoreId> children;
        std::size_t height = 0;
        std::uint64_t size = 0;
    };

    StoreId intern(Cell cell);

    NameTable<NameId> names_;
    IdVector<StoreId, Cell> cells_;
    HashIndex<StoreId> index_;
};

} // namespace espalier
