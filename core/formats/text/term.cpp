#include "formats/text/term.h"

#include "formats/text/names.h"
#include "formats/text/typography.h"

#include <unordered_map>

namespace espalier {
namespace {

constexpr std::size_t mostTermNodes = 20'000'000;

class TermReader {
public:
    explicit TermReader(Lexer& lexer) : lexer_(lexer) {}

    Tree read()
    {
        for (;;) {
            if (!readOpening())
                continue;
            while (!open_.empty() && (open_.back().isLabel || !lexer_.accept(',')))
                close();
            if (open_.empty())
                return std::move(tree_);
        }
    }

private:
    /// A symbol whose children are being read, or a label that waits for its subtree.
    struct Open {
        std::string name;
        std::uint32_t firstChild = 0;
        bool isLabel = false;
    };

    /// Returns whether that was a whole subtree.
    bool readOpening()
    {
        if (tree_.nodeCount() + open_.size() >= mostTermNodes)
            throw SyntaxError(
                lexer_.peek().span.begin,
                i18n("expected at most %1 nodes in a term; write repeated subtrees with @ labels", mostTermNodes));
        if (lexer_.accept('?')) {
            finished_.push_back(tree_.addHole());
            return true;
        }
        if (lexer_.accept('@'))
            return readLabel();
        Token name = lexer_.expectName(translatable("a symbol"));
        if (lexer_.accept('(') && !lexer_.accept(')')) {
            open_.push_back({std::move(name.text), static_cast<std::uint32_t>(finished_.size())});
            return false;
        }
        finished_.push_back(tree_.add(name.text));
        return true;
    }

    bool readLabel()
    {
        Token label = lexer_.expectName(translatable("the label of a subtree"));
        if (lexer_.accept('=')) {
            open_.push_back({std::move(label.text), 0, true});
            return false;
        }
        const auto known = labels_.find(label.text);
        if (known == labels_.end())
            throw SyntaxError(label.span.begin,
                              i18n("expected the label of an earlier subtree, but found %1", cited(label.text)));
        finished_.push_back(known->second);
        return true;
    }

    void close()
    {
        const Open& open = open_.back();
        if (open.isLabel) {
            labels_[open.name] = finished_.back();
        } else {
            lexer_.expect(')', translatable("',' or ')'"));
            const NodeId node = tree_.add(open.name, std::span(finished_).subspan(open.firstChild));
            finished_.resize(open.firstChild);
            finished_.push_back(node);
        }
        open_.pop_back();
    }

    Lexer& lexer_;
    Tree tree_;
    std::vector<Open> open_;
    std::vector<NodeId> finished_;
    std::unordered_map<std::string, NodeId> labels_;
};

/// The inner nodes with several parents, if the tree is too large to write out.
IdVector<NodeId, bool> nodesToLabel(const Tree& tree)
{
    IdVector<NodeId, bool> labelled(tree.nodeCount(), false);
    if (!tree.isShared() || unfoldedSize(tree) <= largestUnfoldedTerm)
        return labelled;
    IdVector<NodeId, bool> hasParent(tree.nodeCount(), false);
    for (const NodeId node : tree.nodes()) {
        for (const NodeId child : tree.children(node)) {
            labelled[child] = hasParent[child] && !tree.children(child).empty();
            hasParent[child] = true;
        }
    }
    return labelled;
}

Tree parseAsTyped(std::string_view text)
{
    Lexer lexer(text, Lexer::Mode::Typed);
    while (lexer.accept(TokenKind::LineEnd)) {
    }
    Tree tree = readTerm(lexer);
    while (lexer.accept(TokenKind::LineEnd)) {
    }
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("the end of the term"));
    return tree;
}

} // namespace

Tree readTerm(Lexer& lexer)
{
    return TermReader(lexer).read();
}

Tree parseTerm(std::string_view text)
{
    try {
        return parseAsTyped(text);
    } catch (const SyntaxError& error) {
        try {
            if (const auto plain = withPlainPunctuation(text))
                return parseAsTyped(*plain);
        } catch (const SyntaxError&) {
            throw SyntaxError(error.offset(), error.what() + lookAlikeHint(text));
        }
        throw;
    }
}

std::string writeTerm(const Tree& tree, std::size_t lineWidth)
{
    IdVector<SymbolId, std::string> names;
    for (const SymbolId symbol : tree.alphabet().ids())
        names.push_back(writeName(tree.alphabet()[symbol].name));
    const IdVector<NodeId, bool> labelled = nodesToLabel(tree);
    std::unordered_map<std::uint32_t, std::size_t> labels;

    std::string text;
    std::vector<std::pair<NodeId, std::uint32_t>> path;
    const auto enter = [&](NodeId node) {
        if (labelled[node]) {
            const auto [label, isNew] = labels.emplace(node.index(), labels.size() + 1);
            text += "@" + std::to_string(label->second);
            if (!isNew)
                return;
            text += '=';
        }
        text += tree.isHole(node) ? "?" : names[tree.symbol(node)];
        if (!tree.children(node).empty())
            path.emplace_back(node, 0);
    };

    std::size_t lineStart = 0;
    for (enter(tree.root()); !path.empty();) {
        const auto children = tree.children(path.back().first);
        const std::uint32_t next = path.back().second++;
        text += next == children.size() ? ')' : next == 0 ? '(' : ',';
        if (next == children.size()) {
            path.pop_back();
            continue;
        }
        if (text.size() - lineStart > lineWidth) {
            text += "\n  ";
            lineStart = text.size();
        } else if (next > 0) {
            text += ' ';
        }
        enter(children[next]);
    }
    return text;
}

} // namespace espalier
