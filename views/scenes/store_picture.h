#pragma once

#include "engine/trace/overlay.h"
#include "engine/trace/stores.h"
#include "views/picture/picture.h"

namespace espalier {

// Each picture's `reserved` is its exact extent, with the top left corner at the origin.

/// A store small enough to stand beside a node: the top of a stack, or the first levels of a tree.
/// `top` marks its top symbol.
Picture storeSketch(const Stores& stores, StoreId store, Mark top = Mark::Reached);

/// A store in full, up to a few hundred symbols. A stack lies on its side, with the top on the left.
Picture storePicture(const Stores& stores, StoreId store);

/// Two stores side by side, with the first place where they differ marked.
Picture comparisonPicture(const Stores& stores, const Overlay::Comparison& comparison);

/// A tree without sharing, in small type. `marked` may be none.
Picture smallTreePicture(const Tree& tree, NodeId marked, Mark mark);

/// Puts `title` above the picture.
Picture titled(const Picture& picture, const Sentence& title);

} // namespace espalier
