#pragma once

#include "model/studio.h"
#include "views/figures/figure.h"

#include <QSplitter>

namespace espalier {

class Canvas;
class DiagramCanvas;
class ObjectPane;
class Pane;
class TreeCanvas;

/// The pictures side by side: the subject, and as the timeline needs them a second operand, the tree and
/// what a construction makes.
class Stage : public QSplitter {
    Q_OBJECT

public:
    explicit Stage(Studio& studio, QWidget* parent = nullptr);

    DiagramCanvas& diagramCanvas() { return *diagram_; }
    TreeCanvas& treeCanvas() { return *tree_; }
    std::vector<Canvas*> shownCanvases() const;
    /// Everything on screen, at the current step. Valid until the next edit.
    Figure figure();

    /// Shows a byproduct of the performance, by its index, until the step changes.
    void preview(std::size_t byproduct);

signals:
    void hinted(const QString& hint);

private:
    Pane* makeSamplePane();
    /// The automaton that stands in for the subject in the steps, or null.
    std::shared_ptr<const Block> shownTranslation() const;
    const Byproduct* shownByproduct() const;
    bool showsSample() const;
    void followStep();
    void arrange();
    void arrangeSample();
    void arrangeProduct();
    void describeSubject();
    void describeTree();
    void link(const Origin& origin);

    Studio& studio_;
    DiagramCanvas* diagram_;
    TreeCanvas* tree_;
    Pane* samplePane_ = nullptr;
    /// What takes the place of the tree, by keyword; made when first needed.
    std::map<std::string_view, Canvas*> sampleCanvases_;
    std::map<Side, ObjectPane*> panes_;
    std::optional<std::size_t> previewed_;
};

} // namespace espalier
