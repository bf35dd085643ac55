#include "engine/trace/stores.h"

#include "engine/base/saturating.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr std::string_view leftOut = "…";

} // namespace

StoreId Stores::empty()
{
    return intern({.isStack = true});
}

StoreId Stores::push(std::string_view symbol, StoreId below)
{
    return intern({names_.intern(symbol), true, {below}});
}

StoreId Stores::node(std::string_view symbol, std::span<const StoreId> children)
{
    return intern({names_.intern(symbol), false, {children.begin(), children.end()}});
}

StoreId Stores::intern(Cell cell)
{
    std::uint64_t hash = mixHash(cell.isStack ? 1 : 0, cell.name.index());
    for (const StoreId child : cell.children) {
        hash = mixHash(hash, child.index());
        cell.height = std::max(cell.height, height(child));
        cell.size = saturatingSum(cell.size, size(child));
    }
    const auto isSame = [&](StoreId id) {
        return cells_[id].name == cell.name && cells_[id].isStack == cell.isStack &&
               cells_[id].children == cell.children;
    };
    if (const StoreId known = index_.find(hash, isSame))
        return known;
    if (cell.name) {
        ++cell.height;
        cell.size = saturatingSum(cell.size, 1);
    }
    const StoreId id(cells_.size());
    cells_.push_back(std::move(cell));
    index_.insert(hash, id);
    return id;
}

Sentence Stores::phrase(StoreId store, std::size_t mostSymbols) const
{
    Sentence text;
    if (isEmpty(store))
        return text << Name{"ε"};
    if (isStack(store)) {
        for (std::size_t count = 0; !isEmpty(store) && count <= mostSymbols; ++count, store = children(store)[0])
            text << (count > 0 ? " " : "") << Name{count < mostSymbols ? symbol(store) : leftOut};
        return text;
    }
    const Tree shown = top(store, mostSymbols);
    IdVector<NodeId, Sentence> phrases;
    for (const NodeId node : shown.nodes()) {
        Sentence term;
        term << Name{shown.name(node)};
        for (const NodeId child : shown.children(node))
            term << (child == shown.children(node).front() ? "(" : ", ") << phrases[child];
        phrases.push_back(term << (shown.children(node).empty() ? "" : ")"));
    }
    return phrases.back();
}

Tree Stores::top(StoreId store, std::size_t mostNodes) const
{
    struct Visit {
        /// None for a part that is left out.
        StoreId store;
        std::size_t firstChild = 0;
        std::size_t childCount = 0;
    };
    std::vector<Visit> visits{{store}};
    std::size_t shownCount = 1;
    for (std::size_t at = 0; at < visits.size(); ++at) {
        if (!visits[at].store)
            continue;
        const std::span<const StoreId> below = children(visits[at].store);
        const bool fits = shownCount + below.size() <= mostNodes;
        visits[at].firstChild = visits.size();
        for (const StoreId child : below) {
            // A leaf takes no more room than the sign that would stand for it.
            if (!isEmpty(child))
                visits.push_back({fits || size(child) == 1 ? child : StoreId()});
        }
        visits[at].childCount = visits.size() - visits[at].firstChild;
        shownCount += visits[at].childCount;
    }
    Tree tree;
    std::vector<NodeId> nodes(visits.size());
    for (std::size_t at = visits.size(); at-- > 0;) {
        const Visit& visit = visits[at];
        nodes[at] = tree.add(visit.store ? symbol(visit.store) : leftOut,
                             std::span(nodes).subspan(visit.firstChild, visit.childCount));
    }
    return tree;
}

} // namespace espalier
