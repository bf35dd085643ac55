#pragma once

#include "views/scenes/tree_scene.h"

#include <functional>

namespace espalier {

class DiagramLayout;

/// What an export shows: some pictures side by side, at some steps, perhaps with the steps' captions.
struct Figure {
    struct Part {
        enum class Role : std::uint8_t { Automaton, Tree, Result, Store, Table, Facts, Plot };

        Role role = Role::Automaton;
        /// The moment is null in a figure without steps.
        std::function<Picture(const Moment*)> draw;
        /// For a diagram, with the side that it shows.
        const DiagramLayout* layout = nullptr;
        Side side = Side::Subject;
    };

    /// Frames beyond this many are refused.
    static constexpr std::size_t mostFrames = 1000;

    std::vector<Part> parts;
    std::shared_ptr<const Performance> performance;
    /// Empty for one frame without marks.
    std::vector<std::size_t> steps;
    bool hasCaption = true;

    void useAllSteps();
    /// A picture for each step, all with the same bounds. Throws std::runtime_error if there is nothing to
    /// draw or too much.
    std::vector<Picture> frames() const;
};

/// The layout must outlive the part.
Figure::Part diagramPart(const DiagramLayout& layout, Side side);
/// `tree` may be null if the steps bring their own.
Figure::Part treePart(std::shared_ptr<const Tree> tree, TreeScene::Folding folding = {});
Figure::Part listingPart(const Block& block, Side side);

} // namespace espalier
