#include "views/layout/diagram_layout.h"

#include "views/layout/placement.h"

namespace espalier {
namespace {

Placements placementsOf(const Diagram& diagram, const Centres& centres)
{
    Placements placements;
    for (std::size_t node = 0; node < centres.size(); ++node)
        placements[diagram.nodes[node].place] = {qRound(centres[node].x()), qRound(centres[node].y())};
    return placements;
}

constexpr std::size_t sortOfStates = 0;
constexpr std::size_t sortOfConstants = 1;
constexpr std::size_t sortOfBoxes = 2;

std::size_t sortOf(const Place& place)
{
    return !place.children ? sortOfStates : place.children->empty() ? sortOfConstants : sortOfBoxes;
}

/// When one state or box appears as one vanishes, it was renamed or redirected, and takes the old spot.
void inheritSpots(const Diagram& diagram, const Placements& before, std::vector<std::optional<QPointF>>& centres)
{
    std::array<std::vector<std::size_t>, 3> appeared;
    std::size_t keptCount = 0;
    for (std::size_t node = 0; node < centres.size(); ++node) {
        keptCount += before.contains(diagram.nodes[node].place) ? 1 : 0;
        if (!centres[node])
            appeared.at(sortOf(diagram.nodes[node].place)).push_back(node);
    }
    Placements vanished = keptCount < before.size() ? before : Placements();
    for (const Diagram::Node& node : diagram.nodes)
        vanished.erase(node.place);
    for (const std::size_t sort : {sortOfStates, sortOfBoxes}) {
        std::vector<Point> spots;
        for (const auto& [place, point] : vanished) {
            if (sortOf(place) == sort)
                spots.push_back(point);
        }
        if (spots.size() == 1 && appeared.at(sort).size() == 1)
            centres[appeared.at(sort)[0]] = QPointF(spots[0].x, spots[0].y);
    }
}

} // namespace

DiagramLayout::DiagramLayout()
{
    routingDelay_.setSingleShot(true);
    routingDelay_.setInterval(40);
    connect(&routingDelay_, &QTimer::timeout, this, &DiagramLayout::route);
    glide_.setStartValue(0.0);
    glide_.setEndValue(1.0);
    glide_.setDuration(450);
    glide_.setEasingCurve(QEasingCurve::InOutCubic);
    connect(&glide_, &QVariantAnimation::valueChanged, this, [this](const QVariant& value) {
        Centres between = glideTo_;
        for (std::size_t node = 0; node < between.size(); ++node)
            between[node] += (glideFrom_[node] - glideTo_[node]) * (1 - value.toDouble());
        show(std::move(between));
        emit replaced();
    });
}

void DiagramLayout::setBlock(const std::string& name, std::shared_ptr<const GraphBlock> block)
{
    const bool isAnother = name != name_ || !diagram_.block;
    if (!isAnother && block == diagram_.block)
        return;
    drawnBefore_ = isAnother ? Placements() : positions();
    if (isAnother) {
        name_ = name;
        neighbourhood_ = {};
        focusState_.clear();
        focusRule_.reset();
    }
    rebuild(std::move(block));
    if (isAnother)
        emit replaced();
}

void DiagramLayout::clear()
{
    setBlock({}, nullptr);
    memories_.clear();
}

void DiagramLayout::setFocus(Focus focus)
{
    if (!diagram_.centre)
        return;
    emit refocused();
    const FiniteAutomaton& automaton = diagram_.block->automaton;
    focusState_ = automaton.states()[focus.state ? focus.state : automaton.rule(focus.rule).parent];
    focusRule_ = focus.rule ? std::optional(namedRule(automaton, focus.rule)) : std::nullopt;
    neighbourhood_ = {};
    drawnBefore_.clear();
    rebuild(diagram_.block);
    emit replaced();
}

void DiagramLayout::rebuild(std::shared_ptr<const GraphBlock> block)
{
    Focus focus;
    if (block)
        focus = {block->automaton.states().find(focusState_),
                 focusRule_ ? findRule(block->automaton, *focusRule_) : RuleId()};
    diagram_ = Diagram(std::move(block), focus);
    arrange();
}

Centres DiagramLayout::centresFor(const Diagram& diagram, std::vector<const Placements*> sources,
                                  const Placements& before) const
{
    static const Memory nothing;
    const auto known = memories_.find(name_);
    const Memory& remembered = diagram.centre ? neighbourhood_ : known != memories_.end() ? known->second : nothing;
    const Placements& written = diagram.centre ? nothing.positions : diagram.block->placements;
    const bool isForEdit = !sources.empty();
    sources.insert(sources.end(), {&written, &remembered.positions});
    std::vector<std::optional<QPointF>> given(diagram.nodes.size());
    for (std::size_t node = 0; node < given.size(); ++node) {
        for (const Placements* source : sources) {
            if (const auto found = source->find(diagram.nodes[node].place); found != source->end()) {
                given[node] = QPointF(found->second.x, found->second.y);
                break;
            }
        }
    }
    const auto missing = static_cast<std::size_t>(std::count(given.begin(), given.end(), std::nullopt));
    constexpr std::size_t mostPlacedOneByOne = 12;
    const bool hasNoAnchor = missing == given.size() && missing > (before.empty() ? 1U : 3U);
    if (!isForEdit && (hasNoAnchor || (written.empty() && missing > mostPlacedOneByOne && 2 * missing > given.size())))
        return {};
    if (missing > 0)
        inheritSpots(diagram, before, given);
    return placeRemaining(diagram.graph, given);
}

void DiagramLayout::arrange()
{
    placing_.cancel();
    glide_.stop();
    Centres centres = diagram_.block ? centresFor(diagram_, {}, drawnBefore_) : Centres();
    if (centres.size() != diagram_.nodes.size()) {
        show({});
        place([this](const Placements& positions) {
            memory() = {positions, {}, diagram_.graph.edges.size(), positions};
            arrange();
            emit replaced();
        });
        return;
    }
    const auto isWritten = [this](const Diagram::Node& node) {
        return diagram_.block->placements.contains(node.place);
    };
    if (diagram_.block && !diagram_.centre && std::ranges::all_of(diagram_.nodes, isWritten)) {
        memory().unsaved.clear();
    } else if (diagram_.block) {
        Memory& kept = memory();
        const Placements drawn = placementsOf(diagram_, centres);

        for (const auto& [place, point] : drawn) {
            if (diagram_.centre || !diagram_.block->placements.contains(place))
                kept.positions[place] = point;
        }
        const bool isFresh = drawn == kept.fresh && diagram_.graph.edges.size() == kept.freshEdgeCount;
        if (isFresh)
            kept.unsaved.clear();
        else if (!drawnBefore_.empty())
            kept.unsaved = drawn;
    }
    if (std::exchange(glidesNext_, false) && centres_.size() == centres.size()) {
        positions_.reset();
        glideFrom_ = centres_;
        glideTo_ = std::move(centres);
        glide_.start();
    } else {
        show(std::move(centres));
    }
}

void DiagramLayout::place(const std::function<void(const Placements&)>& use)
{
    placing_.start([this, graph = diagram_.graph, use](Budget& budget) -> Job::Delivery {
        return [this, use, fresh = layOutAfresh(graph, budget)] {
            if (!fresh.trouble.isEmpty())
                emit troubled(fresh.trouble);
            use(placementsOf(diagram_, fresh.centres));
        };
    });
}

void DiagramLayout::show(Centres centres)
{
    centres_ = std::move(centres);
    positions_.reset();
    geometry_ = isPlaced() ? DiagramGeometry(diagram_, centres_, routes_) : DiagramGeometry();
    routing_.cancel();
    routingDelay_.start();
    emit changed();
}

void DiagramLayout::route()
{
    if (!isPlaced() || centres_.size() < 3)
        return;
    routing_.start([this, graph = diagram_.graph, centres = centres_](Budget& budget) -> Job::Delivery {
        return [this, routes = routeAroundNodes(graph, centres, budget)] {
            if (routes.empty() && routes_.empty())
                return;
            routes_ = routes;
            geometry_ = DiagramGeometry(diagram_, centres_, routes_);
            emit changed();
        };
    });
}

bool DiagramLayout::isBusy() const
{
    return placing_.isRunning() || routing_.isRunning() || routingDelay_.isActive() ||
           glide_.state() == QAbstractAnimation::Running;
}

void DiagramLayout::finish()
{
    placing_.waitFor(-1);
    if (glide_.state() == QAbstractAnimation::Running)
        glide_.setCurrentTime(glide_.duration());
    if (routingDelay_.isActive()) {
        routingDelay_.stop();
        route();
    }
    routing_.waitFor(-1);
}

const Placements& DiagramLayout::positions() const
{
    if (!positions_)
        positions_ = placementsOf(diagram_, glide_.state() == QAbstractAnimation::Running ? glideTo_ : centres_);
    return *positions_;
}

Placements DiagramLayout::positionsFor(std::shared_ptr<const GraphBlock> block, const Placements& wanted) const
{
    const Diagram edited(std::move(block), {});
    return placementsOf(edited, centresFor(edited, {&wanted, &positions()}, positions()));
}

std::map<std::string, Placements> DiagramLayout::unsavedPositions() const
{
    std::map<std::string, Placements> unsaved;
    for (const auto& [name, kept] : memories_) {
        if (!kept.unsaved.empty())
            unsaved[name] = kept.unsaved;
    }
    return unsaved;
}

void DiagramLayout::preview(const Centres& centres)
{
    glide_.stop();
    show(centres);
}

void DiagramLayout::remember(const Placements& positions)
{
    for (const auto& [place, point] : positions)
        memory().positions[place] = point;
    arrange();
}

void DiagramLayout::tidy()
{
    if (!isPlaced() || centres_.empty())
        return;
    place([this](const Placements& positions) {
        glidesNext_ = true;
        emit tidied(positions);
        glidesNext_ = false;
    });
}

} // namespace espalier
