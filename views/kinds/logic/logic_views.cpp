#include "engine/logic/painting.h"
#include "formats/logic/formula_block.h"
#include "model/qt_text.h"
#include "views/kinds/logic/formula_canvas.h"
#include "views/kinds/logic/formula_editor.h"
#include "views/picture/ink.h"

#include <QCoreApplication>
#include <QHBoxLayout>
#include <QToolButton>
#include <QVBoxLayout>

namespace espalier {
namespace {

constexpr std::string_view paintOperation = "paint-variables";

QToolButton* addButton(QBoxLayout& row, const QString& name, const QString& text, const QString& explanation)
{
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setText(text);
    button->setToolTip(explanation.toHtmlEscaped());
    button->setAccessibleName(explanation);
    row.addWidget(button);
    return button;
}

/// The editor, with buttons for the signs, the usual questions and the variables to paint.
class FormulaPanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(espalier::FormulaPanel)

public:
    explicit FormulaPanel(Studio& studio) : studio_(studio), editor_(new FormulaEditor(studio)), brushes_(new QWidget)
    {
        setWindowTitle(tr("Formula"));
        setFocusProxy(editor_);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins(0, 2, 0, 4);
        layout->setSpacing(3);
        layout->addLayout(signRow());
        layout->addWidget(editor_, 1);
        layout->addWidget(brushes_);
        layout->addLayout(questionRow());
        (new QHBoxLayout(brushes_))->setContentsMargins(4, 0, 4, 0);
        brushes_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        connect(&studio.workspace, &Workspace::subjectChanged, this, &FormulaPanel::offerBrushes);
        connect(&studio.playback, &Playback::loaded, this, &FormulaPanel::followPainting, Qt::QueuedConnection);
        offerBrushes();
    }

private:
    QBoxLayout* signRow()
    {
        auto* row = new QHBoxLayout;
        row->setSpacing(0);
        for (const auto& [sign, typed] : std::initializer_list<std::pair<QString, QString>>{{"∃", "exists"},
                                                                                            {"∀", "forall"},
                                                                                            {"¬", "!"},
                                                                                            {" ∧ ", "&"},
                                                                                            {" ∨ ", "|"},
                                                                                            {" → ", "->"},
                                                                                            {" ↔ ", "<->"},
                                                                                            {" ∈ ", "in"},
                                                                                            {" ⊆ ", "subset"},
                                                                                            {" ≤ ", "<="},
                                                                                            {" ≠ ", "!="}}) {
            QToolButton* button =
                addButton(*row, "sign" + sign.trimmed(), sign.trimmed(), sign.trimmed() + "  " + typed);
            button->setToolTip("<qt>" + tr("Or type %1").arg(typed.toHtmlEscaped()));
            button->setAutoRaise(true);
            button->setFocusPolicy(Qt::NoFocus);
            button->setMinimumWidth(18);
            connect(button, &QToolButton::clicked, this, [this, text = sign] { editor_->insert(text); });
        }
        row->addStretch();
        return row;
    }

    QBoxLayout* questionRow()
    {
        auto* row = new QHBoxLayout;
        row->setContentsMargins(4, 0, 4, 0);
        const auto offer = [&](const char* operation, const QString& text, const QString& explanation) {
            connect(addButton(*row, QString("ask-") + operation, text, explanation), &QToolButton::clicked, this,
                    [this, operation] { studio_.director.start({operation}); });
        };
        offer("satisfiability", tr("Satisfiable?"), tr("Find a tree that makes the formula true"));
        offer("validity", tr("Valid?"), tr("Find a tree that makes the formula false"));
        offer("to-automaton", tr("To automaton"), tr("Build the minimal automaton, subformula by subformula"));
        row->addStretch();
        return row;
    }

    void offerBrushes()
    {
        constexpr std::size_t mostButtons = 8;
        auto& row = static_cast<QBoxLayout&>(*brushes_->layout());
        while (const std::unique_ptr<QLayoutItem> item{row.takeAt(0)})
            delete item->widget();
        const auto block = studio_.workspace.subject().as<FormulaBlock>();
        const auto variables = block ? paletteOf(block->formula).variables : std::vector<logic::VariableId>();
        brushes_->setVisible(!variables.empty());
        row.addWidget(new QLabel(tr("Paint:")));
        const Ink& ink = Ink::of(palette());
        for (std::size_t index = 0; index < std::min(variables.size(), mostButtons); ++index) {
            const QString name = toQt(block->formula.main().variables[variables[index]]);
            QToolButton* button = addButton(row, "paint-" + name, name.left(12).replace("&", "&&"),
                                            tr("Paint %1 by clicking nodes of the tree").arg(name));
            QPixmap swatch(10, 10);
            swatch.fill(ink.groups[index % ink.groups.size()].line);
            button->setIcon(swatch);
            button->setIconSize(swatch.size());
            button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
            connect(button, &QToolButton::clicked, this, [this, index] { takeUp(index); });
        }
        row.addStretch();
    }

    bool isPainting() const
    {
        const auto& performance = studio_.playback.performance();
        return performance && performance->operation->id == paintOperation && !performance->outcome.choices.empty();
    }

    void takeUp(std::size_t variable)
    {
        if (isPainting()) {
            studio_.director.pick(variable);
            return;
        }
        wantedBrush_ = variable;
        studio_.director.start({std::string(paintOperation)});
    }

    /// Painting is worked out in the background, and takes clicks only at its last step.
    void followPainting()
    {
        if (!studio_.playback.performance())
            return;
        const std::size_t variable = std::exchange(wantedBrush_, 0);
        if (!isPainting())
            return;
        studio_.playback.pause();
        studio_.playback.goTo(SIZE_MAX);
        if (variable != 0)
            studio_.director.pick(variable);
    }

    Studio& studio_;
    FormulaEditor* editor_;
    QWidget* brushes_;
    /// Painting starts with variable 0.
    std::size_t wantedBrush_ = 0;
};

Figure::Part formulaPart(std::shared_ptr<const Block> block, Side side)
{
    return {
        side == Side::Product ? Figure::Part::Role::Result : Figure::Part::Role::Automaton,
        [scene = FormulaScene(std::move(block)), side](const Moment* moment) { return scene.picture(moment, side); }};
}

} // namespace

std::vector<KindViews> logicViews()
{
    return {{.keyword = formulaSyntax().keyword,
             .makeCanvas = [](Studio& studio, Side side) -> BlockCanvas* { return new FormulaCanvas(studio, side); },
             .blockPart = formulaPart,
             .makePanel = [](Studio& studio) -> QWidget* { return new FormulaPanel(studio); }}};
}

} // namespace espalier
