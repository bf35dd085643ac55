#include "views/figures/writers/html_writer.h"

#include "views/figures/exporters.h"
#include "views/picture/printable.h"

#include <QFile>
#include <QRegularExpression>

namespace espalier {
namespace {

/// Replaces each {{key}} in one pass, so that a value is never taken for a key.
QString filled(const QString& form, const std::map<QString, QString>& values)
{
    static const QRegularExpression slot(R"(\{\{(\w+)\}\})");
    QString text;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : slot.globalMatch(form)) {
        text += form.mid(done, match.capturedStart() - done) + values.at(match.captured(1));
        done = match.capturedEnd();
    }
    return text + form.mid(done);
}

QString escaped(std::string_view text)
{
    return printableText(text).toHtmlEscaped();
}

QString inlineSvg(const Picture& picture, const FigureStyle& style)
{
    // The title would show as a tooltip, and the attributes say what holds anyway.
    static const QRegularExpression needless(
        R"(<\?xml.*\?>\s*|<(title|desc)>.*</\1>\s*|\s(?:fill-|stroke-)?opacity="1"|\sfont-(?:style="normal"|weight="400"))");
    return QString::fromUtf8(toSvg(picture, {style.colours, true, style.scale})).remove(needless);
}

} // namespace

QByteArray toHtml(const Storyboard& board, const FigureStyle& style, const Sentence& title, double secondsPerStep,
                  const ExportProgress& progress)
{
    QFile form(":/templates/steps.html");
    if (!form.open(QIODevice::ReadOnly))
        throw std::runtime_error(i18n("cannot read the template of the page"));
    const std::vector<std::size_t>& steps = board.figure().steps;
    QString frames;
    QString captions;
    for (std::size_t index = 0; index < board.size(); ++index) {
        const QString attributes = index == 0 ? "" : " hidden";
        frames += "<div class=\"frame\"" + attributes + '>' + inlineSvg(board.drawing(index), style) + "</div>\n";
        captions += "<p" + attributes + '>' + toRichText(board.caption(index)) + "</p>\n";
        if (progress)
            progress(index + 1);
    }
    const Ink& ink = style.ink();
    return filled(QString::fromUtf8(form.readAll()),
                  {{"title", escaped(title.plainText())},
                   {"scheme", style.colours == FigureStyle::Colours::Dark ? "dark" : "light"},
                   {"paper", style.isTransparent ? "transparent" : ink.paper.name()},
                   {"text", ink.text.name()},
                   {"accent", ink.used.line.name()},
                   {"fonts", QString(figureFontFamily) + ", " + figureFontFallbacks},
                   {"width", QString::number(qRound(pageOf(board.drawing(0)).width() * style.scale * 1.25))},
                   {"firstStep", QString::number(steps.empty() ? 0 : steps.front())},
                   {"milliseconds", QString::number(qRound(secondsPerStep * 1000))},
                   {"language", escaped(i18n("en"))},
                   {"steps", escaped(i18n("Steps"))},
                   {"step", escaped(i18n("Step"))},
                   {"first", escaped(i18n("First"))},
                   {"back", escaped(i18n("Back"))},
                   {"play", escaped(i18n("Play"))},
                   {"pause", escaped(i18n("Pause"))},
                   {"next", escaped(i18n("Next"))},
                   {"last", escaped(i18n("Last"))},
                   {"position", escaped(i18n("Step %1 of %2", "%1", "%2"))},
                   {"frames", frames},
                   {"captions", captions}})
        .toUtf8();
}

} // namespace espalier
