#include "views/canvas/tree_canvas.h"

#include "engine/trees/context.h"
#include "formats/text/term.h"
#include "model/qt_text.h"
#include "model/tree_edits.h"
#include "views/canvas/subtree_gesture.h"

#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QMenu>

namespace espalier {
namespace {

/// A wide tree with long labels, such as a proof, would be fitted too small to read. This folds all but its top, to be
/// opened a level at a time, and returns whether it did.
bool foldIfWordy(TreeScene& scene)
{
    constexpr qreal widestUnfolded = 800;
    constexpr qreal longLabel = 120;
    constexpr std::uint32_t openLevels = 2;
    const TreeLayout& layout = scene.layout();
    if (layout.bounds.width() <= widestUnfolded || layout.nodes.front().box.width() < longLabel)
        return false;
    const Ancestry ancestry(*scene.tree());
    for (const TreeLayout::Node& node : layout.nodes) {
        if (ancestry.depth(node.id) >= openLevels)
            scene.foldStepTrees(ancestry.position(node.id), TreeLayout::Folding::Folded);
    }
    return true;
}

} // namespace

TreeCanvas::TreeCanvas(Studio& studio, QWidget* parent)
    : Canvas(parent), studio_(studio), emptySlot_(std::make_shared<Tree>(holeTree()))
{
    setObjectName("treeCanvas");
    setAccessibleName(tr("Tree"));
    addCommands();
    connect(&studio.workspace, &Workspace::aboutToChange, this, &TreeCanvas::interrupt);
    connect(&studio.workspace, &Workspace::treeChanged, this, [this] {
        const bool isAnother =
            std::exchange(treeName_, studio_.workspace.treeEntry().name) != studio_.workspace.treeEntry().name;
        if (isAnother)
            foldedPositions_.clear();
        folding_.clear();
        for (const auto& [position, folding] : foldedPositions_) {
            if (const NodeId node = ownTree() ? espalier::nodeAt(*ownTree(), position) : NodeId())
                folding_[node] = folding;
        }
        refresh();
        if (isAnother)
            fit();
    });
    connect(&studio.workspace, &Workspace::selectionChanged, this, &TreeCanvas::refresh);
    connect(&studio.playback, &Playback::momentChanged, this, &TreeCanvas::refresh);
    connect(&studio.playback, &Playback::stepChanged, this, [this] {
        refresh();
        const Moment* moment = studio_.playback.moment();
        const std::size_t index = moment && !moment->step().produced.empty()
                                      ? scene_.layout().indexOf(moment->step().produced[0].node)
                                      : TreeLayout::none;
        if (index != TreeLayout::none && hasBeenMoved())
            reveal(grown(scene_.layout().nodes[index].box, 30));
    });
    refresh();
}

std::shared_ptr<const Tree> TreeCanvas::ownTree() const
{
    return studio_.workspace.treeEntry().object ? studio_.workspace.tree() : emptySlot_;
}

void TreeCanvas::refresh()
{
    const auto before = scene_.tree();
    if (scene_.show(ownTree(), studio_.playback.moment(), folding_)) {
        if (scene_.tree() != before) {
            interrupt();
            if (scene_.tree() && !isEditable() && foldIfWordy(scene_))
                scene_.show(ownTree(), studio_.playback.moment(), folding_);
        }
        refit();
    }
    updateCommands();
    update();
}

Picture TreeCanvas::picture() const
{
    return scene_.picture(studio_.playback.moment(), selected());
}

NodeId TreeCanvas::nodeAt(QPointF point) const
{
    for (const TreeLayout::Node& node : scene_.layout().nodes) {
        if (node.box.adjusted(-4, -6, 1, 4).contains(point) || node.fold.contains(point))
            return node.id;
    }
    return {};
}

QPointF TreeCanvas::centreOf(NodeId node) const
{
    const std::size_t index = scene_.layout().indexOf(node);
    return index == TreeLayout::none ? QPointF() : scene_.layout().nodes[index].box.center();
}

bool TreeCanvas::edit(const QString& label, NodeId node, const std::function<Tree(const Tree&)>& change)
{
    const auto before = ownTree();
    if (!isEditable() || node.index() >= before->nodeCount())
        return false;
    try {
        if (!studio_.workspace.setTree(label, change(*before)))
            return false;
    } catch (const SyntaxError& error) {
        studio_.workspace.refuse(capitalised(error.what()) + '.');
        return false;
    }
    const Tree& after = *ownTree();
    NodeId next = before->isHole(node) ? NodeId() : espalier::nodeAt(after, Ancestry(*before).position(node));
    for (std::size_t index = after.nodeCount(); before->isHole(node) && index-- > 0;)
        next = after.isHole(NodeId(index)) ? NodeId(index) : next;
    studio_.workspace.select({.node = next});
    return true;
}

void TreeCanvas::dropSubtree(NodeId source, NodeId target, Qt::KeyboardModifiers modifiers)
{
    if (!target || target == source)
        return;
    const Transfer transfer = modifiers.testFlag(Qt::ControlModifier) ? Transfer::Copy : Transfer::Move;
    if (transfer == Transfer::Move && Ancestry(*scene_.tree()).isWithin(target, source))
        studio_.workspace.refuse(tr("A subtree cannot move into itself. Hold Ctrl to copy it there."));
    else
        edit(transfer == Transfer::Copy ? tr("Copy subtree") : tr("Move subtree"), target,
             [&](const Tree& tree) { return withSubtreeDropped(tree, source, target, transfer); });
}

void TreeCanvas::setFolding(NodeId node, TreeLayout::Folding folding)
{
    const Position position = Ancestry(*scene_.tree()).position(node);
    if (isEditable())
        foldedPositions_[position] = folding_[node] = folding;
    else
        scene_.foldStepTrees(position, folding);
    refresh();
}

void TreeCanvas::toggleFolding(NodeId node)
{
    const std::size_t index = scene_.layout().indexOf(node);
    const bool isFolded = index != TreeLayout::none && scene_.layout().nodes[index].hiddenCount > 0;
    setFolding(node, isFolded ? TreeLayout::Folding::Open : TreeLayout::Folding::Folded);
}

std::unique_ptr<Gesture> TreeCanvas::beginGesture(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    if (const Fact fact = scene_.factAt(studio_.playback.moment(), point); fact.node)
        return std::make_unique<ClickGesture>([this, fact] { studio_.playback.goToFact(fact); });
    const NodeId node = nodeAt(point);
    if (!node) {
        studio_.workspace.select({});
        return nullptr;
    }
    if (scene_.layout().nodes[scene_.layout().indexOf(node)].fold.contains(point))
        return std::make_unique<ClickGesture>([this, node] { setFolding(node, TreeLayout::Folding::Open); });
    const auto onClick = [this, node] { click(node); };
    return isEditable() ? subtreeGesture(*this, node, onClick) : std::make_unique<ClickGesture>(onClick);
}

void TreeCanvas::click(NodeId node)
{
    std::vector<std::pair<std::size_t, Sentence>> choices;
    const Moment* moment = studio_.playback.moment();
    for (std::size_t index = 0; moment && index < moment->choices().size(); ++index) {
        if (moment->choices()[index].node == node)
            choices.emplace_back(index, moment->choices()[index].description);
    }
    if (choices.size() == 1) {
        studio_.director.pick(choices[0].first);
    } else if (!choices.empty()) {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        for (const auto& choice : choices)
            menu->addAction(toQt(choice.second.plainText()).replace("&", "&&"), this,
                            [this, index = choice.first] { studio_.director.pick(index); });
        menu->popup(mapToGlobal(toWidget(centreOf(node) + QPointF(0, 16)).toPoint()));
    } else if (isEditable()) {
        studio_.workspace.select({.node = node});
        scene_.tree()->isHole(node) ? offerSymbols(node) : studio_.playback.goToFact({node, {}});
    }
}

void TreeCanvas::doubleClick(QPointF point)
{
    if (const NodeId node = nodeAt(point))
        isEditable() ? askForSymbol(node, {}) : toggleFolding(node);
}

void TreeCanvas::hover(std::optional<QPointF> point)
{
    const NodeId node = point && isEditable() ? nodeAt(*point) : NodeId();
    const bool isSlot = node && scene_.tree()->isHole(node);
    setCursor(isSlot ? Qt::PointingHandCursor : Qt::ArrowCursor);
    emit hinted(point && scene_.tree() && !isEditable()
                    ? tr("This tree belongs to the step. Double-click a node to fold it. Right-click to keep the tree.")
                : !node  ? QString()
                : isSlot ? tr("Click to pick a symbol.")
                         : tr("Click for the step at this node. Drag onto another node to swap, with Ctrl to copy. "
                              "Right-click for more."));
}

void TreeCanvas::navigate(QPointF direction, Qt::KeyboardModifiers /*modifiers*/)
{
    if (!isEditable())
        return;
    const std::vector<TreeLayout::Node>& nodes = scene_.layout().nodes;
    const std::size_t current = scene_.layout().indexOf(selected());
    std::size_t next = 0;
    if (current != TreeLayout::none && direction.y() < 0) {
        next = nodes[current].parent;
    } else if (current != TreeLayout::none && direction.y() > 0) {
        next = static_cast<std::size_t>(std::ranges::find(nodes, current, &TreeLayout::Node::parent) - nodes.begin());
    } else if (current != TreeLayout::none) {
        next = direction.x() < 0 ? current - 1 : current + 1;
    }
    if (next < nodes.size()) {
        studio_.workspace.select({.node = nodes[next].id});
        reveal(grown(nodes[next].box, 20));
    }
}

void TreeCanvas::keyPressEvent(QKeyEvent* event)
{
    const QString typed = event->text();
    const bool isPlain = !event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
    if (selected() && isPlain && !typed.isEmpty() && typed[0].isPrint() && !typed[0].isSpace() && !isDragging())
        askForSymbol(selected(), typed);
    else
        Canvas::keyPressEvent(event);
}

QString TreeCanvas::invitation() const
{
    if (!scene_.tree())
        return tr("This tree is too large to draw.");
    return isEditable() && scene_.tree()->hasHoles() && scene_.tree()->nodeCount() < 4
               ? tr("Click an empty slot to pick a symbol, or type the term above.")
               : QString();
}

void TreeCanvas::copySelected()
{
    if (scene_.tree())
        QApplication::clipboard()->setText(
            toQt(writeTerm(selected() ? subtree(*scene_.tree(), selected()) : *scene_.tree())));
}

void TreeCanvas::pasteText(const QString& text)
{
    if (!isEditable())
        return;
    const NodeId node = selected() ? selected() : scene_.tree()->root();
    edit(tr("Paste"), node, [&](const Tree& tree) {
        const Tree slot = holeTree();
        return replaceSubtree(tree, node,
                              withTypedNode(slot, slot.root(), text.trimmed().toStdString(), offeredSymbols()));
    });
}

void TreeCanvas::removeSelected()
{
    if (const NodeId node = selected())
        edit(tr("Delete subtree"), node, [&](const Tree& tree) { return withSubtreeRemoved(tree, node); });
}

void TreeCanvas::selectEverything()
{
    if (isEditable())
        studio_.workspace.select({.node = scene_.tree()->root()});
}

} // namespace espalier
