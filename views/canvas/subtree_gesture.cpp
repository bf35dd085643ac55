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
            picture.nodes.insert(
                picture.nodes.begin(),
                {Picture::Outline::Round, grown(layout.nodes[layout.indexOf(target)].box, 4), {}, {Mark::Offered}});
        const QPointF offset = at_ - canvas_.centreOf(source_);
        const Look faint{.mark = Mark::Used, .opacity = 0.55};
        std::vector<bool> isCarried;
        for (const TreeLayout::Node& node : layout.nodes) {
            isCarried.push_back(node.id == source_ || (node.parent != TreeLayout::none && isCarried[node.parent]));
            if (!isCarried.back())
                continue;
            picture.nodes.push_back({Picture::Outline::Patch, node.box.translated(offset), node.label, faint});
            if (node.id != source_)
                picture.edges.push_back(
                    {Curve::line(layout.nodes[node.parent].box.center() + offset, node.box.center() + offset), false,
                     false, faint});
        }
    }

private:
    TreeCanvas& canvas_;
    NodeId source_;
    QPointF at_;
};

} // namespace

std::unique_ptr<Gesture> subtreeGesture(TreeCanvas& canvas, NodeId source, std::function<void()> onClick)
{
    return std::make_unique<SubtreeGesture>(canvas, source, std::move(onClick));
}

} // namespace espalier
