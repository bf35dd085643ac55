#pragma once

#include "views/canvas/canvas.h"
#include "views/figures/figure.h"

namespace espalier {

struct Studio;

/// Shows a block that has no diagram. When the block is the subject, it is edited here.
class BlockCanvas : public Canvas {
public:
    using Canvas::Canvas;

    /// Null when the canvas is not in use.
    virtual void setBlock(std::shared_ptr<const Block> block) = 0;
};

/// What a kind shows that the diagram, the listing and the tree do not. Any function may be null.
struct KindViews {
    std::string_view keyword;
    /// These two take the place of the listing.
    BlockCanvas* (*makeCanvas)(Studio&, Side) = nullptr;
    Figure::Part (*blockPart)(std::shared_ptr<const Block>, Side) = nullptr;
    /// These two take the place of the tree. The tree may be null if the steps bring their own.
    Canvas* (*makeSampleCanvas)(Studio&) = nullptr;
    Figure::Part (*samplePart)(std::shared_ptr<const Tree>) = nullptr;
    /// A tab beside the text, under its window title, while the subject is of this kind. It is made once, and
    /// must follow the workspace by itself, also while the subject is of another kind.
    QWidget* (*makePanel)(Studio&) = nullptr;
};

std::span<const KindViews> allKindViews();
/// All null for a null object and for a kind that has no views of its own.
const KindViews& viewsOf(const Object* object);

std::vector<KindViews> memoryViews();
std::vector<KindViews> logicViews();
std::vector<KindViews> gamesViews();
std::vector<KindViews> rewritingViews();
std::vector<KindViews> wordsViews();

} // namespace espalier
