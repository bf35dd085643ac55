// The keys, menus and prompts of TreeCanvas.

#include "formats/text/names.h"
#include "model/qt_text.h"
#include "model/tree_edits.h"
#include "operations/kinds.h"
#include "views/canvas/tree_canvas.h"

#include <QMenu>

namespace espalier {

void TreeCanvas::addCommands()
{
    const auto add = [this](const char* id, const QString& text, const QList<QKeySequence>& keys,
                            const std::function<void()>& perform) {
        addCommand(this, id, text, keys, perform, Qt::WidgetShortcut);
    };
    add("pickSymbol", tr("Pick the node's symbol"), {Qt::Key_Return}, [this] { offerSymbols(selected()); });
    add("typeSymbol", tr("Type the node's symbol or subtree"), {Qt::Key_F2}, [this] { askForSymbol(selected(), {}); });
    add("addSlot", tr("Add a child"), {Qt::Key_Insert}, [this] {
        const NodeId node = selected();
        edit(tr("Add child"), node, [&](const Tree& tree) {
            return withSymbol(tree, node, {tree.name(node), tree.children(node).size() + 1});
        });
    });
    add("toggleFold", tr("Fold or unfold the subtree"), {QKeySequence("Ctrl+.")},
        [this] { toggleFolding(selected()); });
}

void TreeCanvas::updateCommands()
{
    const NodeId node = selected();
    const QString needsNode = node ? QString() : tr("Select a node of the tree first.");
    const auto set = [&](const char* id, const QString& reason) {
        if (auto* action = findChild<QAction*>(id); whyUnavailable(action) != reason)
            setUnavailable(action, reason);
    };
    set("pickSymbol", needsNode);
    set("typeSymbol", needsNode);
    set("addSlot", node && scene_.tree()->isHole(node) ? tr("An empty slot has no children.") : needsNode);
    set("toggleFold", node && scene_.tree()->children(node).empty() ? tr("A leaf cannot be folded.") : needsNode);
}

/// The subject's alphabet, then the tree's own symbols.
Alphabet TreeCanvas::offeredSymbols() const
{
    const auto& subject = studio_.workspace.subject().object;
    Alphabet symbols =
        subject && kindOf(*subject) && kindOf(*subject)->alphabet ? kindOf(*subject)->alphabet(*subject) : Alphabet();
    const Alphabet& own = scene_.tree()->alphabet();
    for (const SymbolId symbol : own.ids())
        symbols.intern(own[symbol].name, own[symbol].arity);
    return symbols;
}

void TreeCanvas::addSymbolActions(QMenu& menu, NodeId node, bool isNewParent)
{
    constexpr std::size_t mostOffered = 24;
    const Alphabet symbols = offeredSymbols();
    for (const SymbolId id : symbols.ids()) {
        const Symbol& symbol = symbols[id];
        if (id.index() >= mostOffered || symbol.arity > mostOffered || (isNewParent && symbol.arity == 0))
            continue;
        const QString slotsText = QStringList(static_cast<qsizetype>(symbol.arity), "·").join(", ");
        const QString text =
            toQt(expandTexCommands(symbol.name)).replace("&", "&&") + (symbol.arity == 0 ? "" : "(" + slotsText + ")");
        menu.addAction(text, this, [this, node, symbol, isNewParent] {
            edit(tr("Set symbol"), node,
                 [&](const Tree& tree) { return (isNewParent ? withParentInserted : withSymbol)(tree, node, symbol); });
        });
    }
}

void TreeCanvas::offerSymbols(NodeId node)
{
    if (offeredSymbols().size() == 0) {
        askForSymbol(node, {});
        return;
    }
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    addSymbolActions(*menu, node, false);
    menu->addSeparator();
    menu->addAction(tr("Type another…"), this, [this, node] { askForSymbol(node, {}); });
    menu->popup(mapToGlobal(toWidget(centreOf(node) + QPointF(-14, 16)).toPoint()));
}

void TreeCanvas::askForSymbol(NodeId node, const QString& text)
{
    const Alphabet symbols = offeredSymbols();
    QStringList names;
    for (const SymbolId symbol : symbols.ids())
        names << toQt(writeName(symbols[symbol].name));
    names.removeDuplicates();
    const Tree& tree = *scene_.tree();
    ask({.at = centreOf(node),
         .title = tr("Symbol of the node"),
         .text = !text.isEmpty() || tree.isHole(node) ? text : toQt(writeName(tree.name(node))),
         .hint = tr("a, f/2 or f(a, ?)"),
         .completions = names,
         .commit = [this, node, symbols](const QString& typed) {
             return edit(tr("Set symbol"), node, [&](const Tree& before) {
                 return withTypedNode(before, node, typed.trimmed().toStdString(), symbols);
             });
         }});
    if (auto* editor = findChild<InlineEditor*>("inlineEditor"); editor && !text.isEmpty())
        editor->end(false);
}

void TreeCanvas::fillMenu(QMenu& menu, std::optional<QPointF> point)
{
    if (!isEditable()) {
        if (const NodeId node = point ? nodeAt(*point) : NodeId(); node && !scene_.tree()->children(node).empty())
            menu.addAction(tr("Fold or unfold the subtree"), this, [this, node, shown = scene_.tree()] {
                if (shown == scene_.tree())
                    toggleFolding(node);
            });
        if (const auto shown = scene_.tree())
            menu.addAction(tr("Keep this tree in the document"), this,
                           [this, shown] { studio_.workspace.addTree(*shown, "t"); });
        return;
    }
    if (point)
        studio_.workspace.select({.node = nodeAt(*point)});
    if (const NodeId node = selected()) {
        addSymbolActions(*menu.addMenu(tr("Symbol")), node, false);
        addSymbolActions(*menu.addMenu(tr("Insert a parent")), node, true);
        for (const char* id : {"typeSymbol", "addSlot", "toggleFold"})
            menu.addAction(findChild<QAction*>(id));
        menu.addSeparator();
        menu.addAction(tr("Delete"), this, &TreeCanvas::removeSelected);
    }
    menu.addAction(tr("Copy as a term"), this, &TreeCanvas::copySelected);
}

} // namespace espalier
