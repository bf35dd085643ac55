#pragma once

#include "model/job.h"
#include "views/layout/diagram_geometry.h"

#include <QTimer>
#include <QVariantAnimation>

namespace espalier {

/// Keeps a diagram laid out while its automaton is edited.
///
/// A node is where the text's `at:` says; else where it was last drawn; else where a node has just
/// vanished; else near its neighbours. Graphviz places nodes only when none has a position, and on `tidy`.
class DiagramLayout : public QObject {
    Q_OBJECT

public:
    DiagramLayout();

    /// `name` tells objects apart, so that each keeps its own picture. Null shows nothing.
    void setBlock(const std::string& name, std::shared_ptr<const GraphBlock> block);
    /// Forgets all pictures, for a new document.
    void clear();
    /// In a neighbourhood, moves it so that the state or rule is drawn.
    void setFocus(Focus focus);

    const Diagram& diagram() const { return diagram_; }
    /// Empty while Graphviz is placing the nodes for the first time.
    const DiagramGeometry& geometry() const { return geometry_; }
    const Centres& centres() const { return centres_; }
    bool isPlaced() const { return centres_.size() == diagram_.nodes.size(); }
    bool isBusy() const;
    /// Waits for Graphviz and ends any animation.
    void finish();

    /// Where the nodes are drawn now.
    const Placements& positions() const;
    /// Positions for all the nodes of an edited block, with `wanted` overriding.
    Placements positionsFor(std::shared_ptr<const GraphBlock> block, const Placements& wanted) const;
    /// For each object whose picture would come back differently from its text alone, its positions.
    std::map<std::string, Placements> unsavedPositions() const;

    /// Draws nodes elsewhere without an edit, as during a drag. `restore` ends that.
    void preview(const Centres& centres);
    void restore() { arrange(); }
    /// Keeps positions for a diagram that cannot keep them in its text.
    void remember(const Placements& positions);
    /// Gives an object that is not shown here the picture it has elsewhere.
    void adopt(const std::string& name, const Placements& positions)
    {
        memories_[name] = {positions, positions, 0, {}};
    }
    /// Lays out afresh and reports the positions with `tidied`. The next change glides to its place.
    void tidy();

signals:
    void changed();
    /// A picture that the view has not shown before, so it should be fitted.
    void replaced();
    /// The neighbourhood is about to move, so indices into the diagram will lapse.
    void refocused();
    void tidied(const espalier::Placements& positions);
    void troubled(const QString& message);

private:
    struct Memory {
        Placements positions;
        /// What is drawn, if the text alone would not give it.
        Placements unsaved;
        /// What Graphviz made of the text, and would make of it again.
        std::size_t freshEdgeCount = 0;
        Placements fresh;
    };

    void rebuild(std::shared_ptr<const GraphBlock> block);
    void arrange();
    /// Empty if too few nodes have a position, so that Graphviz should place them all.
    /// `sources` go before the text and the memory.
    Centres centresFor(const Diagram& diagram, std::vector<const Placements*> sources, const Placements& before) const;
    Memory& memory() { return diagram_.centre ? neighbourhood_ : memories_[name_]; }
    void place(const std::function<void(const Placements&)>& use);
    void show(Centres centres);
    void route();

    std::string name_;
    Diagram diagram_;
    Centres centres_;
    /// Made from the centres when first asked for.
    mutable std::optional<Placements> positions_;
    Routes routes_;
    DiagramGeometry geometry_;
    Placements drawnBefore_;
    std::map<std::string, Memory> memories_;
    Memory neighbourhood_;
    std::string focusState_;
    std::optional<NamedRule> focusRule_;
    Job placing_;
    Job routing_;
    QTimer routingDelay_;
    QVariantAnimation glide_;
    Centres glideFrom_;
    Centres glideTo_;
    bool glidesNext_ = false;
};

} // namespace espalier
