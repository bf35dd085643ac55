#include "formats/document/parser.h"

#include "formats/document/common_fields.h"
#include "formats/document/unfinished.h"
#include "formats/text/splice.h"
#include "formats/text/term.h"
#include "formats/text/typography.h"
#include "formats/text/unicode.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace espalier {
namespace {

constexpr std::size_t mostDiagnostics = 50;

class DocumentParser {
public:
    DocumentParser(ParsedDocument& document, std::span<const BlockSyntax> kinds, const ParsedDocument* previous)
        : document_(document), text_(document.text), kinds_(kinds), previous_(previous), lexer_(text_)
    {
        if (previous && !previous->firstError()) {
            for (const DocumentEntry& entry : previous->entries)
                previousEntries_[entry.name] = &entry;
        }
    }

    // After a fault outside a block's statements nothing says where the next object starts, so it stops.
    void parse()
    {
        try {
            skipEmptyLines();
            readVersion();
            for (skipEmptyLines(); !lexer_.isAt(TokenKind::End) && !hasGivenUp(); skipEmptyLines())
                readObject();
        } catch (const SyntaxError& error) {
            report(error);
        }
        std::ranges::stable_sort(document_.diagnostics, {}, &Diagnostic::line);
    }

private:
    void skipEmptyLines()
    {
        while (lexer_.accept(TokenKind::LineEnd)) {
        }
    }

    void expectLineEnd()
    {
        if (!lexer_.isAt(TokenKind::LineEnd) && !lexer_.isAt(TokenKind::End))
            lexer_.fail(translatable("the end of the line"));
    }

    bool hasGivenUp() const { return errorCount_ >= mostDiagnostics; }

    void report(const SyntaxError& error)
    {
        if (errorCount_++ >= mostDiagnostics)
            return;
        const std::size_t offset = std::min(error.offset(), text_.size());
        document_.diagnostics.emplace_back(error.in(text_)).message +=
            lookAlikeHint(Span{lineStart(text_, offset), lineEnd(text_, offset)}.of(text_));
    }

    void readVersion()
    {
        if (asciiLower(lexer_.peek().text) != "espalier")
            return;
        lexer_.take();
        const Token version = lexer_.peek();
        if (version.text.empty() || !std::ranges::all_of(version.text, isDigit) || version.text == "0")
            lexer_.fail(translatable("the format version, such as 1"));
        if (version.text != std::to_string(documentFormatVersion))
            throw SyntaxError(version.span.begin,
                              i18n("this document has format version %1, but this Espalier reads up to version %2",
                                   version.text, documentFormatVersion));
        lexer_.take();
        expectLineEnd();
    }

    std::string readKeyword()
    {
        std::string keyword =
            lexer_.expectName(translatable("an object such as 'bottom-up Name {' or 'tree Name = …'")).text;
        while (lexer_.accept('-'))
            keyword += "-" + lexer_.expectName(translatable("the rest of the kind")).text;
        return asciiLower(withPlainPunctuation(keyword).value_or(keyword));
    }

    void readObject()
    {
        const std::size_t begin = lexer_.peek().span.begin;
        const std::string keyword = readKeyword();
        const Token name = lexer_.expectName(i18n("a name for the %1 object", cited(keyword)));
        if (!names_.insert(name.text).second)
            report({name.span.begin, i18n("expected a new name, but there is already an object %1", cited(name.text))});

        std::shared_ptr<const Object> object = reuse(name.text, begin);
        if (!object)
            object = keyword == TreeObject::keyword ? readTree(begin) : readBlock(keyword, begin);
        if (!object)
            return;
        document_.entries.push_back({name.text, std::move(object), {begin, lexer_.takenEnd()}, name.span});
        reportGaps(document_.entries.back(), text_, Severity::Warning, document_.diagnostics);
    }

    std::shared_ptr<const Object> reuse(const std::string& name, std::size_t begin)
    {
        const auto found = previousEntries_.find(name);
        if (found == previousEntries_.end() || found->second->as<UnknownObject>())
            return nullptr;
        const std::string_view old = found->second->span.of(previous_->text);
        const std::size_t end = begin + old.size();
        if (!text_.substr(begin).starts_with(old) || lineEnd(text_, end) != end)
            return nullptr;
        lexer_.restartAt(end);
        return found->second->object;
    }

    std::shared_ptr<const Object> readTree(std::size_t begin)
    {
        lexer_.expect('=', translatable("'=' and a term"));
        auto object = std::make_shared<TreeObject>();
        object->term.begin = lexer_.peek().span.begin - begin;
        object->tree = readTerm(lexer_);
        object->term.end = lexer_.takenEnd() - begin;
        expectLineEnd();
        return object;
    }

    std::shared_ptr<const Object> readBlock(const std::string& keyword, std::size_t begin)
    {
        const auto kind = std::ranges::find(kinds_, keyword, &BlockSyntax::keyword);
        if (kind == kinds_.end())
            return skipUnknownBlock(keyword, begin);
        openBlock();
        const std::unique_ptr<BlockReader> reader = kind->makeReader(begin);
        const std::shared_ptr<Block> block = reader->block();
        block->bodyBegin = lexer_.takenEnd() - begin;
        for (skipEmptyLines(); !lexer_.accept('}'); skipEmptyLines()) {
            if (hasGivenUp())
                return nullptr;
            if (lexer_.isAt(TokenKind::End) || startsObject())
                throw SyntaxError(begin + block->bodyBegin - 1, i18n("expected a '}' to close this block"));
            readStatement(*reader, *block, begin);
        }
        for (const SyntaxError& error : reader->finish())
            report(error);
        return block;
    }

    void openBlock()
    {
        Lexer ahead = lexer_;
        while (ahead.accept(TokenKind::LineEnd)) {
        }
        if (ahead.isAt('{'))
            lexer_ = ahead;
        lexer_.expect('{', "'{'");
    }

    /// Whether the line is `tree Name =` or the head of a known block, which no statement can be.
    bool startsObject() const
    {
        const std::string_view rest = text_.substr(lexer_.peek().span.begin);
        const auto opens = [&](std::string_view keyword, char mark) {
            if (!rest.starts_with(keyword) || blankLength(rest.substr(keyword.size())) == 0)
                return false;
            Lexer ahead(rest.substr(keyword.size()));
            return ahead.accept(TokenKind::Name) && ahead.isAt(mark);
        };
        return opens(TreeObject::keyword, '=') ||
               std::ranges::any_of(kinds_, [&](const BlockSyntax& kind) { return opens(kind.keyword, '{'); });
    }

    void readStatement(BlockReader& reader, Block& block, std::size_t origin)
    {
        const std::size_t begin = lexer_.peek().span.begin;
        try {
            const std::string_view field = readFieldName(reader);
            if (field.empty())
                reader.readRule(lexer_);
            else if (std::ranges::find(commonFields, field) != commonFields.end())
                readCommonField(field, lexer_, block);
            else
                reader.readField(field, lexer_);
            if (!lexer_.isAtStatementEnd())
                lexer_.fail(translatable("the end of the line"));
            block.statements.push_back({{begin - origin, lexer_.takenEnd() - origin}, field});
        } catch (const SyntaxError& error) {
            report(error);
            const std::size_t end = lineEnd(text_, std::max(begin, error.offset()));
            lexer_.restartAt(end > begin + 1 && text_[end - 1] == '}' ? end - 1 : end);
        }
    }

    /// Takes `name:` and returns the name, or takes nothing from a rule.
    std::string_view readFieldName(const BlockReader& reader)
    {
        Lexer ahead = lexer_;
        if (!ahead.accept(TokenKind::Name) || !ahead.accept(':'))
            return {};
        const Token name = std::exchange(lexer_, ahead).peek();
        std::vector<std::string_view> fields(reader.fields().begin(), reader.fields().end());
        fields.insert(fields.end(), commonFields.begin(), commonFields.end());
        if (const auto known = std::ranges::find(fields, asciiLower(name.text)); known != fields.end())
            return *known;
        std::string expected;
        for (const std::string_view field : reader.fields())
            expected.append(expected.empty() ? "" : ", ").append(field);
        throw SyntaxError(name.span.begin, i18n("expected a field of this kind (%1), but found %2%3", expected,
                                                cited(name.text), suggestion(name.text, fields)));
    }

    std::shared_ptr<const Object> skipUnknownBlock(const std::string& keyword, std::size_t begin)
    {
        std::vector<std::string_view> keywords{TreeObject::keyword};
        for (const BlockSyntax& kind : kinds_)
            keywords.push_back(kind.keyword);
        const std::string hint = suggestion(keyword, keywords);
        if (!lexer_.isAt('{') && !lexer_.isAt(TokenKind::LineEnd))
            throw SyntaxError(begin,
                              i18n("expected an object such as 'bottom-up Name {' or 'tree Name = …', but found %1%2",
                                   cited(keyword), hint));
        openBlock();
        const std::size_t brace = lexer_.takenEnd() - 1;
        for (std::size_t depth = 1; depth > 0; lexer_.take()) {
            if (lexer_.isAt(TokenKind::End))
                throw SyntaxError(brace, i18n("expected a '}' to close this block"));
            depth = lexer_.isAt('{') ? depth + 1 : lexer_.isAt('}') ? depth - 1 : depth;
        }
        lexer_.restartAt(lexer_.takenEnd());
        if (document_.diagnostics.size() < mostDiagnostics)
            document_.diagnostics.push_back(diagnosticAt(
                text_, begin,
                i18n("this version does not know the kind %1 and keeps it as written%2", cited(keyword), hint),
                hint.empty() ? Severity::Note : Severity::Warning));
        return std::make_shared<UnknownObject>(keyword);
    }

    ParsedDocument& document_;
    std::string_view text_;
    std::span<const BlockSyntax> kinds_;
    const ParsedDocument* previous_;
    Lexer lexer_;
    std::unordered_map<std::string_view, const DocumentEntry*> previousEntries_;
    std::unordered_set<std::string> names_;
    std::size_t errorCount_ = 0;
};

} // namespace

ParsedDocument parseDocument(std::string text, std::span<const BlockSyntax> kinds, const ParsedDocument* previous)
{
    ParsedDocument document;
    document.text = std::move(text);
    DocumentParser(document, kinds, previous).parse();
    return document;
}

} // namespace espalier
