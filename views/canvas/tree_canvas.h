#pragma once

#include "engine/trees/position.h"
#include "model/studio.h"
#include "views/canvas/canvas.h"
#include "views/scenes/tree_scene.h"

namespace espalier {

/// The open tree with the run on its nodes, editable by mouse and keys. While the steps bring trees of
/// their own, as a derivation does, it shows those and edits nothing.
class TreeCanvas : public Canvas {
    Q_OBJECT

public:
    explicit TreeCanvas(Studio& studio, QWidget* parent = nullptr);

    const TreeScene& scene() const { return scene_; }
    const TreeScene::Folding& folding() const { return folding_; }
    NodeId nodeAt(QPointF point) const;
    QPointF centreOf(NodeId node) const;
    void dropSubtree(NodeId source, NodeId target, Qt::KeyboardModifiers modifiers);

    Picture picture() const override;
    void copySelected() override;
    void pasteText(const QString& text) override;
    void removeSelected() override;
    void selectEverything() override;

protected:
    std::unique_ptr<Gesture> beginGesture(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void hover(std::optional<QPointF> point) override;
    void fillMenu(QMenu& menu, std::optional<QPointF> point) override;
    void navigate(QPointF direction, Qt::KeyboardModifiers modifiers) override;
    void keyPressEvent(QKeyEvent* event) override;
    QString invitation() const override;

private:
    /// The open tree, or an empty slot if the document has none.
    std::shared_ptr<const Tree> ownTree() const;
    bool isEditable() const { return scene_.tree() && scene_.tree() == ownTree(); }
    NodeId selected() const { return isEditable() ? studio_.workspace.selection().node : NodeId(); }
    void refresh();
    void click(NodeId node);
    void setFolding(NodeId node, TreeLayout::Folding folding);
    void toggleFolding(NodeId node);
    /// Replaces the tree, then selects what is now at the position of `node`, or the next empty slot.
    bool edit(const QString& label, NodeId node, const std::function<Tree(const Tree&)>& change);

    // In tree_commands.cpp.
    void addCommands();
    void updateCommands();
    Alphabet offeredSymbols() const;
    void offerSymbols(NodeId node);
    void addSymbolActions(QMenu& menu, NodeId node, bool isNewParent);
    void askForSymbol(NodeId node, const QString& text);

    Studio& studio_;
    TreeScene scene_;
    std::shared_ptr<const Tree> emptySlot_;
    std::string treeName_;
    std::map<Position, TreeLayout::Folding> foldedPositions_;
    TreeScene::Folding folding_;
};

} // namespace espalier
