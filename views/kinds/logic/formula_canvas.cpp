#include "views/kinds/logic/formula_canvas.h"

#include "formats/document/parser.h"
#include "formats/logic/formula_lexer.h"
#include "formats/text/names.h"
#include "model/qt_text.h"
#include "operations/kinds.h"
#include "operations/logic/formula_operations.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>
#include <algorithm>

namespace espalier {
namespace {

using logic::PartId;
using logic::Sign;
using logic::Subformula;

/// Whether the text could join with what stands round it.
bool needsBrackets(std::string_view text)
{
    int depth = 0;
    for (logic::FormulaLexer lexer(text); !lexer.isAt(Sign::End);) {
        const Sign sign = lexer.take().sign;
        depth += sign == Sign::Open ? 1 : sign == Sign::Close ? -1 : 0;
        if (depth == 0 &&
            (sign == Sign::And || sign == Sign::Or || sign == Sign::Implies || sign == Sign::Iff || sign == Sign::Dot))
            return true;
    }
    return false;
}

} // namespace

FormulaCanvas::FormulaCanvas(Studio& studio, Side side) : studio_(studio), side_(side)
{
    setObjectName(side == Side::Subject ? "formulaCanvas" : "otherFormula");
    setAccessibleName(tr("Formula"));
    addCommand(
        this, "editSubformula", tr("Edit the subformula"), {Qt::Key_F2, Qt::Key_Return}, [this] { editSelected(); },
        Qt::WidgetShortcut);
    connect(&studio.workspace, &Workspace::aboutToChange, this, &FormulaCanvas::interrupt);
    connect(&studio.playback, &Playback::momentChanged, this, qOverload<>(&QWidget::update));
    connect(&studio.playback, &Playback::stepChanged, this, [this] {
        const std::optional<Subformula> marked = scene_.subformulaOf(studio_.playback.moment(), side_);
        if (marked != selected_)
            selected_.reset();
        if (const auto boxes = marked && isVisible() ? scene_.boxesOf(*marked) : std::vector<QRectF>(); !boxes.empty())
            reveal(boxes.front());
    });
}

void FormulaCanvas::setBlock(std::shared_ptr<const Block> block)
{
    if (block == block_)
        return;
    interrupt();
    block_ = std::move(block);
    scene_ = block_ ? FormulaScene(block_) : FormulaScene();
    selected_.reset();
    refit();
}

Picture FormulaCanvas::picture() const
{
    return scene_.picture(studio_.playback.moment(), side_, selected_);
}

std::string_view FormulaCanvas::blockText() const
{
    return studio_.workspace.subject().span.of(studio_.workspace.document().lastGood().text);
}

void FormulaCanvas::select(std::optional<Subformula> at)
{
    selected_ = at;
    update();
}

std::optional<Subformula> FormulaCanvas::wholeSelection() const
{
    if (!selected_ || !isEditable())
        return std::nullopt;
    const logic::Formula& formula = formulaOf(*block_);
    Subformula at = *selected_;
    while (formula[at].isQuantifier() && at.part != formula.definitions[at.definition].root()) {
        const Subformula next{at.definition, PartId(at.part.index() + 1)};
        if (formula[next].connective != formula[at].connective)
            break;
        at = next;
    }
    return at;
}

std::unique_ptr<Gesture> FormulaCanvas::beginGesture(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    select(scene_.subformulaAt(point));
    return selected_ ? std::make_unique<ClickGesture>([this] { goToSelected(); }) : nullptr;
}

void FormulaCanvas::goToSelected()
{
    const auto performance = studio_.playback.performance();
    if (!performance || !selected_ || side_ != Side::Subject || performance->outcome.shownSubject ||
        !performance->outcome.choices.empty())
        return;
    const std::vector<RuleId> rules{formulaOf(*block_).ruleOf(*selected_)};
    const std::vector<Step>& steps = performance->trace.steps();
    if (const auto step = std::ranges::find(steps, rules, &Step::rules); step != steps.end()) {
        studio_.playback.pause();
        studio_.playback.goTo(static_cast<std::size_t>(step - steps.begin()));
    }
}

void FormulaCanvas::doubleClick(QPointF point)
{
    select(scene_.subformulaAt(point));
    editSelected();
}

void FormulaCanvas::editSelected()
{
    const std::optional<Subformula> at = wholeSelection();
    const std::vector<QRectF> boxes = at ? scene_.boxesOf(*at) : std::vector<QRectF>();
    if (boxes.empty())
        return;
    const logic::Part& part = formulaOf(*block_)[*at];
    const QString before = toQt(Span{part.begin, part.end}.of(blockText()));
    if (before.contains('\n')) {
        studio_.workspace.refuse(tr("This subformula spans several lines. Edit it in the Formula tab."));
        return;
    }
    ask({.at = boxes.front().center(),
         .title = tr("Subformula"),
         .text = before,
         .hint = "label(x, a)",
         .commit = [this, at, before](const QString& typed) {
             return typed == before || replace(*at, expandTexCommands(typed.trimmed().toStdString()));
         }});
}

bool FormulaCanvas::replace(Subformula at, std::string text)
{
    const logic::Formula& formula = formulaOf(*block_);
    const Span span{formula[at].begin, formula[at].end};
    const std::string_view source = blockText();
    const bool isEnclosed = at.part == formula.definitions[at.definition].root() ||
                            (source[span.begin - 1] == '(' && source[span.end] == ')');
    if (!isEnclosed && needsBrackets(text))
        text = "(" + text + ")";
    const std::string edited = applySplices(source, {{span, text}});
    const BlockSyntax syntax = kindOf(*block_)->syntax;
    Workspace& workspace = studio_.workspace;
    return workspace.edit(tr("Edit subformula"), [&](const ParsedDocument& document) {
        const ParsedDocument alone = parseDocument(edited, {&syntax, 1});
        if (const Diagnostic* error = alone.firstError())
            throw SyntaxError(0, error->message);
        return withObjectReplaced(document, workspace.subject(), edited);
    });
}

void FormulaCanvas::fillMenu(QMenu& menu, std::optional<QPointF> point)
{
    if (point)
        select(scene_.subformulaAt(*point));
    if (wholeSelection())
        menu.addAction(findChild<QAction*>("editSubformula"));
}

// Left and right go through the subformulas, innermost first.
void FormulaCanvas::navigate(QPointF direction, Qt::KeyboardModifiers /*modifiers*/)
{
    if (!block_)
        return;
    const logic::Formula& formula = formulaOf(*block_);
    const std::size_t index = selected_ ? formula.ruleOf(*selected_).index() : 0;
    const bool isForward = direction.x() + direction.y() > 0;
    if (const auto next = subformulaOfRule(formula, RuleId(!selected_ ? 0 : isForward ? index + 1 : index - 1))) {
        select(next);
        goToSelected();
        if (const std::vector<QRectF> boxes = scene_.boxesOf(*next); !boxes.empty())
            reveal(boxes.front());
    }
}

QString FormulaCanvas::invitation() const
{
    return isEditable() && formulaOf(*block_).ruleOf(formulaOf(*block_).whole()).index() < 12
               ? tr("Type in the Formula tab, or double-click a subformula to edit it.")
               : QString();
}

void FormulaCanvas::copySelected()
{
    if (const std::optional<Subformula> at = wholeSelection()) {
        const logic::Part& part = formulaOf(*block_)[*at];
        QApplication::clipboard()->setText(toQt(Span{part.begin, part.end}.of(blockText())));
    }
}

} // namespace espalier
