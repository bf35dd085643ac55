#include "model/workspace.h"

#include "formats/document/common_fields.h"
#include "formats/finite/finite_block.h"
#include "formats/text/names.h"
#include "formats/text/term.h"
#include "model/new_block.h"
#include "model/qt_text.h"
#include "operations/kinds.h"
#include "operations/loading.h"

namespace espalier {
namespace {

std::string meaningOf(const DocumentEntry& entry, std::string_view text)
{
    const auto block = entry.as<Block>();
    std::string meaning = entry.object ? std::string(entry.object->kind()) : "";
    if (!block)
        return meaning;
    for (const Statement& statement : block->statements) {
        if (std::ranges::find(commonFields, statement.field) == commonFields.end())
            meaning.append("\n").append(statement.span.of(entry.span.of(text)));
    }
    return meaning;
}

/// The same states and rules by name, in another reading of the automaton.
Selection carriedOver(const Selection& selection, const GraphBlock& before, const GraphBlock& after)
{
    Selection carried{.node = selection.node};
    for (const StateId state : selection.states) {
        if (const StateId same = after.automaton.states().find(before.automaton.states()[state]))
            carried.states.push_back(same);
    }
    for (const RuleId rule : selection.rules) {
        if (const RuleId same = findRule(after.automaton, namedRule(before.automaton, rule)))
            carried.rules.insert(same);
    }
    return carried;
}

} // namespace

std::shared_ptr<const Tree> unfoldedTree(const std::shared_ptr<const Tree>& tree)
{
    constexpr std::uint64_t largestUnfolded = 200'000;
    if (!tree->isShared())
        return tree;
    return unfoldedSize(*tree) <= largestUnfolded ? std::make_shared<const Tree>(unfold(*tree)) : nullptr;
}

Workspace::Workspace()
{
    connect(&document_, &Document::changed, this, &Workspace::follow);
    connect(&document_, &Document::replaced, this, [this] {
        knownNames_.clear();
        setTreeEntry({});
        setSubject({});
    });
}

void Workspace::open(const std::string& name)
{
    if (const DocumentEntry* entry = document_.lastGood().find(name))
        entry->as<TreeObject>() ? setTreeEntry(*entry) : setSubject(*entry);
}

void Workspace::select(Selection selection)
{
    if (selection != selection_) {
        selection_ = std::move(selection);
        emit selectionChanged();
    }
}

void Workspace::selectRules(std::span<const NamedRule> rules, std::span<const std::string> states)
{
    Selection selection;
    for (const NamedRule& rule : rules) {
        if (const RuleId id = findRule(graph()->automaton, rule))
            selection.rules.insert(id);
    }
    for (const std::string& state : states) {
        if (const StateId id = graph()->automaton.states().find(state))
            selection.states.push_back(id);
    }
    select(std::move(selection));
}

// If an open object's name is gone, a name that has just appeared is taken for its new one.
void Workspace::follow()
{
    const std::vector<DocumentEntry>& entries = document_.lastGood().entries;
    const auto successor = [&](const DocumentEntry& open, bool wantsTree) {
        const auto merit = [&](const DocumentEntry& entry) {
            if ((entry.as<TreeObject>() != nullptr) != wantsTree)
                return 0;
            if (open.object && entry.name == open.name)
                return 4;
            if (entry.as<UnknownObject>())
                return 1;
            return open.object && std::ranges::find(knownNames_, entry.name) == knownNames_.end() ? 3 : 2;
        };
        const auto best = std::ranges::max_element(entries, {}, merit);
        return best == entries.end() || merit(*best) == 0 ? DocumentEntry() : *best;
    };
    setSubject(successor(subject_, false));
    setTreeEntry(successor(treeEntry_, true));
    knownNames_.clear();
    for (const DocumentEntry& entry : entries)
        knownNames_.push_back(entry.name);
}

void Workspace::setSubject(const DocumentEntry& entry)
{
    if (subject_.object != entry.object)
        emit aboutToChange();
    const DocumentEntry before = std::exchange(subject_, entry);
    if (before.object == entry.object)
        return;
    const std::string meaningBefore = std::exchange(meaning_, meaningOf(entry, document_.lastGood().text));
    const bool isSameObject = before.object && entry.object && before.name == entry.name;
    const bool meaningChanged = !isSameObject || meaning_ != meaningBefore;
    if (!meaningChanged)
        std::erase_if(selection_.notes, [&](std::size_t note) { return note >= entry.as<Block>()->notes.size(); });
    else if (isSameObject && before.as<GraphBlock>() && graph())
        selection_ = carriedOver(selection_, *before.as<GraphBlock>(), *graph());
    else
        selection_ = {.node = selection_.node};
    emit subjectChanged(meaningChanged);
    emit selectionChanged();
}

void Workspace::setTreeEntry(const DocumentEntry& entry)
{
    if (treeEntry_.object != entry.object)
        emit aboutToChange();
    if (std::exchange(treeEntry_, entry).object == entry.object)
        return;
    const auto object = entry.as<TreeObject>();
    tree_ = object ? unfoldedTree({object, &object->tree}) : nullptr;
    selection_.node = {};
    emit treeChanged();
}

bool Workspace::edit(const QString& label, const std::function<std::string(const ParsedDocument&)>& change,
                     Document::Merge merge)
{
    if (const Diagnostic* error = document_.latest().firstError()) {
        refuse(tr("The text has an error in line %1. Fix it, or undo, before you edit here.").arg(error->line));
        return false;
    }
    try {
        std::string text = change(document_.latest());
        if (const auto hint = std::exchange(hint_, nullptr))
            document_.setParsed(label, std::make_shared<ParsedDocument>(readDocument(std::move(text), hint.get())),
                                merge);
        else
            document_.setText(label, text, merge);
        return true;
    } catch (const EditError& error) {
        refuse(toQt(error.what()));
    } catch (const SyntaxError& error) {
        refuse(capitalised(error.what()) + '.');
    }
    return false;
}

std::string Workspace::reusing(const ParsedDocument& document, const DocumentEntry& entry, const BlockEditor& editor)
{
    hint_ = std::make_unique<ParsedDocument>(
        ParsedDocument{withObjectReplaced(document, entry, editor.text()), document.entries, {}});
    const std::size_t end = entry.span.begin + editor.text().size();
    for (DocumentEntry& other : hint_->entries) {
        if (other.name == entry.name)
            other = {entry.name, editor.sharedBlock(), {entry.span.begin, end}, entry.nameSpan};
        else if (other.span.begin > entry.span.begin)
            other.span = {other.span.begin - entry.span.end + end, other.span.end - entry.span.end + end};
    }
    return hint_->text;
}

bool Workspace::editBlock(const QString& label, const std::function<void(BlockEditor&)>& change)
{
    return edit(label, [&](const ParsedDocument& document) {
        if (!subject_.as<Block>())
            throw EditError(i18n("Draw or open an automaton first."));
        BlockEditor editor(std::string(subject_.span.of(document.text)), subject_.as<Block>(),
                           kindOf(*subject_.object)->syntax);
        change(editor);
        return reusing(document, subject_, editor);
    });
}

bool Workspace::editGraph(const QString& label, const std::function<void(GraphEditor&)>& change, Document::Merge merge)
{
    const auto changed = [&](const ParsedDocument& document, const DocumentEntry& entry) {
        if (!entry.as<GraphBlock>())
            throw EditError(i18n("This object has no diagram; edit its text."));
        GraphEditor editor(std::string(entry.span.of(document.text)), entry.as<GraphBlock>());
        change(editor);
        return reusing(document, entry, editor);
    };
    const auto changedOrAdded = [&](const ParsedDocument& document) {
        if (subject_.object)
            return changed(document, subject_);
        const std::string block =
            newBlockText(finiteSyntax(Direction::BottomUp).keyword, freshObjectName(document, "A"));
        const ParsedDocument extended = readDocument(withObjectAdded(document, block), &document);
        return changed(extended, extended.entries.back());
    };
    return edit(label, changedOrAdded, merge);
}

bool Workspace::setTree(const QString& label, const Tree& tree, Document::Merge merge)
{
    const auto change = [&](const ParsedDocument& document) {
        return withTree(document, treeEntry_.object ? treeEntry_.name : freshObjectName(document, "t"), tree);
    };
    return edit(label, change, merge);
}

bool Workspace::addBlock(std::string_view keyword, const std::string& wanted)
{
    const std::string name = freshObjectName(document_.lastGood(), wanted);
    const bool isAdded = edit(tr("Add %1").arg(toQt(name)), [&](const ParsedDocument& document) {
        return withObjectAdded(document, newBlockText(keyword, name));
    });
    open(name);
    return isAdded;
}

bool Workspace::addTree(const Tree& tree, const std::string& wanted)
{
    const std::string term = writeTerm(tree);
    for (const DocumentEntry& entry : document_.lastGood().entries) {
        const auto known = entry.as<TreeObject>();
        if (known && !tree.hasHoles() && unfoldedSize(known->tree) == unfoldedSize(tree) &&
            writeTerm(known->tree) == term) {
            open(entry.name);
            return true;
        }
    }
    const std::string name = freshObjectName(document_.lastGood(), wanted);
    const bool isAdded = edit(tr("Add %1").arg(toQt(name)),
                              [&](const ParsedDocument& document) { return withTree(document, name, tree); });
    open(name);
    return isAdded;
}

bool Workspace::addObjects(const ParsedDocument& source)
{
    std::string firstName;
    const bool isAdded = edit(tr("Add objects"), [&](const ParsedDocument& document) {
        auto grown = std::make_unique<ParsedDocument>(ParsedDocument{document.text, document.entries, {}});
        for (const DocumentEntry& entry : source.entries) {
            const std::string name = freshObjectName(*grown, entry.name);
            firstName = firstName.empty() ? name : firstName;
            const std::string text = renamedObjectText(source, entry, name);
            grown->text = withObjectAdded(*grown, text);
            const Span span{grown->text.size() - 1 - text.size(), grown->text.size() - 1};
            // A renamed object has other offsets, so it must be read again.
            const bool isSame = text == entry.span.of(source.text);
            grown->entries.push_back({name, isSame ? entry.object : std::make_shared<UnknownObject>(""), span, {}});
        }
        hint_ = std::move(grown);
        return hint_->text;
    });
    open(firstName);
    return isAdded;
}

bool Workspace::rename(const std::string& name, const std::string& newName)
{
    return edit(tr("Rename %1").arg(toQt(name)), [&](const ParsedDocument& document) {
        if (newName.empty() || !document.find(name))
            throw EditError(i18n("An object needs a name."));
        return withObjectRenamed(document, *document.find(name), newName);
    });
}

} // namespace espalier
