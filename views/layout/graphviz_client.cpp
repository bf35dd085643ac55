#include "views/layout/graphviz_client.h"

#include "views/layout/placement.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <span>

namespace espalier {
namespace {

constexpr int patienceMilliseconds = 10'000;
/// dot and routing take cubic time or worse, so larger graphs go without them.
constexpr std::size_t mostEdgesForDot = 70;
constexpr std::size_t mostNodesForRouting = 120;

QString helperPath()
{
    const QString beside = QCoreApplication::applicationDirPath() + "/espalier-layout";
    const QString installed = QCoreApplication::applicationDirPath() + "/" ESPALIER_HELPER_FROM_BIN "/espalier-layout";
    return qEnvironmentVariable("ESPALIER_LAYOUT_HELPER", QFileInfo::exists(beside) ? beside : installed);
}

/// The lists of points that the helper answers with; none, and the reason in `trouble`, if it fails.
std::vector<Centres> askHelper(const QJsonObject& request, Budget& budget, QString& trouble)
{
    QProcess helper;
    helper.start(helperPath(), {});
    if (!helper.waitForStarted()) {
        trouble = QObject::tr("The layout helper espalier-layout is missing");
        return {};
    }
    helper.write(QJsonDocument(request).toJson(QJsonDocument::Compact));
    helper.closeWriteChannel();
    const QDeadlineTimer deadline(patienceMilliseconds);
    while (helper.state() != QProcess::NotRunning && !helper.waitForFinished(20)) {
        if (budget.isCancelled() || deadline.hasExpired())
            helper.kill();
    }
    budget.check();
    if (helper.exitStatus() != QProcess::NormalExit || helper.exitCode() != 0) {
        trouble = deadline.hasExpired() ? QObject::tr("Graphviz took too long") : QObject::tr("Graphviz failed");
        return {};
    }
    std::vector<Centres> lists;
    for (const auto list : QJsonDocument::fromJson(helper.readAllStandardOutput()).array()) {
        Centres& points = lists.emplace_back();
        for (const auto point : list.toArray())
            points.emplace_back(point.toArray().at(0).toDouble(), point.toArray().at(1).toDouble());
    }
    return lists;
}

QJsonObject nodeJson(const LayoutGraph::Node& node, QPointF centre, qreal padding)
{
    const bool isCircle = node.role == LayoutGraph::Role::State && node.size.width() == node.size.height();
    return {{"x", centre.x()},
            {"y", centre.y()},
            {"width", std::max(2.0, node.size.width() + 2 * padding)},
            {"height", std::max(2.0, node.size.height() + 2 * padding)},
            {"round", isCircle}};
}

QJsonObject edgeJson(const LayoutGraph::Edge& edge, qreal stretch = 1)
{
    return {{"from", static_cast<qint64>(edge.from)},
            {"to", static_cast<qint64>(edge.to)},
            {"length", edge.length * stretch}};
}

QJsonObject placingRequest(const LayoutGraph& graph)
{
    QJsonArray nodes;
    for (const LayoutGraph::Node& node : graph.nodes)
        nodes.append(nodeJson(node, {}, node.halo));
    // A dense graph needs longer lines to leave room between its boxes.
    const auto stateCount = std::ranges::count(graph.nodes, LayoutGraph::Role::State, &LayoutGraph::Node::role);
    const qreal density = static_cast<qreal>(graph.edges.size()) / static_cast<qreal>(stateCount);
    const qreal stretch = std::clamp(std::sqrt(density / 4), 1.0, 3.0);
    QJsonArray edges;
    for (const LayoutGraph::Edge& edge : graph.edges) {
        const bool isShortArrow = graph.nodes[edge.from].role == LayoutGraph::Role::Constant ||
                                  graph.nodes[edge.to].role == LayoutGraph::Role::Constant;
        edges.append(edgeJson(edge, isShortArrow ? 1 : stretch));
    }
    QJsonArray attempts;
    const bool isSmall = graph.edges.size() <= mostEdgesForDot;
    if (isSmall)
        attempts.append(QJsonObject{{"engine", "dot"}, {"seed", 1}});
    for (int seed = 1; seed <= (isSmall ? 4 : 1); ++seed)
        attempts.append(QJsonObject{{"engine", "neato"}, {"seed", seed}});
    return {{"task", "place"}, {"nodes", nodes}, {"edges", edges}, {"attempts", attempts}};
}

/// Turns the drawing so that it is widest from left to right, with its first rule on the left.
void turnToLandscape(const LayoutGraph& graph, Centres& centres)
{
    const auto stateCount =
        static_cast<std::size_t>(std::ranges::count(graph.nodes, LayoutGraph::Role::State, &LayoutGraph::Node::role));
    const std::span<const QPointF> guides = std::span(centres).first(stateCount > 1 ? stateCount : centres.size());
    QPointF middle;
    for (const QPointF centre : guides)
        middle += centre / static_cast<qreal>(guides.size());
    qreal spread = 0;
    qreal skew = 0;
    for (const QPointF centre : guides) {
        const QPointF offset = centre - middle;
        spread += offset.x() * offset.x() - offset.y() * offset.y();
        skew += 2 * offset.x() * offset.y();
    }
    QPointF axis = polar(1, std::atan2(skew, spread) / 2);
    if (QPointF::dotProduct(centres[graph.edges.empty() ? 0 : graph.edges[0].from] - middle, axis) > 0)
        axis = -axis;
    for (QPointF& centre : centres)
        centre = {QPointF::dotProduct(centre - middle, axis), QPointF::dotProduct(centre - middle, normalOf(axis))};
}

} // namespace

FreshLayout layOutAfresh(const LayoutGraph& graph, Budget& budget)
{
    FreshLayout best;
    if (graph.nodes.empty())
        return best;
    std::vector<Centres> attempts = askHelper(placingRequest(graph), budget, best.trouble);
    std::erase_if(attempts, [&](const Centres& centres) { return centres.size() != graph.nodes.size(); });
    if (attempts.empty()) {
        best.centres = placeRemaining(graph, std::vector<std::optional<QPointF>>(graph.nodes.size()));
        best.trouble = QObject::tr("%1, so this is a simple layout.")
                           .arg(best.trouble.isEmpty() ? QObject::tr("Graphviz failed") : best.trouble);
        return best;
    }
    const bool isSmall = graph.edges.size() <= mostEdgesForDot;
    qreal least = HUGE_VAL;
    for (Centres& centres : attempts) {
        budget.check();
        const bool isFromDot = isSmall && &centres == &attempts.front();
        if (!isFromDot)
            turnToLandscape(graph, centres);
        for (QPointF& centre : centres)
            centre = centre.toPoint();
        separate(graph, centres, 26);
        if (graph.edges.size() <= 2 * mostEdgesForDot)
            polish(graph, centres);
        // Layers read better than their score says.
        const qreal score = attempts.size() == 1 ? 0 : ugliness(graph, centres) * (isFromDot ? 0.75 : 1);
        if (score < least) {
            least = score;
            best.centres = centres;
        }
    }
    const Centres chosen = best.centres;
    // Few states with many boxes between them do better spread out, with the boxes placed one by one.
    for (const qreal spread : graph.nodes.size() <= 30 ? std::vector{1.25, 1.6} : std::vector<qreal>()) {
        std::vector<std::optional<QPointF>> states(graph.nodes.size());
        for (std::size_t node = 0; node < states.size() && graph.nodes[node].role == LayoutGraph::Role::State; ++node)
            states[node] = (chosen[node] * spread).toPoint();
        Centres centres = placeRemaining(graph, states, Effort::Thorough);
        polish(graph, centres);
        if (const qreal score = ugliness(graph, centres); score < least) {
            least = score;
            best.centres = std::move(centres);
        }
    }
    return best;
}

RouteKey routeKey(QPointF from, QPointF to)
{
    return {from.x(), from.y(), to.x(), to.y()};
}

Routes routeAroundNodes(const LayoutGraph& graph, const Centres& centres, Budget& budget)
{
    if (graph.nodes.size() > mostNodesForRouting)
        return {};
    QJsonArray edges;
    std::vector<RouteKey> keys;
    for (const LayoutGraph::Edge& edge : graph.edges) {
        for (std::size_t node = 0; node < centres.size(); ++node) {
            if (node != edge.from && node != edge.to &&
                passesThrough(centres[edge.from], centres[edge.to], graph.nodes[node], centres[node], 4)) {
                edges.append(edgeJson(edge));
                keys.push_back(routeKey(centres[edge.from], centres[edge.to]));
                break;
            }
        }
    }
    if (keys.empty())
        return {};

    // Graphviz routes nothing if any two obstacles touch, so each gets only the padding it has room for.
    QJsonArray nodes;
    for (std::size_t node = 0; node < centres.size(); ++node) {
        qreal padding = 16;
        for (std::size_t other = 0; other < centres.size(); ++other) {
            const QSizeF reach = (graph.nodes[node].size + graph.nodes[other].size) / 2;
            const QPointF apart = centres[node] - centres[other];
            if (other != node)
                padding = std::min(
                    padding,
                    std::max(std::abs(apart.x()) - reach.width(), std::abs(apart.y()) - reach.height()) / 2 - 3);
        }
        nodes.append(nodeJson(graph.nodes[node], centres[node], padding));
    }
    QString ignored;
    const std::vector<Centres> splines =
        askHelper({{"task", "route"}, {"nodes", nodes}, {"edges", edges}}, budget, ignored);
    Routes routes;
    for (std::size_t index = 0; index < std::min(splines.size(), keys.size()); ++index) {
        Centres controls = splines[index];
        if (controls.size() < 4 || controls.size() % 3 != 1)
            continue;
        const QPointF from(keys[index][0], keys[index][1]);
        if (lengthOf(controls.front() - from) > lengthOf(controls.back() - from))
            std::ranges::reverse(controls);
        routes[keys[index]] = Curve(std::move(controls));
    }
    return routes;
}

} // namespace espalier
