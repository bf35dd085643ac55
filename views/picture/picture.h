#pragma once

#include "views/picture/curve.h"
#include "views/picture/typeset.h"

namespace espalier {

/// What an element means at this step. Each meaning has a line weight or sign besides its colour.
enum class Mark : std::uint8_t { Plain, Quiet, Reached, Used, Produced, Failed, Offered };

struct Look {
    Mark mark = Mark::Plain;
    /// The index of a group, for its colour; -1 for none.
    int group = -1;
    bool isSelected = false;
    qreal opacity = 1;
    /// Below 1 the colours are mixed with the paper: dimming that prints well and draws fast.
    qreal strength = 1;
};

/// A drawing with no behaviour and no colours. The canvases and all exporters draw the same picture.
struct Picture {
    enum class Outline : std::uint8_t {
        None,
        /// A circle, stretched if it is wider than high.
        Round,
        DoubleRound,
        Box,
        /// Shows only when it is marked or selected.
        Patch,
        Badge,
        Slot,
        Triangle,
        Note,
        Token,
        Square,
        DoubleSquare,
        /// A place of a stack or tape: a plain rectangle with a thin line.
        Cell,
        /// A small disc of a tally, filled unless its mark is plain.
        Pip,
    };

    struct Node {
        Outline outline = Outline::None;
        QRectF box;
        Typeset text;
        Look look;
        bool isStruckOut = false;
    };

    struct Edge {
        Curve curve;
        bool hasArrow = false;
        bool isDashed = false;
        Look look;
    };

    /// Edges are drawn first, then nodes in order.
    std::vector<Edge> edges;
    std::vector<Node> nodes;
    /// Room to keep although nothing is drawn there now, so that the steps of a sequence line up.
    QRectF reserved;

    void addText(const Typeset& text, QPointF centre, Look look = {});
    /// Adds all of `other`, moved by `offset`.
    void add(const Picture& other, QPointF offset);
    QRectF bounds() const;
};

} // namespace espalier
