#include "engine/branching/membership/item_search.h"

namespace espalier::branching {
namespace {

constexpr SizeLimit memoryLimit{12'000'000, translatable("partial runs")};
constexpr std::size_t mostCompared = 24;

} // namespace

ItemSearch::ItemSearch(Threads& threads, Tallies& tallies, Budget& budget)
    : threads_(threads), tallies_(tallies), budget_(budget)
{
}

ItemSearch::Status ItemSearch::advance(std::uint64_t until)
{
    if (starts_.empty()) {
        for (const ThreadId thread : threads_.starts())
            starts_.emplace_back(threads_.state(thread), startCell(thread));
    }
    while (work_ < until && step()) {
    }
    spend(starts_.size());
    if (std::ranges::any_of(starts_, [&](const auto& start) { return static_cast<bool>(anyItem(start.second)); }))
        return Status::Accepts;
    return agenda_.empty() ? Status::Exhausted : Status::Going;
}

Run ItemSearch::run()
{
    const auto [state, cell] =
        *std::ranges::find_if(starts_, [&](const auto& start) { return static_cast<bool>(anyItem(start.second)); });
    Run found{state, IdVector<NodeId, std::vector<RuleId>>(threads_.tree().nodeCount())};
    replay(anyItem(cell), threads_.tree().root(), found);
    return found;
}

bool ItemSearch::step()
{
    if (agenda_.empty())
        return false;
    const auto [newCell, id] = agenda_.front();
    agenda_.pop_front();
    spend(1);
    if (newCell) {
        expand(newCell);
        return true;
    }
    if (!enlist(id))
        return true;
    for (LinkId next = cells_[items_[id].item.cell].lastLink; next; next = links_[next].before) {
        spend(1);
        if (const Link link = links_[next].link; !link.first || !items_[link.first].isCovered)
            pass(link, id);
    }
    return true;
}

bool ItemSearch::enlist(ItemId id)
{
    const Item& added = items_[id].item;
    ItemId* place = &cells_[added.cell].lastItem;
    for (std::size_t count = 0; *place && count < mostCompared; ++count) {
        ListedItem& listed = items_[*place];
        if (covers(listed.item.value, added.value))
            return false;
        listed.isCovered = covers(added.value, listed.item.value);
        if (listed.isCovered)
            *place = listed.before;
        else
            place = &listed.before;
    }
    items_[id].before = std::exchange(cells_[added.cell].lastItem, id);
    return true;
}

ItemSearch::CellId ItemSearch::open(CellId cell)
{
    if (cell.index() == cells_.size()) {
        cells_.emplace_back();
        agenda_.emplace_back(cell, ItemId());
        spend(1, 2);
    }
    return cell;
}

void ItemSearch::follow(CellId source, Link link)
{
    spend(1, 1);
    links_.push_back({link, std::exchange(cells_[source].lastLink, LinkId(links_.size()))});
    for (ItemId id = cells_[source].lastItem; id; id = items_[id].before) {
        spend(1);
        pass(link, id);
    }
}

void ItemSearch::give(const Item& item)
{
    ItemId& id = known_.at(item.cell, item.value);
    if (id)
        return;
    id = ItemId(items_.size());
    items_.push_back({item, {}});
    agenda_.emplace_back(CellId(), id);
    spend(1, 2);
}

void ItemSearch::spend(std::uint64_t work, std::uint64_t memory)
{
    work_ += work;
    budget_.spend(work);
    memoryLimit.check(memory_ += memory);
}

} // namespace espalier::branching
