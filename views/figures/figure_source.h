#pragma once

#include "views/figures/figure.h"

namespace espalier {

/// The objects of a document that a figure is about.
struct FigureOrigin {
    std::shared_ptr<const ParsedDocument> document;
    /// Its object is null, or a tree, if the figure shows only a tree.
    DocumentEntry subject;
    /// The user's tree, if any.
    std::shared_ptr<const Tree> tree = {};
    std::string treeName = {};
    /// The node of the tree whose branch the plot follows; may be none.
    NodeId chosenNode = {};
};

/// A document of the objects that the figure's parts show, placed as they are drawn. It holds nothing of the
/// other objects, not even their names, and no result that the steps have yet to finish. Empty if no object is shown.
std::string figureSource(const Figure& figure, const FigureOrigin& origin);

/// Such as "Truth: Run".
Sentence figureTitle(const Figure& figure, const FigureOrigin& origin);

} // namespace espalier
