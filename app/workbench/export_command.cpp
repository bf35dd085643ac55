#include "app/workbench/export_command.h"

#include "model/qt_text.h"
#include "model/workspace.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "views/figures/exporters.h"
#include "views/figures/figure.h"
#include "views/kinds/kind_views.h"
#include "views/layout/diagram_layout.h"
#include "views/scenes/diagram_scene.h"

#include <QFile>
#include <iostream>
#include <list>

namespace espalier {
namespace {

class FigureRequest {
public:
    explicit FigureRequest(const QCommandLineParser& parser)
        : parser_(parser), operand_(QFile::encodeName(parser.positionalArguments().at(0)).toStdString()),
          file_(loadFile(operand_.path))
    {
        requireValid(file_.document, operand_.path);
        subject_ = selectObject(file_.document, operand_);
    }

    /// Valid while the request lives.
    Figure figure()
    {
        const bool isTree = subject_.as<TreeObject>() != nullptr;
        const bool hasSteps = parser_.isSet("tree") || parser_.isSet("show");
        if (!subject_.as<Block>() && (!isTree || hasSteps))
            throw InputError(operand_.path + ": cannot use " + cited(subject_.name) + ": " +
                             whyUnavailable(*subject_.object));
        if (parser_.isSet("step") && !hasSteps)
            throw InputError("--step: expected --tree or --show as well");
        Figure figure{.hasCaption = !parser_.isSet("no-caption")};
        if (isTree) {
            figure.parts.push_back(treePart(drawable(subject_.as<TreeObject>()->tree)));
        } else if (!hasSteps) {
            addBlock(figure, subject_.as<Block>(), Side::Subject);
        } else {
            figure.performance = performance();
            chooseSteps(figure);
            addBlock(figure, figure.performance->block(Side::Subject), Side::Subject);
            addBlock(figure, figure.performance->block(Side::Other), Side::Other);
            if (figure.performance->showsTree())
                figure.parts.push_back(samplePart(figure.performance->tree));
            addBlock(figure, figure.performance->block(Side::Product), Side::Product);
        }
        keepWantedParts(figure);
        return figure;
    }

private:
    std::string option(const char* name) const { return parser_.value(name).toStdString(); }

    static std::shared_ptr<const Tree> drawable(const Tree& tree)
    {
        auto unfolded = unfoldedTree(std::make_shared<Tree>(tree));
        if (!unfolded)
            throw InputError("espalier: the tree is too large to draw");
        return unfolded;
    }

    std::shared_ptr<const Tree> tree() const
    {
        if (!parser_.isSet("tree"))
            throw InputError("--show " + option("show") + ": expected --tree as well");
        const std::string text = option("tree");
        try {
            const Tree* named = findNamedTree(file_.document, subject_, text);
            auto result = drawable(named ? *named : readSample(subject_.object.get(), text));
            if (result->hasHoles())
                throw SyntaxError(0, "expected a whole tree, but this one has an empty slot '?'");
            return result;
        } catch (const SyntaxError& error) {
            throw InputError(error.in(text).format("--tree"));
        }
    }

    Figure::Part samplePart(const std::shared_ptr<const Tree>& sample) const
    {
        const auto own = viewsOf(subject_.object.get()).samplePart;
        return own ? own(sample) : treePart(sample);
    }

    const Operation& operation(const DocumentEntry* other) const
    {
        const Object& subject = *subject_.object;
        const std::vector<Operation>& own = kindOf(subject)->operations;
        const auto usual = std::ranges::find(own, Operation::Input::SubjectAndTree, &Operation::input);
        const std::string id =
            parser_.isSet("show") ? option("show") : std::string(usual == own.end() ? "run" : usual->id);
        const std::vector<const Operation*> all = allOperations();
        const auto any = std::ranges::find(all, id, &Operation::id);
        if (any == all.end()) {
            std::string known;
            for (const Operation& operation : own) {
                if (findOperation(subject, operation.id))
                    known.append(known.empty() ? "" : ", ").append(operation.id);
            }
            throw InputError("--show: expected one of " + known + ", but found " + cited(id));
        }
        const bool takesTwo = (*any)->input == Operation::Input::TwoSubjects;
        if (takesTwo && (!other || !other->as<Block>()))
            throw InputError("--with: expected the name of a second automaton in " + operand_.path);
        const Object* second = takesTwo ? other->object.get() : nullptr;
        const Operation* found = second ? findOperation(subject, *second, id) : findOperation(subject, id);
        found = found ? found : findSearch(subject, second, id);
        if (!found)
            throw InputError("--show: cannot show " + cited(id) + " for " + cited(subject_.name) + ": " +
                             (second ? whyUnavailable(subject, *second, id) : whyUnavailable(subject, id)));
        return *found;
    }

    std::vector<std::string> texts(const Operation& operation) const
    {
        std::vector<std::string> texts;
        for (const QString& text : parser_.values(parser_.isSet("text") ? "text" : "name"))
            texts.push_back(text.toStdString());
        if (texts.size() != operation.parameters.size()) {
            std::string wanted;
            for (const Operation::Parameter& parameter : operation.parameters)
                wanted.append(wanted.empty() ? "" : ", ").append(parameter.title);
            throw InputError("--show " + std::string(operation.id) + ": expected one --text for each of: " + wanted);
        }
        return texts;
    }

    static std::uint64_t number(const char* name, const QString& text)
    {
        bool isNumber = false;
        const std::uint64_t value = text.toULongLong(&isNumber);
        if (!isNumber)
            throw InputError(std::string("--") + name + ": expected a number, but found " + cited(text.toStdString()));
        return value;
    }

    std::shared_ptr<const Performance> performance() const
    {
        auto result = std::make_shared<Performance>();
        const DocumentEntry* other = file_.document.find(option("with"));
        result->operation = &operation(other);
        result->subject = subject_;
        if (result->operation->input == Operation::Input::SubjectAndTree)
            result->tree = tree();
        if (result->operation->input == Operation::Input::TwoSubjects)
            result->other = *other;
        for (const QString& name : parser_.values("name"))
            result->names.push_back(typedName(name));
        if (result->operation->input == Operation::Input::SubjectAndTexts)
            result->names = texts(*result->operation);
        for (const QString& pick : parser_.values("pick"))
            result->picks.push_back(number("pick", pick));
        Budget budget;
        result->carryOut(budget);
        return result;
    }

    void chooseSteps(Figure& figure) const
    {
        const std::size_t last = figure.performance->lastStep();
        bool isNumber = true;
        figure.steps = {parser_.isSet("step") ? parser_.value("step").toULongLong(&isNumber) : last};
        if (option("step") == "all")
            figure.useAllSteps();
        else if (!isNumber || figure.steps[0] > last)
            throw InputError("--step: expected 'all' or a number from 0 to " + std::to_string(last) + ", but found " +
                             cited(option("step")));
    }

    void addBlock(Figure& figure, const std::shared_ptr<const Block>& block, Side side)
    {
        const auto graph = std::dynamic_pointer_cast<const GraphBlock>(block);
        if (!graph) {
            if (const auto own = viewsOf(block.get()).blockPart; block)
                figure.parts.push_back(own ? own(block, side) : listingPart(*block, side));
            return;
        }
        DiagramLayout& layout = layouts_.emplace_back();
        QObject::connect(&layout, &DiagramLayout::troubled, [](const QString& message) {
            std::cerr << "espalier: warning: " << message.toStdString() << '\n';
        });
        layout.setBlock("figure", graph);
        if (const auto focus = figure.steps.size() == 1
                                   ? focusFor(layout.diagram(), Moment(figure.performance, figure.steps[0]), side)
                                   : std::nullopt)
            layout.setFocus(*focus);
        layout.finish();
        if (layout.diagram().centre)
            std::cerr << "espalier: warning: the automaton is too large to draw whole; this is the neighbourhood of "
                      << graph->automaton.states()[layout.diagram().centre] << '\n';
        figure.parts.push_back(diagramPart(layout, side));
    }

    void keepWantedParts(Figure& figure) const
    {
        using Role = Figure::Part::Role;
        static const std::map<std::string, Role> roles{
            {"automaton", Role::Automaton}, {"tree", Role::Tree}, {"result", Role::Result}};
        if (!parser_.isSet("only"))
            return;
        if (!roles.contains(option("only")))
            throw InputError("--only: expected automaton, tree or result, but found " + cited(option("only")));
        std::erase_if(figure.parts, [&](const Figure::Part& part) { return part.role != roles.at(option("only")); });
    }

    const QCommandLineParser& parser_;
    OperandName operand_;
    LoadedFile file_;
    DocumentEntry subject_;
    std::list<DiagramLayout> layouts_;
};

} // namespace

void addExportOptions(QCommandLineParser& parser)
{
    parser.addOptions({
        {"export", "Write a figure to <file> (.svg, .pdf or .png) instead of opening a window.", "file"},
        {"tree", "The tree to run on: a term, or the name of a tree in the document.", "tree"},
        {"show", "The operation to show, such as run or emptiness.", "operation"},
        {"step", "The step to show, from 0, or all. The last by default.", "step"},
        {"with", "The second operand, by its name in the document.", "name"},
        {"name", "A state or symbol that the operation takes. May be repeated.", "name"},
        {"text", "A term or sentence that the operation takes. May be repeated.", "text"},
        {"pick", "A choice in a steered operation, from 0. May be repeated.", "number"},
        {"only", "Draw only the automaton, the tree or the result.", "part"},
        {"no-caption", "Leave out the step's sentence."},
    });
}

int exportFromCommandLine(const QCommandLineParser& parser)
{
    const QString path = parser.value("export");
    try {
        if (parser.positionalArguments().size() != 1)
            throw InputError("--export: expected one operand, FILE or FILE#NAME");
        requireFigureSuffix(path);
        FigureRequest request(parser);
        const Figure figure = request.figure();
        if (figure.performance && figure.performance->outcome.verdict == Verdict::Unknown) {
            std::cerr << "espalier: " << figure.performance->outcome.summary.plainText() << '\n';
            return 3;
        }
        writeFigure(path, figure.frames());
        return 0;
    } catch (const InputError& error) {
        std::cerr << error.what() << '\n';
    } catch (const std::exception& error) {
        std::cerr << path.toStdString() << ": " << error.what() << '\n';
    }
    return 2;
}

} // namespace espalier
