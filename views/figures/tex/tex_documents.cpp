#include "views/figures/tex/tex_documents.h"

#include "formats/figures/embedded_source.h"
#include "model/qt_text.h"
#include "views/figures/tables/rule_table.h"
#include "views/figures/tex/tikz_commands.h"
#include "views/figures/writers/decimals.h"
#include "views/picture/paint.h"

namespace espalier {
namespace {

QString signature(const QString& remark)
{
    return toQt(texSignature) + (remark.isEmpty() ? "" : ' ' + remark) + '\n';
}

/// The standalone class would do this, but it is not in a basic installation.
QString croppedDocument(const QString& preamble, const QString& body)
{
    return signature({}) + "\\documentclass{article}\n" + preamble + R"(
% A page of the size of its contents.
\newsavebox\contents
\newenvironment{cropped}{\begin{lrbox}{\contents}}{\end{lrbox}%
  \ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
  \global\pdfpagewidth=\wd\contents \global\pdfpageheight=\dimexpr\ht\contents+\dp\contents\relax
  \global\hoffset=-1in \global\voffset=-1in \shipout\hbox{\usebox\contents}}

\begin{document}
\begin{cropped}
)" + body + "\\end{cropped}\n\\end{document}\n";
}

/// The frames of a storyboard as one tikzpicture.
class TikzPicture {
public:
    TikzPicture(const Storyboard& board, const FigureStyle& style) : board_(board), style_(style), styles_(style.ink())
    {
        // TeX's largest length is 575 cm.
        constexpr qreal largest = 500 / tikzCentimetresPerUnit;
        const QRectF& bounds = board.drawingBounds();
        if (std::max(bounds.width(), bounds.height()) * std::max(style.scale, 1.0) > largest)
            throw std::runtime_error(i18n("the figure is too large for TeX; export it as PDF or SVG"));
        styles_.define("espalier", "/.style={inner sep=0pt, outer sep=0pt}");
    }

    TikzStyles& styles() { return styles_; }
    TexText& texts() { return texts_; }

    void add(const Picture& picture)
    {
        const TikzCommands commands = tikzCommands(Sketch(picture), styles_, texts_, names_);
        nodes_.addFrame(commands.nodes);
        lines_.addFrame(commands.lines);
    }

    QString boundingBox() const
    {
        return "  \\useasboundingbox " + tikzPoint(board_.drawingBounds().bottomLeft()) + " rectangle " +
               tikzPoint(board_.drawingBounds().topRight()) + ";\n";
    }

    /// `first` and `last` are further commands.
    QString text(const QString& first, const QString& last) const
    {
        return "\\begin{tikzpicture}[espalier]\n" + first + nodes_.text("  ") +
               (lines_.isEmpty() ? ""
                                 : "  \\begin{pgfonlayer}{lines}\n" + lines_.text("    ") + "  \\end{pgfonlayer}\n") +
               last + "\\end{tikzpicture}%\n";
    }

    /// The margin, and the paper where it is not white.
    QString surround()
    {
        const QString area = "([shift={(-0.1,-0.1)}]current bounding box.south west) rectangle "
                             "([shift={(0.1,0.1)}]current bounding box.north east);";
        if (style_.isTransparent || style_.ink().paper == Qt::white)
            return "  \\path " + area + '\n';
        hasPaper_ = true;
        return "  \\begin{pgfonlayer}{paper}\n    \\fill[" + styles_.colour(style_.ink().paper) + "] " + area +
               "\n  \\end{pgfonlayer}\n";
    }

    /// Call it last, when all styles and texts are known.
    QString definitions() const
    {
        // \usetikzlibrary would load it only once, though its arrows end with the group of a fragment.
        return "\\usepgflibrary{arrows.meta}%\n" + styles_.definitions() +
               (hasPaper_ ? "\\pgfdeclarelayer{paper}\\pgfdeclarelayer{lines}\\pgfsetlayers{paper,lines,main}%\n"
                          : "\\pgfdeclarelayer{lines}\\pgfsetlayers{lines,main}%\n") +
               texts_.definitions();
    }

private:
    const Storyboard& board_;
    const FigureStyle& style_;
    TikzStyles styles_;
    TexText texts_;
    ShapeNames names_;
    TikzOverlays nodes_;
    TikzOverlays lines_;
    bool hasPaper_ = false;
};

/// The group keeps the styles and colours away from the rest of the document.
QString fragment(const QString& remark, const QString& body)
{
    return signature(remark) + "\\begingroup\n" + body + "\\endgroup\n";
}

/// The box has one height on all slides, so the picture above it stays put.
QString captionOverlays(const Storyboard& board, TexText& texts, std::size_t lineCount)
{
    QString tex =
        "\\begin{overlayarea}{\\linewidth}{" + QString::number(lineCount) + "\\baselineskip}\n  \\centering\n";
    for (std::size_t index = 0; index < board.size(); ++index)
        tex += "  \\only<" + QString::number(index + 1) + ">{" + texts.paragraph(board.caption(index)) + "}%\n";
    return tex + "\\end{overlayarea}\n";
}

std::size_t captionLineCount(const Storyboard& board)
{
    // What fits on a line of a 4:3 slide, which is the narrowest.
    constexpr qreal lineWidth = 520;
    std::size_t most = 0;
    for (std::size_t index = 0; index < board.size(); ++index) {
        if (const Sentence caption = board.caption(index); !caption.isEmpty())
            most = std::max(most, Typeset::lines(caption, TextStyle::Caption, lineWidth).size());
    }
    return std::min<std::size_t>(most, 8);
}

QString tableRow(std::span<const RuleTable::Cell> cells, TexText& texts)
{
    QStringList row;
    for (const RuleTable::Cell& cell : cells)
        row << texts.paragraph(cell.text);
    // After the end of a row, a bracket would start an option.
    return (row.front().startsWith('[') ? "  {}" : "  ") + row.join(" & ") + " \\\\\n";
}

} // namespace

QByteArray toTikz(const Storyboard& board, std::size_t index, const FigureStyle& style, TexForm form)
{
    TikzPicture picture(board, style);
    Picture drawing = board.drawing(index);
    std::ranges::stable_sort(drawing.edges, {}, [](const Picture::Edge& edge) { return layerOf(edge.look); });
    picture.add(drawing);
    const QRectF& bounds = board.drawingBounds();
    QString last;
    if (board.size() > 1)
        last = "  \\path " + tikzPoint(bounds.bottomLeft()) + " rectangle " + tikzPoint(bounds.topRight()) + ";\n";
    if (const Sentence caption = board.caption(index); !caption.isEmpty())
        last += "  \\node[" + picture.styles().captionStyle() + ", text width=" + tikzLength(board.captionWidth()) +
                "] at " + tikzPoint({bounds.center().x(), bounds.bottom() + Storyboard::captionGap}) + "\n    {" +
                picture.texts().paragraph(caption) + "};\n";
    QString body = picture.text({}, last + picture.surround());
    if (style.scale != 1)
        body = "\\scalebox{" + shortDecimal(style.scale) + "}{%\n" + body + "}%\n";
    if (form == TexForm::Fragment)
        return fragment("It needs \\usepackage{tikz}.", picture.definitions() + body).toUtf8();
    return croppedDocument("\\usepackage{tikz}\n" + picture.definitions(), body).toUtf8();
}

QByteArray toBeamer(const Storyboard& board, const FigureStyle& style, const Sentence& title, TexForm form,
                    const ExportProgress& progress)
{
    TikzPicture picture(board, style);
    picture.styles().define("on", "/.code 2 args={\\only<#1>{\\pgfkeysalso{#2}}}");
    for (std::size_t index = 0; index < board.size(); ++index) {
        picture.add(board.drawing(index));
        if (progress)
            progress(index + 1);
    }
    const std::size_t lineCount = captionLineCount(board);
    const QSizeF size = board.drawingBounds().size();
    QString frame = "\\begin{frame}[c]{" + picture.texts().paragraph(title) + "}\n\\centering\\small\n";
    frame += QString("\\pgfmathsetmacro\\fit{min(%1, \\linewidth/%2, (0.8*\\textheight-%3*\\baselineskip)/%4)}%\n")
                 .arg(shortDecimal(1.3 * style.scale), tikzLength(size.width() + 2), QString::number(lineCount),
                      tikzLength(size.height()));
    frame += "\\scalebox{\\fit}{%\n" + picture.text(picture.boundingBox(), {}) + "}\\par\\medskip\n";
    frame += lineCount > 0 ? captionOverlays(board, picture.texts(), lineCount)
                           : "\\only<" + QString::number(board.size()) + ">{}\n";
    frame += "\\end{frame}\n";

    QString colours;
    if (const Ink& ink = style.ink(); style.colours != FigureStyle::Colours::Colour) {
        const QString text = picture.styles().colour(ink.text);
        colours = "\\setbeamercolor{normal text}{fg=" + text +
                  "}\\usebeamercolor[fg]{normal text}\n\\setbeamercolor{frametitle}{fg=" + text + "}\n";
        if (!style.isTransparent)
            colours += "\\setbeamercolor{background canvas}{bg=" + picture.styles().colour(ink.paper) + "}\n";
    }
    if (form == TexForm::Fragment)
        return fragment("It goes between frames, and needs \\usepackage{tikz}.",
                        picture.definitions() + colours + frame)
            .toUtf8();
    return (signature({}) + "\\documentclass[aspectratio=169]{beamer}\n\\usefonttheme[onlymath]{serif}\n" +
            "\\setbeamertemplate{navigation symbols}{}\n\\usepackage{tikz}\n" + picture.definitions() +
            "\n\\begin{document}\n" + colours + frame + "\\end{document}\n")
        .toUtf8();
}

QByteArray toTexTable(const RuleTable& table, TexForm form)
{
    constexpr std::size_t mostRowsOnAPage = 45;
    const bool isLong = table.rows.size() > mostRowsOnAPage;
    const QString environment = isLong ? "longtable" : "tabular";
    QString columns(static_cast<qsizetype>(table.head.size()), table.head.size() == 1 ? 'l' : 'c');
    if (table.keyColumns > 0)
        columns.insert(static_cast<qsizetype>(table.keyColumns), '|');
    TexText texts;
    QString body = "\\begin{" + environment + "}{" + columns + "}\n  \\hline\n" + tableRow(table.head, texts) +
                   (isLong ? "  \\hline\\endhead\n" : "  \\hline\n");
    for (const auto& row : table.rows)
        body += tableRow(row, texts);
    body += "  \\hline\n";
    for (const Sentence& remark : table.remarks)
        body += "  \\multicolumn{" + QString::number(table.head.size()) + "}{l}{\\footnotesize " +
                texts.paragraph(remark) + "} \\\\\n";
    body += "\\end{" + environment + "}%\n";

    QStringList packages;
    if (isLong)
        packages << "longtable";
    if (!texts.definitions().isEmpty())
        packages << "tikz";
    const QString use = packages.isEmpty() ? QString() : "\\usepackage{" + packages.join(',') + '}';
    if (form == TexForm::Fragment)
        return fragment(use.isEmpty() ? use : "It needs " + use + '.', texts.definitions() + body).toUtf8();
    const QString preamble = use + "\n\\renewcommand\\arraystretch{1.2}\n" + texts.definitions();
    if (!isLong)
        return croppedDocument(preamble + "\\setlength\\fboxrule{0pt}\n", "\\fbox{%\n" + body + "}%\n").toUtf8();
    return (signature({}) + "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n" + preamble +
            "\\begin{document}\n" + body + "\\end{document}\n")
        .toUtf8();
}

} // namespace espalier
