#pragma once

#include "engine/trees/tree.h"
#include "formats/text/diagnostic.h"

#include <map>
#include <memory>
#include <optional>

namespace espalier {

/// A named thing in a document. Objects are immutable once read, so threads may share them.
class Object {
public:
    virtual ~Object() = default;
    /// The keyword that introduces it, such as "bottom-up" or "tree".
    virtual std::string_view kind() const = 0;
};

class TreeObject final : public Object {
public:
    static constexpr std::string_view keyword = "tree";
    std::string_view kind() const override { return keyword; }

    Tree tree;
    /// Relative to the start of the object's text.
    Span term;
};

/// A block of a kind that this version does not know. Its text is kept as written.
class UnknownObject final : public Object {
public:
    explicit UnknownObject(std::string kind) : kind_(std::move(kind)) {}
    std::string_view kind() const override { return kind_; }

private:
    std::string kind_;
};

struct Point {
    int x = 0;
    int y = 0;

    auto operator<=>(const Point&) const = default;
};

/// What can have a position: a state, or the shape of the rules between a state and these children.
struct Place {
    std::string state;
    std::optional<std::vector<std::string>> children;

    auto operator<=>(const Place&) const = default;
};
using Placements = std::map<Place, Point>;

struct Note {
    Point position;
    /// Lines are separated by "\n".
    std::string text;
};

struct TestCase {
    Tree tree;
    bool isAccepted = true;
};

/// Links a state of a construction's result to the states it was made from.
struct Origin {
    struct Source {
        std::string object;
        std::vector<std::string> states;
    };

    std::string state;
    std::vector<Source> sources;
};

/// A field or a rule of a block, without its indentation and comment.
struct Statement {
    Span span;
    /// The field's name; empty for a rule.
    std::string_view field;
};

/// What the blocks of all kinds have. Spans are relative to the start of the block's text.
class Block : public Object {
public:
    std::string about;
    std::vector<TestCase> tests;
    std::vector<Origin> origins;
    std::vector<Note> notes;
    Placements placements;

    std::vector<Statement> statements;
    /// For each `at:` statement in order, what it places.
    std::vector<Place> placed;
    std::size_t bodyBegin = 0;
};

struct DocumentEntry {
    std::string name;
    std::shared_ptr<const Object> object;
    /// In the document's text; both empty for an object from another tool's file.
    Span span;
    Span nameSpan;

    template <class Kind> std::shared_ptr<const Kind> as() const
    {
        return std::dynamic_pointer_cast<const Kind>(object);
    }
};

struct ParsedDocument {
    std::string text;
    std::vector<DocumentEntry> entries;
    std::vector<Diagnostic> diagnostics;

    const DocumentEntry* find(std::string_view name) const;
    /// The entries are complete only when this is null.
    const Diagnostic* firstError() const;
};

} // namespace espalier
