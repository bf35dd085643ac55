#pragma once

#include "engine/base/pair_map.h"
#include "engine/base/size_limit.h"
#include "engine/branching/membership/tallies.h"
#include "engine/branching/membership/threads.h"

#include <deque>

namespace espalier::branching {

/// For each node of a tree without sharing, the rules that fire there in order. A branch comes last.
struct Run {
    StateId start;
    IdVector<NodeId, std::vector<RuleId>> moves;
};

/// Silent moves can make a run exponentially longer than its tree.
inline constexpr SizeLimit moveLimit{5'000'000, translatable("moves")};

/// A least fixpoint that is computed on demand, a little at a time. A cell is a question, an item one of its
/// answers, and a link hands the items of a cell to another cell that waits for them.
class ItemSearch {
public:
    enum class Status : std::uint8_t { Going, Accepts, Exhausted };

    ItemSearch(Threads& threads, Tallies& tallies, Budget& budget);
    ItemSearch(const ItemSearch&) = delete;
    ItemSearch& operator=(const ItemSearch&) = delete;
    virtual ~ItemSearch() = default;

    /// Works until `work()` reaches `until`. Throws BudgetExceeded, also if it needs too much memory.
    Status advance(std::uint64_t until);
    std::uint64_t work() const { return work_; }
    /// The run that it has found. The tree must not share subtrees.
    Run run();

protected:
    using CellId = Id<struct CellTag>;
    using ItemId = Id<struct ItemTag>;
    using ValueId = Id<struct ValueTag>;

    /// An answer, with the rule and the items that it was first derived from.
    struct Item {
        CellId cell;
        ValueId value;
        RuleId rule = {};
        ItemId first = {};
        ItemId second = {};
    };
    /// `target` waits in order to apply `rule`. If that takes two items and it has one, that is `first`.
    struct Link {
        CellId target;
        RuleId rule = {};
        ItemId first = {};
    };

    /// The question whether the thread accepts with an empty stack.
    virtual CellId startCell(ThreadId thread) = 0;
    /// Gives a new cell its links and first items.
    virtual void expand(CellId cell) = 0;
    virtual void pass(const Link& link, ItemId item) = 0;
    /// Whether one answer to a cell makes another needless.
    virtual bool covers(ValueId /*better*/, ValueId /*worse*/) { return false; }
    /// Adds the moves that `item` stands for to the run.
    virtual void replay(ItemId item, NodeId node, Run& run) = 0;

    /// Cells must be opened in the order of their ids. Opening one again does nothing.
    CellId open(CellId cell);
    void follow(CellId source, Link link);
    void give(const Item& item);
    /// Counts work, and memory in units of about 30 bytes.
    void spend(std::uint64_t work, std::uint64_t memory = 0);
    /// Does one piece of work, and returns false if there is none.
    bool step();

    Item item(ItemId id) const { return items_[id].item; }
    /// None if the cell has no answer yet.
    ItemId anyItem(CellId cell) const { return cells_[cell].lastItem; }
    const Automaton& automaton() const { return threads_.automaton(); }
    Threads& threads() { return threads_; }
    Tallies& tallies() { return tallies_; }
    Budget& budget() { return budget_; }

private:
    using LinkId = Id<struct LinkTag>;
    /// The heads of two linked lists. An item joins its list when its turn comes.
    struct Cell {
        ItemId lastItem;
        LinkId lastLink;
    };
    struct ListedItem {
        Item item;
        ItemId before;
        bool isCovered = false;
    };
    struct ListedLink {
        Link link;
        LinkId before;
    };

    /// Adds an item to its cell's list and drops those that it covers, unless it is covered itself.
    bool enlist(ItemId id);

    Threads& threads_;
    Tallies& tallies_;
    Budget& budget_;
    IdVector<CellId, Cell> cells_;
    IdVector<ItemId, ListedItem> items_;
    IdVector<LinkId, ListedLink> links_;
    PairMap<CellId, ValueId, ItemId> known_;
    /// Cells to expand and, where the cell is none, items to pass on.
    std::deque<std::pair<CellId, ItemId>> agenda_;
    std::vector<std::pair<StateId, CellId>> starts_;
    std::uint64_t work_ = 0;
    std::uint64_t memory_ = 0;
};

} // namespace espalier::branching
