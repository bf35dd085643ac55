#include "app/workbench/figure_request.h"

#include "formats/text/unicode.h"
#include "model/qt_text.h"
#include "model/workspace.h"
#include "operations/kinds.h"
#include "views/kinds/kind_views.h"
#include "views/scenes/byproduct_scene.h"
#include "views/scenes/diagram_scene.h"
#include "views/scenes/store_scene.h"

#include <QFile>
#include <QRegularExpression>
#include <iostream>
#include <numeric>

namespace espalier {
namespace {

std::shared_ptr<const Tree> drawable(const Tree& tree)
{
    auto unfolded = unfoldedTree(std::make_shared<Tree>(tree));
    if (!unfolded)
        throw InputError("espalier: the tree is too large to draw");
    return unfolded;
}

std::uint64_t wholeNumber(const char* name, const QString& text)
{
    bool isNumber = false;
    const std::uint64_t value = text.toULongLong(&isNumber);
    if (!isNumber)
        throw InputError(std::string("--") + name + ": expected a whole number, but found " +
                         cited(text.toStdString()));
    return value;
}

} // namespace

double numberOption(const QCommandLineParser& parser, const char* name, double least, double most)
{
    bool isNumber = false;
    if (const double value = parser.value(name).toDouble(&isNumber); isNumber && value >= least && value <= most)
        return value;
    throw InputError(
        QString("--%1: expected a number from %2 to %3, but found ").arg(name).arg(least).arg(most).toStdString() +
        cited(parser.value(name).toStdString()));
}

FigureRequest::FigureRequest(const QCommandLineParser& parser, bool wantsAllSteps)
    : parser_(parser), operand_(QFile::encodeName(parser.positionalArguments().at(0)).toStdString()),
      isSequence_(wantsAllSteps)
{
    origin_.document = std::make_shared<ParsedDocument>(loadFile(operand_.path).document);
    const std::vector<DocumentEntry>& entries = origin_.document->entries;
    requireValid(*origin_.document, operand_.path);
    const bool isLoneTree = !operand_.object && entries.size() == 1 && entries.front().as<TreeObject>();
    const DocumentEntry& subject = origin_.subject =
        isLoneTree ? entries.front() : selectObject(*origin_.document, operand_);
    const bool hasSteps = parser_.isSet("tree") || parser_.isSet("show");
    if (!subject.as<Block>() && (!subject.as<TreeObject>() || hasSteps))
        throw InputError(operand_.path + ": cannot use " + cited(subject.name) + ": " +
                         whyUnavailable(*subject.object));
    if (parser_.isSet("step") && !hasSteps)
        throw InputError("--step: expected --tree or --show as well");
    if (hasSteps) {
        perform();
        // An operation that gave no answer has no steps to choose from.
        if (figure_.performance->outcome.verdict == Verdict::Unknown && figure_.performance->lastStep() == 0)
            return;
        chooseSteps();
        addParts();
    } else if (subject.as<Block>()) {
        figure_.parts.push_back(partFor(subject.as<Block>(), Side::Subject));
    } else {
        origin_.tree = drawable(subject.as<TreeObject>()->tree);
        origin_.treeName = subject.name;
        figure_.parts.push_back(treePart(origin_.tree));
    }
}

std::shared_ptr<const Tree> FigureRequest::tree()
{
    if (!parser_.isSet("tree"))
        throw InputError("--show " + option("show") + ": expected --tree as well");
    const std::string text = option("tree");
    try {
        const Tree* named = findNamedTree(*origin_.document, origin_.subject, text);
        origin_.treeName = named ? normalised(text) : "";
        origin_.tree = drawable(named ? *named : readSample(origin_.subject.object.get(), text));
        if (origin_.tree->hasHoles())
            throw SyntaxError(0, "expected a whole tree, but this one has an empty slot '?'");
        return origin_.tree;
    } catch (const SyntaxError& error) {
        throw InputError(error.in(text).format("--tree"));
    }
}

const Operation& FigureRequest::operation(const DocumentEntry* other) const
{
    const Object& subject = *origin_.subject.object;
    const std::vector<Operation>& own = kindOf(subject)->operations;
    const auto usual = std::ranges::find(own, Operation::Input::SubjectAndTree, &Operation::input);
    const std::string id = parser_.isSet("show") ? option("show") : std::string(usual == own.end() ? "run" : usual->id);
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
        throw InputError("--show: cannot show " + cited(id) + " for " + cited(origin_.subject.name) + ": " +
                         (second ? whyUnavailable(subject, *second, id) : whyUnavailable(subject, id)));
    return *found;
}

std::vector<std::string> FigureRequest::texts(const Operation& operation) const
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

void FigureRequest::perform()
{
    constexpr double longestTimeout = 86'400;
    auto performance = std::make_shared<Performance>();
    const DocumentEntry* other = origin_.document->find(normalised(option("with")));
    performance->operation = &operation(other);
    performance->subject = origin_.subject;
    const Operation::Input input = performance->operation->input;
    if (input == Operation::Input::SubjectAndTree)
        performance->tree = tree();
    if (input == Operation::Input::TwoSubjects && other)
        performance->other = *other;
    for (const QString& name : parser_.values("name"))
        performance->names.push_back(typedName(name));
    if (input == Operation::Input::SubjectAndTexts)
        performance->names = texts(*performance->operation);
    for (const QString& pick : parser_.values("pick"))
        performance->picks.push_back(wholeNumber("pick", pick));
    if (parser_.isSet("seed"))
        performance->seed = wholeNumber("seed", parser_.value("seed"));
    Budget budget;
    if (parser_.isSet("timeout"))
        budget.limitSeconds(numberOption(parser_, "timeout", 0.001, longestTimeout));
    performance->carryOut(budget);
    figure_.performance = performance;
}

void FigureRequest::chooseSteps()
{
    static const QRegularExpression range(R"(^(\d{1,9})(?:-(\d{1,9}))?$)");
    const std::size_t lastStep = figure_.performance->lastStep();
    isSequence_ = option("step") == "all" || (isSequence_ && !parser_.isSet("step"));
    std::size_t first = isSequence_ ? 0 : lastStep;
    std::size_t last = lastStep;
    if (parser_.isSet("step") && !isSequence_) {
        const QRegularExpressionMatch match = range.match(parser_.value("step"));
        isSequence_ = match.hasCaptured(2);
        first = match.captured(1).toULongLong();
        last = isSequence_ ? match.captured(2).toULongLong() : first;
        if (!match.hasMatch() || first > last || last > lastStep)
            throw InputError("--step: expected 'all', a number from 0 to " + std::to_string(lastStep) +
                             " or a range of them such as 0-" + std::to_string(lastStep) + ", but found " +
                             cited(option("step")));
    }
    figure_.steps.resize(last - first + 1);
    std::iota(figure_.steps.begin(), figure_.steps.end(), first);
}

void FigureRequest::addParts()
{
    const Performance& performance = *figure_.performance;
    const auto addBlock = [&](Side side) {
        if (const auto block = performance.block(side))
            figure_.parts.push_back(partFor(block, side));
    };
    addBlock(Side::Subject);
    addBlock(Side::Other);
    if (const auto own = viewsOf(origin_.subject.object.get()).samplePart; performance.showsTree())
        figure_.parts.push_back(own ? own(performance.tree) : treePart(performance.tree));
    if (performance.trace.keptStores())
        figure_.parts.push_back(storePart());
    std::optional<Figure::Part> result;
    if (performance.outcome.product)
        result = partFor(performance.outcome.product, Side::Product);
    if (showsByproducts(performance))
        result = byproductPart(std::move(result));
    if (result)
        figure_.parts.push_back(std::move(*result));
}

Figure::Part FigureRequest::partFor(const std::shared_ptr<const Block>& block, Side side)
{
    const auto graph = std::dynamic_pointer_cast<const GraphBlock>(block);
    if (!graph) {
        const auto own = viewsOf(block.get()).blockPart;
        return own ? own(block, side) : listingPart(*block, side);
    }
    DiagramLayout& layout = layouts_.emplace_back();
    QObject::connect(&layout, &DiagramLayout::troubled, [](const QString& message) {
        std::cerr << "espalier: warning: " << message.toStdString() << '\n';
    });
    layout.setBlock("figure", graph);
    if (figure_.steps.size() == 1) {
        if (const auto focus = focusFor(layout.diagram(), Moment(figure_.performance, figure_.steps[0]), side))
            layout.setFocus(*focus);
    }
    layout.finish();
    return diagramPart(layout, side);
}

} // namespace espalier
