#include "formats/rewriting/rewriting_block.h"
#include "views/kinds/rewriting/rewrite_rules_canvas.h"

namespace espalier {
namespace {

BlockCanvas* makeCanvas(Studio& studio, Side side)
{
    return new RewriteRulesCanvas(studio, side);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the table of views fixes the signature.
Figure::Part blockPart(std::shared_ptr<const Block> block, Side side)
{
    return {side == Side::Product ? Figure::Part::Role::Result : Figure::Part::Role::Automaton,
            [scene = RewriteRulesScene(dynamic_cast<const RewritingBlock&>(*block)), side](const Moment* moment) {
                return scene.picture(moment, side, {});
            }};
}

} // namespace

std::vector<KindViews> rewritingViews()
{
    return {{rewritingSyntax().keyword, makeCanvas, blockPart}};
}

} // namespace espalier
