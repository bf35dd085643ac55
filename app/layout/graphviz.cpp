#include "app/layout/graphviz.h"

#include <stdexcept>

// Last and only here: it leaks macros.
#include <gvc.h>

namespace espalier::graphviz {
namespace {

constexpr double pointsPerInch = 72;

/// The program never sets a locale, so numbers have a decimal point, as Graphviz needs.
std::string inches(double points)
{
    return std::to_string(points / pointsPerInch);
}

void set(void* object, std::string name, std::string value)
{
    std::string noDefault;
    agsafeset(object, name.data(), value.data(), noDefault.data());
}

/// A cgraph graph. Nothing is freed: the process ends, and freeing is where Graphviz tends to crash.
class Drawing {
public:
    explicit Drawing(const Graph& source)
    {
        static GVC_t* const sharedContext = gvContext();
        context_ = sharedContext;
        std::string name = "g";
        graph = agopen(name.data(), Agdirected, nullptr);
        for (const Node& node : source.nodes) {
            nodes.push_back(agnode(graph, std::to_string(nodes.size()).data(), 1));
            set(nodes.back(), "label", "");
            set(nodes.back(), "shape", node.isRound ? "ellipse" : "box");
            set(nodes.back(), "fixedsize", "true");
            set(nodes.back(), "width", inches(node.width));
            set(nodes.back(), "height", inches(node.height));
        }
        for (const Edge& edge : source.edges) {
            edges.push_back(agedge(graph, nodes.at(edge.from), nodes.at(edge.to), nullptr, 1));
            set(edges.back(), "len", inches(edge.length));
            set(edges.back(), "dir", "none");
        }
    }

    void layOut(const std::string& engine) const
    {
        // gvLayout reports success after some errors.
        if (gvLayout(context_, graph, engine.c_str()) != 0 || agerrors() >= AGERR)
            throw std::runtime_error("Graphviz (" + engine + ") failed");
    }

    Agraph_t* graph = nullptr;
    std::vector<Agnode_t*> nodes;
    std::vector<Agedge_t*> edges;

private:
    GVC_t* context_ = nullptr;
};

Point centreOf(Agnode_t* node)
{
    return {ND_coord(node).x, -ND_coord(node).y};
}

} // namespace

std::vector<Point> placeNodes(const Graph& graph, const std::string& engine, int seed)
{
    const Drawing drawing(graph);
    set(drawing.graph, "splines", "none");
    set(drawing.graph, "rankdir", "LR");
    set(drawing.graph, "nodesep", inches(36));
    set(drawing.graph, "ranksep", inches(64));
    set(drawing.graph, "start", std::to_string(seed));
    set(drawing.graph, "overlap", "true");
    if (engine != "dot")
        set(drawing.graph, "pack", "30");
    drawing.layOut(engine);
    std::vector<Point> centres;
    centres.reserve(drawing.nodes.size());
    for (Agnode_t* node : drawing.nodes)
        centres.push_back(centreOf(node));
    return centres;
}

std::vector<std::vector<Point>> routeEdges(const Graph& graph)
{
    if (graph.edges.empty())
        return {};
    const Drawing drawing(graph);
    set(drawing.graph, "splines", "true");
    set(drawing.graph, "esep", "+0");
    for (std::size_t index = 0; index < graph.nodes.size(); ++index) {
        const Point centre = graph.nodes[index].centre;
        set(drawing.nodes[index], "pos", std::to_string(centre.x) + "," + std::to_string(-centre.y));
    }
    for (Agedge_t* edge : drawing.edges) {
        set(edge, "headclip", "false");
        set(edge, "tailclip", "false");
    }
    drawing.layOut("nop");

    // Graphviz may move the whole drawing.
    const Point moved = centreOf(drawing.nodes.at(0));
    const Point shift{graph.nodes[0].centre.x - moved.x, graph.nodes[0].centre.y - moved.y};
    std::vector<std::vector<Point>> routes;
    for (Agedge_t* edge : drawing.edges) {
        std::vector<Point>& route = routes.emplace_back();
        if (!ED_spl(edge) || ED_spl(edge)->size != 1)
            continue;
        const bezier& curve = ED_spl(edge)->list[0];
        for (int index = 0; index < static_cast<int>(curve.size); ++index)
            route.push_back({curve.list[index].x + shift.x, -curve.list[index].y + shift.y});
    }
    return routes;
}

} // namespace espalier::graphviz
