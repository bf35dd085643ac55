#include "formats/text/unicode.h"
#include "views/figures/tables/rule_table.h"
#include "views/picture/printable.h"

#include <QRegularExpression>
#include <QStringList>

namespace espalier {
namespace {

QString csvCell(const Sentence& sentence)
{
    static const QRegularExpression formula(R"(^\s*[-=+@])");
    static const QRegularExpression needsQuotes(R"([",;]|^\s|\s$)");
    QString text = printableText(sentence.plainText());
    if (formula.match(text).hasMatch())
        text.prepend('\'');
    return needsQuotes.match(text).hasMatch() ? '"' + text.replace('"', "\"\"") + '"' : text;
}

QString markdownCell(const Sentence& sentence)
{
    // An underscore inside a word means nothing. Not every dialect lets a backslash quote "<" or "&".
    static const QRegularExpression special(R"([\\`*\[\]|~^$]|(?<![\p{L}\d])_|_(?![\p{L}\d]))");
    QString text = printableText(sentence.plainText());
    for (qsizetype at = text.indexOf(special); at >= 0; at = text.indexOf(special, at + 2))
        text.insert(at, '\\');
    return text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
}

QStringList textsOf(std::span<const RuleTable::Cell> cells, QString (*write)(const Sentence&))
{
    QStringList texts;
    for (const RuleTable::Cell& cell : cells)
        texts << write(cell.text);
    return texts;
}

} // namespace

std::string toCsv(const RuleTable& table)
{
    QString text = textsOf(table.head, csvCell).join(',') + "\r\n";
    for (const auto& row : table.rows)
        text += textsOf(row, csvCell).join(',') + "\r\n";
    const std::string bytes = text.toStdString();
    return std::ranges::all_of(bytes, isAscii) ? bytes : "\xEF\xBB\xBF" + bytes;
}

std::string toMarkdown(const RuleTable& table)
{
    std::vector<QStringList> rows{textsOf(table.head, markdownCell)};
    for (const auto& row : table.rows)
        rows.push_back(textsOf(row, markdownCell));
    constexpr qsizetype widestPadded = 40;
    QStringList ruler(rows.front().size(), "---");
    for (const QStringList& row : rows) {
        for (qsizetype column = 0; column < row.size(); ++column)
            ruler[column] = ruler[column].leftJustified(std::min(row[column].size(), widestPadded), '-');
    }
    rows.insert(rows.begin() + 1, ruler);
    QString text;
    for (const QStringList& row : rows) {
        for (qsizetype column = 0; column < row.size(); ++column)
            text += "| " + row[column].leftJustified(ruler[column].size()) + ' ';
        text += "|\n";
    }
    for (const Sentence& remark : table.remarks)
        text += '\n' + markdownCell(remark) + '\n';
    return text.toStdString();
}

} // namespace espalier
