#pragma once

#include "formats/graph/graph_editor.h"
#include "model/document.h"
#include "model/selection.h"
#include "model/typed_rules.h"

namespace espalier {

/// A document with the object and the tree that are open in it, the selection, and the ways to edit them.
///
/// Edits return whether they were made. A refusal (EditError, SyntaxError, or errors in the text) changes
/// nothing and is reported through `refused`.
class Workspace : public QObject {
    Q_OBJECT

public:
    Workspace();

    Document& document() { return document_; }
    const Document& document() const { return document_; }

    /// The open automaton, grammar or the like. Its object is null if there is none.
    const DocumentEntry& subject() const { return subject_; }
    std::shared_ptr<const GraphBlock> graph() const { return subject_.as<GraphBlock>(); }
    const DocumentEntry& treeEntry() const { return treeEntry_; }
    /// The open tree without sharing; null if there is none or it is too large to unfold.
    const std::shared_ptr<const Tree>& tree() const { return tree_; }
    /// Opens the object as the subject or as the tree.
    void open(const std::string& name);

    const Selection& selection() const { return selection_; }
    void select(Selection selection);
    void selectRules(std::span<const NamedRule> rules, std::span<const std::string> states = {});

    bool edit(const QString& label, const std::function<std::string(const ParsedDocument&)>& change,
              Document::Merge merge = Document::Merge::Never);
    bool editBlock(const QString& label, const std::function<void(BlockEditor&)>& change);
    /// In a document without a subject, this first adds a bottom-up automaton.
    bool editGraph(const QString& label, const std::function<void(GraphEditor&)>& change,
                   Document::Merge merge = Document::Merge::Never);
    /// In a document without a tree, this adds one.
    bool setTree(const QString& label, const Tree& tree, Document::Merge merge = Document::Merge::Never);

    /// These add an object under a name like `wanted` and open it. A tree that is there already is reused.
    bool addBlock(std::string_view keyword, const std::string& wanted);
    bool addTree(const Tree& tree, const std::string& wanted);
    /// Adds all the objects of another document, renamed where they must be.
    bool addObjects(const ParsedDocument& source);
    bool rename(const std::string& name, const std::string& newName);

    void refuse(const QString& reason) { emit refused(reason); }

signals:
    /// Comes before the subject or the tree changes, while their ids still hold.
    void aboutToChange();
    /// `meaningChanged` is false when only positions, notes or tests changed, so that all ids still hold.
    void subjectChanged(bool meaningChanged);
    void treeChanged();
    void selectionChanged();
    void refused(const QString& reason);

private:
    /// The text with the editor's block in it. Leaves a hint, so that the block is not read a second time.
    std::string reusing(const ParsedDocument& document, const DocumentEntry& entry, const BlockEditor& editor);
    void follow();
    void setSubject(const DocumentEntry& entry);
    void setTreeEntry(const DocumentEntry& entry);

    Document document_;
    DocumentEntry subject_;
    /// The subject's statements without the common fields.
    std::string meaning_;
    DocumentEntry treeEntry_;
    std::shared_ptr<const Tree> tree_;
    Selection selection_;
    std::vector<std::string> knownNames_;
    std::unique_ptr<ParsedDocument> hint_;
};

/// The tree without sharing, or null if that would be too large to show.
std::shared_ptr<const Tree> unfoldedTree(const std::shared_ptr<const Tree>& tree);

} // namespace espalier
