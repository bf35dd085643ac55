#include "views/figures/figure_source.h"

#include "formats/document/block_editor.h"
#include "formats/text/names.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "views/layout/diagram_layout.h"

namespace espalier {
namespace {

using Role = Figure::Part::Role;

/// `from:` names the objects that a construction started from, and their states.
std::string withoutOrigins(std::string_view text, const Block& block)
{
    std::vector<Splice> removals;
    for (const Statement& statement : block.statements) {
        if (statement.field == "from")
            removals.push_back(removeStatement(text, statement.span));
    }
    return applySplices(text, std::move(removals));
}

class SourceWriter {
public:
    SourceWriter(const Figure& figure, const FigureOrigin& origin) : figure_(figure), origin_(origin) {}

    std::string write()
    {
        const Performance* performance = figure_.performance.get();
        if (shows(Role::Automaton) || showsTableOf(Side::Subject))
            addEntry(origin_.subject);
        if (shows(Role::Automaton) && performance && performance->other.name != origin_.subject.name)
            addEntry(performance->other);
        const bool isFinished =
            performance && (figure_.steps.empty() || figure_.steps.back() == performance->lastStep());
        if (isFinished && performance->outcome.product && (shows(Role::Result) || showsTableOf(Side::Product)))
            addBlock(freeName(performance->outcome.productName), *performance->outcome.product, {});
        if (shows(Role::Tree))
            addTree();
        return objects_.empty() ? objects_ : documentOf(objects_);
    }

private:
    bool shows(Role role) const { return std::ranges::count(figure_.parts, role, &Figure::Part::role) > 0; }

    bool showsTableOf(Side side) const
    {
        return std::ranges::any_of(
            figure_.parts, [&](const Figure::Part& part) { return part.role == Role::Table && part.side == side; });
    }

    std::string freeName(const std::string& wanted) const
    {
        return freshName(wanted, [&](const std::string& name) { return names_.contains(name); });
    }

    void add(const std::string& name, const std::string& text)
    {
        names_.insert(name);
        objects_ += (objects_.empty() ? "" : "\n\n") + text;
    }

    void addEntry(const DocumentEntry& wanted)
    {
        // The spans of a performance's operands date from when it was started.
        const DocumentEntry* entry = wanted.object ? origin_.document->find(wanted.name) : nullptr;
        if (entry && entry->as<Block>())
            addBlock(entry->name, *entry->as<Block>(), std::string(entry->span.of(origin_.document->text)));
    }

    /// `text` is empty for a block that was made, or read from another tool's file.
    void addBlock(const std::string& name, const Block& block, std::string text)
    {
        if (text.empty()) {
            Budget unlimited;
            text = findConversion(block, block.kind())->write(block, name, unlimited);
        }
        const auto drawn = std::ranges::find_if(figure_.parts, [&](const Figure::Part& part) {
            return part.layout && part.layout->diagram().block.get() == &block && !part.layout->diagram().centre;
        });
        const bool needsPlaces = drawn != figure_.parts.end() && drawn->layout->positions() != block.placements;
        if (needsPlaces || !block.origins.empty()) {
            const ParsedDocument alone = readDocument(text);
            if (alone.firstError() || alone.entries.empty())
                throw std::runtime_error(
                    i18n("cannot write the source of %1; export the figure without it", cited(name)));
            BlockEditor editor(std::string(alone.entries.front().span.of(alone.text)),
                               alone.entries.front().as<Block>(), kindOf(block)->syntax);
            if (needsPlaces)
                editor.setPlacements(drawn->layout->positions());
            text = withoutOrigins(editor.text(), editor.block());
        }
        add(name, text);
    }

    /// The user's tree if it is drawn. A tree of the steps is kept only if there is nothing to make it from again.
    void addTree()
    {
        std::shared_ptr<const Tree> tree = origin_.tree;
        std::string name = origin_.treeName;
        if (figure_.performance && !figure_.steps.empty() && !figure_.performance->tree) {
            tree = objects_.empty() ? Moment(figure_.performance, figure_.steps.back()).tree : nullptr;
            name.clear();
        }
        name = freeName(name.empty() ? "Tree" : name);
        if (tree)
            add(name, "tree " + writeName(name) + " = " + writeTerm(*tree, 100));
    }

    const Figure& figure_;
    const FigureOrigin& origin_;
    std::set<std::string> names_;
    std::string objects_;
};

} // namespace

std::string figureSource(const Figure& figure, const FigureOrigin& origin)
{
    return SourceWriter(figure, origin).write();
}

Sentence figureTitle(const Figure& figure, const FigureOrigin& origin)
{
    Sentence title(origin.subject.object ? origin.subject.name : origin.treeName);
    if (!figure.performance || figure.steps.empty())
        return title;
    if (figure.performance->other.object)
        title = say("%1 and %2", title, figure.performance->other.name);
    std::string_view operation = i18n(figure.performance->operation->title);
    if (constexpr std::string_view dots = "…"; operation.ends_with(dots))
        operation.remove_suffix(dots.size());
    return title << " – " << operation;
}

} // namespace espalier
