#include "views/canvas/subtree_gesture.h"

namespace espalier {
namespace {

class SubtreeGesture final : public ClickGesture {
public:
    SubtreeGesture(TreeCanvas& canvas, NodeId source, std::function<void()> onClick)
        : ClickGesture(std::move(onClick)), canvas_(canvas), source_(source)
    {
    }

    void move(QPointF point) override { at_ = point; }
    void drop(QPointF point, Qt::KeyboardModifiers modifiers) override
    {
        canvas_.dropSubtree(source_, canvas_.nodeAt(point), modifiers);
    }

    void decorate(Picture& picture) const override
    {
        const TreeLayout& layout = canvas_.scene().layout();
        if (const NodeId target = canvas_.nodeAt(at_); target && target != source_)
            drawDropTarget(picture, layout.nodes[layout.indexOf(target)].box);
        drawCarriedSubtree(picture, layout.nodes, source_, at_ - canvas_.centreOf(source_));
    }

private:
    TreeCanvas& canvas_;
    NodeId source_;
    QPointF at_;
};

} // namespace

void drawDropTarget(Picture& picture, const QRectF& box)
{
    picture.nodes.insert(picture.nodes.begin(), {Picture::Outline::Round, grown(box, 4), {}, {Mark::Offered}});
}

void drawCarriedSubtree(Picture& picture, std::span<const TreeLayout::Node> nodes, NodeId root, QPointF offset)
{
    const Look faint{.mark = Mark::Used, .opacity = 0.55};
    std::vector<bool> isCarried;
    for (const TreeLayout::Node& node : nodes) {
        const bool hangs = node.parent != TreeLayout::none && isCarried[node.parent];
        isCarried.push_back(hangs || node.id == root);
        if (isCarried.back())
            picture.nodes.push_back({Picture::Outline::Patch, node.box.translated(offset), node.label, faint});
        if (hangs)
            picture.edges.push_back({Curve::line(nodes[node.parent].box.center() + offset, node.box.center() + offset),
                                     false, false, faint});
    }
}

std::unique_ptr<Gesture> subtreeGesture(TreeCanvas& canvas, NodeId source, std::function<void()> onClick)
{
    return std::make_unique<SubtreeGesture>(canvas, source, std::move(onClick));
}

} // namespace espalier
