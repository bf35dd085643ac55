#include "views/kinds/logic/formula_highlighter.h"

#include "formats/logic/definition_reader.h"
#include "model/qt_text.h"
#include "views/picture/ink.h"

#include <QPlainTextEdit>

namespace espalier {
namespace {

using logic::Sign;

/// Of the lexer's token.
QTextCharFormat formatOf(const logic::FormulaLexer& lexer, const Ink& ink)
{
    logic::FormulaLexer ahead = lexer;
    ahead.take();
    const bool isName = lexer.isAt(Sign::Name);
    QTextCharFormat format;
    if (lexer.isAt(Sign::Exists) || lexer.isAt(Sign::Forall) || lexer.isAtWord("exists") || lexer.isAtWord("forall")) {
        format.setForeground(ink.used.line);
        format.setFontWeight(QFont::Bold);
    } else if (isName && (ahead.isAtWord(":") || lexer.isAtWord("define"))) {
        format.setForeground(ink.used.line);
    } else if (lexer.isAtWord("in") || lexer.isAtWord("subset") || lexer.isAtWord("true") || lexer.isAtWord("false") ||
               (lexer.peek().sign >= Sign::Not && lexer.peek().sign <= Sign::Subset)) {
        format.setForeground(ink.produced.line);
    } else if (isName && logic::namesASet(lexer.peek().text)) {
        format.setForeground(ink.offered.line);
    } else if (isName && ahead.isAt(Sign::Open)) {
        format.setFontItalic(true);
    }
    return format;
}

} // namespace

FormulaHighlighter::FormulaHighlighter(QPlainTextEdit& editor) : QSyntaxHighlighter(&editor), editor_(editor)
{
    for (QSyntaxHighlighter* other : editor.document()->findChildren<QSyntaxHighlighter*>())
        other->setDocument(nullptr);
    setDocument(editor.document());
}

void FormulaHighlighter::highlightBlock(const QString& line)
{
    constexpr qsizetype longestColoured = 2000;
    if (line.size() > longestColoured)
        return;
    const Ink& ink = Ink::of(editor_.palette());
    const std::string text = line.toStdString();
    int position = 0;
    for (logic::FormulaLexer lexer(text); !lexer.isAt(Sign::End); lexer.take()) {
        const Span span = lexer.peek().span;
        position += static_cast<int>(toQt(Span{lexer.takenEnd(), span.begin}.of(text)).size());
        const auto length = static_cast<int>(toQt(span.of(text)).size());
        setFormat(position, length, formatOf(lexer, ink));
        position += length;
    }
    setFormat(position, static_cast<int>(line.size()) - position, ink.quiet);
}

} // namespace espalier
