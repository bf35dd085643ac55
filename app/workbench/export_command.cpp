#include "app/workbench/export_command.h"

#include "app/workbench/figure_request.h"
#include "app/workbench/installation.h"
#include "views/figures/figure_export.h"
#include "views/figures/writers/dot_writer.h"

#include <QLocale>
#include <iostream>

namespace espalier {
namespace {

using Role = Figure::Part::Role;

std::set<Role> rolesOption(const QCommandLineParser& parser, const char* name)
{
    const auto& names = figurePartNames();
    std::set<Role> roles;
    for (const QString& word : parser.values(name).join(',').split(',')) {
        const auto known =
            std::ranges::find_if(names, [&](const auto& entry) { return entry.second == word.trimmed(); });
        if (known == names.end())
            throw InputError(std::string("--") + name +
                             ": expected automaton, tree, result, store, table, facts or plot, but found " +
                             cited(word.toStdString()));
        roles.insert(known->first);
    }
    return roles;
}

FigureStyle styleOptions(const QCommandLineParser& parser)
{
    using Colours = FigureStyle::Colours;
    static const std::map<QString, Colours> styles{{"colour", Colours::Colour},
                                                   {"color", Colours::Colour},
                                                   {"print", Colours::BlackAndWhite},
                                                   {"dark", Colours::Dark}};
    const auto colours = styles.find(parser.value("style"));
    if (colours == styles.end())
        throw InputError("--style: expected colour, print or dark, but found " +
                         cited(parser.value("style").toStdString()));
    return {colours->second, parser.isSet("transparent"),
            numberOption(parser, "scale", FigureStyle::smallestScale, FigureStyle::largestScale)};
}

ExportSettings settingsOptions(const QCommandLineParser& parser)
{
    ExportSettings settings{.format = figureFormatOf(parser.value("export")),
                            .style = styleOptions(parser),
                            .hasCaption = !parser.isSet("no-caption"),
                            .hasSource = !parser.isSet("no-source"),
                            .isFragment = parser.isSet("fragment"),
                            .tableShape = parser.isSet("grid") ? TableShape::Grid : TableShape::List};
    if (parser.isSet("seconds"))
        settings.secondsPerStep =
            numberOption(parser, "seconds", ExportSettings::shortestStep, ExportSettings::longestStep);
    if (parser.isSet("only"))
        settings.roles = rolesOption(parser, "only");
    if (parser.isSet("include"))
        settings.roles.merge(rolesOption(parser, "include"));
    if (settings.isFragment && settings.format != FigureFormat::Tikz)
        throw InputError("--fragment: expected a file name that ends in .tex");
    return settings;
}

/// A part that is asked for by name must be there.
void requireParts(const QCommandLineParser& parser, const FigureRequest& request)
{
    const std::set<Role> available = availableRoles(request.figure(), request.origin());
    for (const char* option : {"only", "include"}) {
        for (const Role role : parser.isSet(option) ? rolesOption(parser, option) : std::set<Role>()) {
            if (!available.contains(role))
                throw InputError(std::string("--") + option + ": there is nothing to draw as " +
                                 cited(figurePartNames().at(role).toStdString()) + " in this figure");
        }
    }
}

void warnOfNeighbourhoods(const Figure& figure, FigureFormat format)
{
    if (format == FigureFormat::Dot && hasOnlyDiagrams(figure))
        return;
    for (const Figure::Part& part : figure.parts) {
        if (part.layout && part.layout->diagram().centre)
            std::cerr << "espalier: warning: the automaton is too large to draw whole; this is the neighbourhood of "
                      << part.layout->diagram().block->automaton.states()[part.layout->diagram().centre] << '\n';
    }
}

/// The environment has no say, so that a command gives the same figure on every computer.
void applyLanguageOption(const QCommandLineParser& parser)
{
    const QLocale locale(parser.value("language"));
    if (parser.isSet("language") && !loadTranslations(locale) && locale.language() != QLocale::English)
        throw InputError("--language: no translation is installed for " +
                         cited(parser.value("language").toStdString()));
}

int exportRequested(const QCommandLineParser& parser)
{
    if (parser.positionalArguments().size() != 1)
        throw InputError("--export: expected one operand, FILE or FILE#NAME");
    ExportSettings settings = settingsOptions(parser);
    applyLanguageOption(parser);
    const FigureRequest request(parser, infoOf(settings.format).steps == FigureFormatInfo::Steps::Animation);
    const Figure& figure = request.figure();
    const bool isUnknown = figure.performance && figure.performance->outcome.verdict == Verdict::Unknown;
    if (isUnknown)
        std::cerr << "espalier: " << figure.performance->outcome.summary.plainText() << '\n';
    if (isUnknown && figure.steps.empty())
        return 3;
    requireParts(parser, request);
    if (settings.format == FigureFormat::Tikz && figure.performance && request.isSequence())
        settings.format = FigureFormat::Beamer;
    else if (settings.format == FigureFormat::Tikz && settings.roles == std::set{Role::Table} && !parser.isSet("step"))
        settings.format = FigureFormat::TexTable;
    FigureExport exported(figure, request.origin(), settings);
    if (!infoOf(settings.format).isTable())
        warnOfNeighbourhoods(exported.board().figure(), settings.format);
    exported.write(parser.value("export"));
    return isUnknown ? 3 : 0;
}

} // namespace

void addExportOptions(QCommandLineParser& parser)
{
    parser.addOptions({
        {"export",
         "Write a figure (.svg, .pdf, .png, .tex, .gif, .html, .dot) or a table (.csv, .md) instead of opening a "
         "window.",
         "file"},
        {"tree", "The tree to run on: a term, or the name of a tree in the document.", "tree"},
        {"show", "The operation to show, such as run or emptiness.", "operation"},
        {"step",
         "The step to show, from 0; a range such as 2-5; or all. By default all for GIF and HTML, else the last.",
         "step"},
        {"with", "The second operand, by its name in the document.", "name"},
        {"name", "A state or symbol that the operation takes. May be repeated.", "name"},
        {"text", "A term or sentence that the operation takes. May be repeated.", "text"},
        {"pick", "A choice in a steered operation, from 0. May be repeated.", "number"},
        {"seed", "The seed of an operation that draws at random.", "number"},
        {"timeout", "Give up on the operation after this time.", "seconds"},
        {"only", "Draw only these of automaton, tree, result, store, table, facts and plot, with commas between.",
         "parts"},
        {"include", "Draw these parts as well.", "parts"},
        {"no-caption", "Leave out the step's sentence."},
        {"grid", "Give a table a column for each symbol, not a row for each rule."},
        {"style", "colour, print (black and white) or dark.", "style", "colour"},
        {"transparent", "Leave out the background."},
        {"scale", "Enlarge or shrink the figure by this factor.", "factor", "1"},
        {"seconds", "How long a GIF or a playing HTML page shows each step.", "seconds"},
        {"fragment", "Write TeX to \\input, without a preamble."},
        {"no-source", "Do not embed the objects in SVG, PNG and TeX."},
        {"language", "Use the installed translation for this language, such as de, instead of English.", "code"},
    });
}

int exportFromCommandLine(const QCommandLineParser& parser)
{
    try {
        return exportRequested(parser);
    } catch (const InputError& error) {
        std::cerr << error.what() << '\n';
    } catch (const std::exception& error) {
        std::cerr << parser.value("export").toStdString() << ": " << error.what() << '\n';
    }
    return 2;
}

} // namespace espalier
