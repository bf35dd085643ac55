#include "views/kinds/words/tape_scene.h"

#include "engine/trace/stores.h"
#include "formats/graph/graph_block.h"

#include <algorithm>
#include <tuple>

namespace espalier::words {
namespace {

using Outline = Picture::Outline;

constexpr QSizeF cellSize{30, 34};
constexpr qreal rowPitch = 62;
constexpr std::size_t cellsInRow = 12;
constexpr std::size_t mostCells = 3 * cellsInRow;
constexpr std::size_t slotsInRow = 6;
constexpr std::size_t mostSlots = 60;
constexpr qreal stackCellHeight = 24;
constexpr qreal slotGap = 14;
constexpr qreal remarkHeight = 16;

Typeset symbolText(const std::string& symbol)
{
    return Typeset::name(symbol == " " ? letterName(U' ') : symbol, TextStyle::Small);
}

} // namespace

void TapeScene::show(const std::shared_ptr<const Tree>& tree, const Moment* moment)
{
    const auto& shown = moment && moment->tree ? moment->tree : tree;
    const auto performance = moment ? moment->performance : nullptr;
    if (std::exchange(tree_, shown) != shown) {
        std::optional<Word> word = shown ? wordOf(*shown) : std::nullopt;
        isWord_ = word.has_value();
        word_ = std::move(word).value_or(Word());
    }
    if (std::exchange(performance_, performance) != performance)
        measureSteps();
    if (shown && !isWord_)
        asTree_.show(tree, moment, {});
}

void TapeScene::measureSteps()
{
    constexpr std::size_t mostMeasured = 2000;
    slotCount_ = stackCells_ = 0;
    stateSize_ = {40, 40};
    stackWidth_ = 30;
    if (!performance_)
        return;
    const Stores* stores = performance_->trace.keptStores();
    std::size_t live = 0;
    std::size_t tallest = 0;
    std::set<StateId> states;
    std::set<std::string> symbols;
    for (const Step& step : performance_->trace.steps()) {
        live -= std::min<std::size_t>(live, step.retracted.size());
        for (const Fact& fact : step.produced) {
            if (!fact.node || !fact.state)
                continue;
            slotCount_ = std::max(slotCount_, std::min(++live, mostSlots));
            if (states.size() < mostMeasured && states.insert(fact.state).second)
                stateSize_.rwidth() =
                    std::max(stateSize_.width(), Typeset::name(performance_->stateName(fact)).size().width() + 16);
            if (!fact.store)
                continue;
            tallest = std::max({tallest, stores->height(fact.store), std::size_t{1}});
            if (!stores->isEmpty(fact.store) && symbols.insert(stores->symbol(fact.store)).second)
                stackWidth_ = std::max(stackWidth_, symbolText(stores->symbol(fact.store)).size().width() + 12);
        }
    }
    stackCells_ = std::min<std::size_t>(tallest, slotCount_ <= slotsInRow ? 10 : slotCount_ <= 2 * slotsInRow ? 6 : 4);
}

std::vector<Moment::Standing> TapeScene::configurations(const Moment* moment) const
{
    std::vector<Moment::Standing> all;
    if (!moment || moment->tree != tree_)
        return all;
    for (const auto& [node, standing] : moment->factsAtNode) {
        if (node <= word_.size())
            all.insert(all.end(), standing.begin(), standing.end());
    }
    std::ranges::sort(all, {}, [&](const Moment::Standing& held) {
        return std::tuple(held.hasFailed, positionOf(held.fact.node), held.fact.state, held.fact.store);
    });
    return all;
}

std::optional<TapeScene::Head> TapeScene::headAt(const Moment* moment) const
{
    const std::vector<Moment::Standing> all = configurations(moment);
    if (all.empty())
        return std::nullopt;
    const std::size_t position = positionOf(all.front().fact.node);
    std::optional<std::size_t> before;
    for (const Fact& fact : moment->step().retracted) {
        if (fact.node && positionOf(fact.node) <= position && !moment->step().rules.empty() &&
            moment->step().used.empty())
            before = std::max(before.value_or(0), positionOf(fact.node));
    }
    return Head{position, before.value_or(position), all.front().hasFailed};
}

std::size_t TapeScene::shownCount() const
{
    return std::min(word_.size() + 1, mostCells);
}

std::size_t TapeScene::firstShown(const Moment* moment) const
{
    const std::size_t row = headAt(moment).value_or(Head()).position / cellsInRow;
    return word_.size() < mostCells || row == 0 ? 0 : (row - 1) * cellsInRow;
}

QRectF TapeScene::cellBox(std::size_t index) const
{
    const std::size_t row = index / cellsInRow;
    const qreal left = -cellSize.width() * static_cast<qreal>(std::min(shownCount(), cellsInRow)) / 2;
    return {
        QPointF(left + cellSize.width() * static_cast<qreal>(index % cellsInRow), rowPitch * static_cast<qreal>(row)),
        cellSize};
}

QRectF TapeScene::stateBox(std::size_t index) const
{
    const std::size_t row = index / slotsInRow;
    const qreal pitch = std::max(stateSize_.width(), stackWidth_) + slotGap;
    const qreal height =
        remarkHeight + stateSize_.height() + slotGap + stackCellHeight * static_cast<qreal>(stackCells_);
    const qreal column = static_cast<qreal>(index % slotsInRow) -
                         (static_cast<qreal>(std::clamp<std::size_t>(slotCount_, 1, slotsInRow)) - 1) / 2;
    const qreal top = cellBox(shownCount() - 1).top() + rowPitch + remarkHeight + stateSize_.height() / 2;
    return boxAround({column * pitch, top + height * static_cast<qreal>(row)}, stateSize_);
}

void TapeScene::drawTape(Picture& picture, const Moment* moment) const
{
    const std::optional<Head> head = headAt(moment);
    const std::size_t first = firstShown(moment);
    for (std::size_t index = 0; index < shownCount() && first + index <= word_.size(); ++index) {
        const std::size_t position = first + index;
        const QRectF box = cellBox(index);
        Mark mark = Mark::Plain;
        if (head && position < head->position)
            mark = position < head->before ? Mark::Reached : Mark::Used;
        if (head && position == head->position) {
            mark = head->isStuck ? Mark::Failed : mark;
            const QPointF tip(box.center().x(), box.bottom() + 3);
            picture.edges.push_back(
                {Curve::line(tip + QPointF(0, 20), tip), true, false, {head->isStuck ? Mark::Failed : Mark::Used}});
        }
        const bool hidesMore = (index == 0 && first > 0) || (index + 1 == mostCells && position < word_.size());
        if (hidesMore || position == word_.size())
            picture.addText(Typeset::words(hidesMore ? "…" : i18n("end"), TextStyle::Number), box.center(),
                            {Mark::Quiet});
        else
            picture.nodes.push_back({Outline::Cell, box, Typeset::name(letterName(word_[position])), {mark}});
        picture.reserved |= box.adjusted(0, 0, 0, rowPitch - cellSize.height());
    }
}

void TapeScene::drawStack(Picture& picture, const Stores& stores, StoreId stack, QPointF top, Mark mark) const
{
    QRectF box(top.x() - stackWidth_ / 2, top.y(), stackWidth_, stackCellHeight);
    if (stores.isEmpty(stack))
        picture.addText(Typeset::words(i18n("empty"), TextStyle::Number), box.center(), {Mark::Quiet});
    for (std::size_t cell = 0; cell < stackCells_ && !stores.isEmpty(stack); ++cell) {
        const bool hidesMore = cell + 1 == stackCells_ && stores.height(stack) > 1;
        const Typeset text = hidesMore ? Typeset::words("+" + std::to_string(stores.height(stack)), TextStyle::Number)
                                       : symbolText(stores.symbol(stack));
        picture.nodes.push_back({Outline::Cell, box, text, {cell == 0 || mark == Mark::Failed ? mark : Mark::Plain}});
        box.translate(0, stackCellHeight);
        stack = stores.children(stack)[0];
    }
}

void TapeScene::drawConfigurations(Picture& picture, const Moment& moment) const
{
    const std::vector<Moment::Standing> all = configurations(&moment);
    const Step& step = moment.step();
    for (std::size_t index = 0; index < std::min(all.size(), mostSlots); ++index) {
        const Fact& fact = all[index].fact;
        const QRectF box = stateBox(index);
        if (index + 1 == mostSlots && all.size() > mostSlots) {
            picture.addText(Typeset::words("+" + std::to_string(all.size() - index), TextStyle::Small), box.center());
            return;
        }
        const bool isNew =
            std::ranges::count(step.produced, fact) > 0 || (moment.isLast() && std::ranges::count(step.used, fact) > 0);
        const Mark mark = all[index].hasFailed ? Mark::Failed : isNew ? Mark::Produced : Mark::Reached;
        const auto graph = std::dynamic_pointer_cast<const GraphBlock>(performance_->block(fact.side));
        const bool isFinal = graph && graph->hasFlag(fact.state, StateFlag::Final);
        picture.nodes.push_back({isFinal ? Outline::DoubleRound : Outline::Round,
                                 box,
                                 Typeset::name(performance_->stateName(fact)),
                                 {mark},
                                 all[index].hasFailed});
        // A move that reads several letters puts its run ahead of the head.
        if (!all[index].hasFailed && fact.node != all.front().fact.node)
            picture.addText(
                Typeset::words(i18n("%1 ahead", all.front().fact.node.index() - fact.node.index()), TextStyle::Number),
                {box.center().x(), box.top() - remarkHeight / 2}, {Mark::Quiet});
        if (fact.store)
            drawStack(picture, *performance_->trace.keptStores(), fact.store, {box.center().x(), box.bottom() + 6},
                      mark);
    }
}

Picture TapeScene::picture(const Moment* moment) const
{
    if (!isWord_)
        return tree_ ? asTree_.picture(moment) : Picture();
    Picture picture;
    drawTape(picture, moment);
    if (moment)
        drawConfigurations(picture, *moment);
    for (std::size_t index = 0; index < slotCount_; ++index)
        picture.reserved |= stateBox(index).adjusted(0, 0, 0, 6 + stackCellHeight * static_cast<qreal>(stackCells_));
    return picture;
}

Fact TapeScene::factAt(const Moment* moment, QPointF point) const
{
    if (!isWord_)
        return {};
    const std::vector<Moment::Standing> all = configurations(moment);
    for (std::size_t index = 0; index < std::min(all.size(), mostSlots); ++index) {
        if (stateBox(index).contains(point))
            return all[index].fact;
    }
    const std::size_t first = firstShown(moment);
    for (std::size_t index = 0; index < shownCount() && first + index <= word_.size(); ++index) {
        if (cellBox(index).contains(point))
            return {nodeAt(word_, first + index), {}};
    }
    return {};
}

} // namespace espalier::words
