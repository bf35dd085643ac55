#pragma once

#include "model/studio.h"
#include "views/figures/figure.h"

#include <QSplitter>

class QLabel;
class QStackedWidget;

namespace espalier {

class Canvas;
class DiagramCanvas;
class DiagramView;
class ListingCanvas;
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

signals:
    void hinted(const QString& hint);

private:
    struct Pane {
        QWidget* frame = nullptr;
        QLabel* title = nullptr;
        QLabel* details = nullptr;
        QStackedWidget* pages = nullptr;
        DiagramView* view = nullptr;
        ListingCanvas* listing = nullptr;
        QLabel* notice = nullptr;
        std::shared_ptr<const Block> block;
    };

    Pane makePane(Side side);
    QWidget* makeTreePane();
    /// The automaton that stands in for the subject in the steps, or null.
    std::shared_ptr<const Block> shownTranslation() const;
    void arrange();
    void show(Pane& pane, const std::shared_ptr<const Block>& block, const std::string& name);
    void describeSubject();
    void describeTree();
    void link(const Origin& origin);

    Studio& studio_;
    DiagramCanvas* diagram_;
    TreeCanvas* tree_;
    QLabel* treeTitle_;
    QWidget* treePane_ = nullptr;
    std::map<Side, Pane> panes_;
};

} // namespace espalier
