#pragma once

#include <string>
#include <vector>

namespace espalier::graphviz {

// Lengths are in points, with y growing downwards. Failures throw std::runtime_error.

struct Point {
    double x = 0;
    double y = 0;
};

struct Node {
    Point centre;
    double width = 0;
    double height = 0;
    bool isRound = false;
};

struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    /// How far apart the centres should be.
    double length = 0;
};

struct Graph {
    std::vector<Node> nodes;
    std::vector<Edge> edges;
};

/// A centre for each node, from "dot", "neato" or "sfdp". Only dot keeps nodes from overlapping.
std::vector<Point> placeNodes(const Graph& graph, const std::string& engine, int seed);

/// For each edge the control points of a cubic spline from centre to centre, around the other nodes.
std::vector<std::vector<Point>> routeEdges(const Graph& graph);

} // namespace espalier::graphviz
