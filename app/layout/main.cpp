// espalier-layout: runs Graphviz on one graph, JSON in and JSON out. docs/architecture.md has the protocol.
// It is a process of its own because Graphviz is not thread safe, cannot be cancelled and may crash.

#include "app/layout/graphviz.h"

#include <iostream>
#include <nlohmann/json.hpp>

namespace {

using nlohmann::json;
using namespace espalier::graphviz;

Graph readGraph(const json& request)
{
    Graph graph;
    for (const json& node : request.at("nodes"))
        graph.nodes.push_back({{node.at("x"), node.at("y")}, node.at("width"), node.at("height"), node.at("round")});
    for (const json& edge : request.at("edges"))
        graph.edges.push_back({edge.at("from"), edge.at("to"), edge.at("length")});
    return graph;
}

json writePoints(const std::vector<Point>& points)
{
    json list = json::array();
    for (const Point& point : points)
        list.push_back({point.x, point.y});
    return list;
}

} // namespace

int main()
{
    try {
        const json request = json::parse(std::cin);
        const Graph graph = readGraph(request);
        json results = json::array();
        if (request.at("task") == "route") {
            for (const std::vector<Point>& route : routeEdges(graph))
                results.push_back(writePoints(route));
        } else {
            for (const json& attempt : request.at("attempts"))
                results.push_back(writePoints(placeNodes(graph, attempt.at("engine"), attempt.at("seed"))));
        }
        std::cout << results << '\n';
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "espalier-layout: " << error.what() << '\n';
        return 2;
    }
}
