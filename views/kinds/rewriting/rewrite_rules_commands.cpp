// The edits, menus and prompts of RewriteRulesCanvas.

#include "engine/trees/context.h"
#include "formats/rewriting/rewriting_block.h"
#include "formats/text/names.h"
#include "formats/text/term.h"
#include "model/qt_text.h"
#include "model/tree_edits.h"
#include "views/kinds/rewriting/rewrite_rules_canvas.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>

namespace espalier {
namespace {

RuleSides sidesOf(const Tree& pair)
{
    return {subtree(pair, pair.children(pair.root())[0]), subtree(pair, pair.children(pair.root())[1])};
}

Tree typedPair(const QString& text)
{
    const RuleSides sides = parseRuleSides(text.trimmed().toStdString());
    if (std::max(unfoldedSize(sides.left), unfoldedSize(sides.right)) > largestUnfoldedTerm)
        throw SyntaxError(0, i18n("expected a smaller rule here; use the text for this one"));
    return pairOfSides(sides.left, sides.right);
}

NodeId firstHole(const Tree& tree)
{
    for (const NodeId node : tree.nodes()) {
        if (tree.isHole(node))
            return node;
    }
    return {};
}

} // namespace

void RewriteRulesCanvas::addCommands()
{
    const auto add = [this](const char* id, const QString& text, Qt::Key key, const std::function<void()>& perform) {
        addCommand(
            this, id, text, {key},
            [this, perform] {
                if (isEditable())
                    perform();
            },
            Qt::WidgetShortcut);
    };
    const auto selectedOrNew = [this] { return selected_ ? selected_ : newRule(); };
    add("pickRuleSymbol", tr("Pick the symbol in the rule"), Qt::Key_Return,
        [this, selectedOrNew] { selected_.node ? offerSymbols(selected_) : askForRule(selectedOrNew()); });
    add("typeRulePart", tr("Type the symbol, subtree or rule"), Qt::Key_F2,
        [this, selectedOrNew] { selected_.node ? askForSymbol(selected_, {}) : askForRule(selectedOrNew()); });
    add("addRuleSlot", tr("Add a child in the rule"), Qt::Key_Insert, [this] {
        if (const NodeId node = selected_.node; node && !cardAt(selected_).pair.isHole(node))
            edit(tr("Add child"), selected_, [&](const Tree& pair) {
                return withSymbol(pair, node, {pair.name(node), pair.children(node).size() + 1});
            });
    });
}

bool RewriteRulesCanvas::store(const QString& label, const Card& card, const Tree& pair)
{
    RewriteRulesScene::Drafts& drafts = drafts_[studio_.workspace.subject().name];
    if (pair.hasHoles()) {
        drafts[card.text] = pair;
        return true;
    }
    const RuleId rule = card.rule;
    const RuleSides sides = sidesOf(pair);
    if (writeRuleSides(sides) != card.text &&
        !studio_.workspace.editBlock(rule ? label : tr("Add rule"),
                                     [&](BlockEditor& editor) { setRewriteRule(editor, rule, sides); }))
        return false;
    drafts.erase(card.text);
    return true;
}

bool RewriteRulesCanvas::edit(const QString& label, Spot spot, const std::function<Tree(const Tree&)>& change)
{
    if (!isEditable())
        return false;
    // A copy, as the edit replaces the scene.
    const Card card = cardAt(spot);
    Tree pair;
    try {
        pair = change(card.pair);
    } catch (const SyntaxError& error) {
        studio_.workspace.refuse(capitalised(error.what()) + '.');
        return false;
    }
    if (!store(label, card, pair))
        return false;
    rebuild();
    const auto after =
        std::ranges::find(scene_.cards(), pair.hasHoles() ? card.text : writeRuleSides(sidesOf(pair)), &Card::text);
    if (after == scene_.cards().end())
        return true;
    NodeId next = firstHole(after->pair);
    if (!next && spot.node && after->pair.nodeCount() > 0)
        next = nodeAt(after->pair, Ancestry(card.pair).position(spot.node));
    select({static_cast<std::size_t>(after - scene_.cards().begin()), after->find(next) ? next : NodeId()});
    reveal(after->box);
    return true;
}

void RewriteRulesCanvas::dropDraft(Spot spot)
{
    drafts_[studio_.workspace.subject().name].erase(cardAt(spot).text);
    rebuild();
}

void RewriteRulesCanvas::dropSubtree(Spot source, Spot target, Qt::KeyboardModifiers modifiers)
{
    if (!target.node || target == source)
        return;
    const Tree carried = subtree(cardAt(source).pair, source.node);
    if (source.card != target.card || modifiers.testFlag(Qt::ControlModifier))
        edit(tr("Copy subtree"), target, [&](const Tree& pair) { return replaceSubtree(pair, target.node, carried); });
    else if (Ancestry(cardAt(source).pair).isWithin(target.node, source.node))
        studio_.workspace.refuse(tr("A subtree cannot move into itself. Hold Ctrl to copy it there."));
    else
        edit(tr("Move subtree"), target,
             [&](const Tree& pair) { return withSubtreeDropped(pair, source.node, target.node, Transfer::Move); });
}

/// The system's alphabet, then the symbols of the draft and of the open tree.
Alphabet RewriteRulesCanvas::offeredSymbols(Spot spot) const
{
    Alphabet symbols = block_->system.alphabet();
    const auto addFrom = [&](const Tree& tree) {
        for (const SymbolId id : tree.alphabet().ids())
            symbols.intern(tree.alphabet()[id].name, tree.alphabet()[id].arity);
    };
    const RuleSides sides = sidesOf(cardAt(spot).pair);
    addFrom(sides.left);
    addFrom(sides.right);
    if (const auto& open = studio_.workspace.tree())
        addFrom(*open);
    return symbols;
}

void RewriteRulesCanvas::addSymbolActions(QMenu& menu, Spot spot, bool isNewParent)
{
    constexpr std::size_t mostOffered = 24;
    const Alphabet symbols = offeredSymbols(spot);
    for (const SymbolId id : IdRange<SymbolId>(std::min(symbols.size(), mostOffered))) {
        const Symbol& symbol = symbols[id];
        if (symbol.arity > mostOffered || (isNewParent && symbol.arity == 0))
            continue;
        const QString dots = QStringList(static_cast<qsizetype>(symbol.arity), "·").join(", ");
        menu.addAction(toQt(expandTexCommands(symbol.name)).replace("&", "&&") +
                           (dots.isEmpty() ? "" : "(" + dots + ")"),
                       this, [this, spot, symbol, isNewParent, edition = edition_] {
                           if (edition == edition_)
                               edit(tr("Set symbol"), spot, [&](const Tree& pair) {
                                   return (isNewParent ? withParentInserted : withSymbol)(pair, spot.node, symbol);
                               });
                       });
    }
}

void RewriteRulesCanvas::offerSymbols(Spot spot)
{
    if (offeredSymbols(spot).size() == 0) {
        askForSymbol(spot, {});
        return;
    }
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    addSymbolActions(*menu, spot, false);
    menu->addSeparator();
    menu->addAction(tr("Type another…"), this, [this, spot, edition = edition_] {
        if (edition == edition_)
            askForSymbol(spot, {});
    });
    menu->popup(mapToGlobal(toWidget(scene_.centreOf(spot) + QPointF(-14, 16)).toPoint()));
}

void RewriteRulesCanvas::askForSymbol(Spot spot, const QString& text)
{
    const Alphabet symbols = offeredSymbols(spot);
    QStringList names;
    for (const SymbolId symbol : symbols.ids())
        names << toQt(writeName(symbols[symbol].name));
    names.removeDuplicates();
    const Tree& pair = cardAt(spot).pair;
    ask({.at = scene_.centreOf(spot),
         .title = tr("Symbol in the rule"),
         .text = !text.isEmpty() || pair.isHole(spot.node) ? text : toQt(writeName(pair.name(spot.node))),
         .hint = tr("a, f/2 or f(a, ?)"),
         .completions = names,
         .commit = [this, spot, symbols](const QString& typed) {
             return edit(tr("Set symbol"), spot, [&](const Tree& before) {
                 return withTypedNode(before, spot.node, typed.trimmed().toStdString(), symbols);
             });
         }});
    if (auto* editor = findChild<InlineEditor*>("inlineEditor"); editor && !text.isEmpty())
        editor->end(false);
}

void RewriteRulesCanvas::askForRule(Spot spot)
{
    const Card& card = cardAt(spot);
    if (card.nodes.empty()) {
        studio_.workspace.refuse(tr("This rule is too large to edit here. Edit it in the text."));
        return;
    }
    reveal(card.box);
    ask({.at = card.box.center(),
         .title = tr("Rule"),
         .text = card.rule || card.isDraft ? toQt(writeRuleSides(sidesOf(card.pair))) : QString(),
         .hint = "g(b) -> h(b)",
         .commit = [this, index = spot.card](const QString& typed) {
             return edit(tr("Edit rule"), {index, {}}, [&](const Tree&) { return typedPair(typed); });
         }});
}

void RewriteRulesCanvas::fillMenu(QMenu& menu, std::optional<QPointF> point)
{
    if (!isEditable())
        return;
    if (point)
        select(scene_.spotAt(*point));
    const Spot spot = selected_;
    const auto add = [&](const QString& text, const std::function<void()>& perform) {
        menu.addAction(text, this, [this, perform, edition = edition_] {
            if (edition == edition_)
                perform();
        });
    };
    if (spot.node) {
        addSymbolActions(*menu.addMenu(tr("Symbol")), spot, false);
        addSymbolActions(*menu.addMenu(tr("Insert a parent")), spot, true);
        add(tr("Type the symbol or subtree"), [this, spot] { askForSymbol(spot, {}); });
        add(tr("Delete the subtree"), [this] { removeSelected(); });
        menu.addSeparator();
    }
    if (spot && (cardAt(spot).rule || cardAt(spot).isDraft)) {
        const Spot whole{spot.card, {}};
        add(tr("Type the rule"), [this, whole] { askForRule(whole); });
        if (!cardAt(spot).nodes.empty())
            add(tr("Swap the sides"), [this, whole] {
                edit(tr("Swap sides"), whole,
                     [](const Tree& pair) { return pairOfSides(sidesOf(pair).right, sidesOf(pair).left); });
            });
        add(cardAt(spot).isDraft ? tr("Give the change up") : tr("Delete the rule"), [this, whole] {
            select(whole);
            removeSelected();
        });
    }
    add(tr("Add a rule"), [this] { askForRule(newRule()); });
}

void RewriteRulesCanvas::copySelected()
{
    if (!selected_ || cardAt(selected_).nodes.empty())
        return;
    const Tree& pair = cardAt(selected_).pair;
    QApplication::clipboard()->setText(
        toQt(selected_.node ? writeTerm(subtree(pair, selected_.node)) : writeRuleSides(sidesOf(pair))));
}

void RewriteRulesCanvas::pasteText(const QString& text)
{
    if (!isEditable() || text.trimmed().isEmpty())
        return;
    if (const Spot spot = selected_; spot.node && !text.contains("->") && !text.contains("→")) {
        edit(tr("Paste"), spot, [&](const Tree& pair) {
            const Tree slot = holeTree();
            return replaceSubtree(pair, spot.node,
                                  withTypedNode(slot, slot.root(), text.trimmed().toStdString(), offeredSymbols(spot)));
        });
        return;
    }
    studio_.workspace.editBlock(tr("Paste"), [&](BlockEditor& editor) {
        for (const QString& line : text.split('\n')) {
            if (!Lexer(line.toStdString()).isAtStatementEnd())
                setRewriteRule(editor, {}, parseRuleSides(line.toStdString()));
        }
    });
}

void RewriteRulesCanvas::removeSelected()
{
    if (!isEditable() || !selected_)
        return;
    const Spot spot = selected_;
    const Card& card = cardAt(spot);
    if (spot.node) {
        // An empty slot goes, unless it is a whole side.
        if (!card.pair.isHole(spot.node) || Ancestry(card.pair).depth(spot.node) > 1)
            edit(tr("Delete subtree"), spot, [&](const Tree& pair) { return withSubtreeRemoved(pair, spot.node); });
    } else if (card.isDraft) {
        dropDraft(spot);
    } else if (const RuleId rule = card.rule) {
        studio_.workspace.editBlock(tr("Delete rule"), [&](BlockEditor& editor) { removeRewriteRule(editor, rule); });
    }
}

} // namespace espalier
