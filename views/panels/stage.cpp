#include "views/panels/stage.h"

#include "model/qt_text.h"
#include "operations/kinds.h"
#include "views/canvas/diagram_canvas.h"
#include "views/canvas/listing_canvas.h"
#include "views/canvas/tree_canvas.h"
#include "views/editors/term_field.h"

#include <QLabel>
#include <QStackedWidget>
#include <QVBoxLayout>

namespace espalier {
namespace {

QString titleText(const QWidget* widget, std::string_view name, const QString& details)
{
    return "<b>" + toQt(name).toHtmlEscaped() +
           "</b>&nbsp; <span style='color:" + widget->palette().color(QPalette::PlaceholderText).name() + "'>" +
           details.toHtmlEscaped() + "</span>";
}

QWidget* framed(QLabel* title, QWidget* second, QWidget* canvas)
{
    auto* header = new QWidget;
    header->setFixedHeight(3 * title->fontMetrics().height() + 14);
    auto* lines = new QVBoxLayout(header);
    lines->setContentsMargins(8, 4, 8, 3);
    lines->setSpacing(1);
    lines->addWidget(title, 0, Qt::AlignTop);
    lines->addWidget(second, 1);
    auto* frame = new QWidget;
    auto* layout = new QVBoxLayout(frame);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(header);
    layout->addWidget(canvas, 1);
    return frame;
}

} // namespace

Stage::Stage(Studio& studio, QWidget* parent)
    : QSplitter(parent), studio_(studio), diagram_(new DiagramCanvas(studio)), tree_(new TreeCanvas(studio)),
      treeTitle_(makeSteadyLabel(1))
{
    setChildrenCollapsible(false);
    for (const Side side : {Side::Subject, Side::Other, Side::Product})
        panes_[side] = makePane(side);
    panes_[Side::Subject].pages->addWidget(diagram_);
    treePane_ = makeTreePane();
    // Automata tend to be wide, so two operands go one above the other.
    auto* operands = new QSplitter(Qt::Vertical);
    operands->setChildrenCollapsible(false);
    operands->addWidget(panes_[Side::Subject].frame);
    operands->addWidget(panes_[Side::Other].frame);
    operands->setSizes({1000, 1000});
    for (QWidget* column : std::initializer_list<QWidget*>{operands, treePane_, panes_[Side::Product].frame})
        addWidget(column);
    for (const Canvas* canvas : findChildren<Canvas*>())
        connect(canvas, &Canvas::hinted, this, &Stage::hinted);
    connect(panes_[Side::Product].view, &DiagramView::originHovered, this, &Stage::link);
    // A product that is opened later looks as it did while it was made.
    const DiagramLayout& made = panes_[Side::Product].view->layout();
    connect(&made, &DiagramLayout::changed, this, [this, &made] {
        const auto& performance = studio_.playback.performance();
        const bool isProduct =
            performance && made.diagram().block && made.diagram().block == performance->outcome.product;
        if (isProduct && made.isPlaced() && !made.diagram().centre && !studio_.director.productName().empty())
            diagram_->layout().adopt(studio_.director.productName(), made.positions());
    });
    connect(&studio.workspace, &Workspace::subjectChanged, this, &Stage::arrange);
    connect(&studio.workspace, &Workspace::treeChanged, this, &Stage::arrange);
    connect(&studio.playback, &Playback::loaded, this, &Stage::arrange);
    connect(&studio.playback, &Playback::stepChanged, this, [this] {
        const auto& performance = studio_.playback.performance();
        if (performance && performance->outcome.shownSubject &&
            (panes_[Side::Subject].block == performance->outcome.shownSubject) != (shownTranslation() != nullptr))
            arrange();
    });
    connect(&studio.playback, &Playback::momentChanged, this, &Stage::describeTree);
    connect(&studio.checks, &Checks::changed, this, &Stage::describeSubject);
    arrange();
}

Stage::Pane Stage::makePane(Side side)
{
    Pane pane{.title = makeSteadyLabel(1),
              .details = makeQuietLabel(),
              .pages = new QStackedWidget,
              .view = new DiagramView(studio_, side),
              .listing = new ListingCanvas(studio_, side),
              .notice = makeQuietLabel()};
    pane.details->setWordWrap(true);
    pane.details->setAlignment(Qt::AlignLeft | Qt::AlignTop);
    pane.details->setFixedHeight(2 * fontMetrics().lineSpacing() + 1);
    pane.notice->setWordWrap(true);
    pane.notice->setAlignment(Qt::AlignCenter);
    pane.view->setObjectName(side == Side::Product ? "productDiagram" : "operandDiagram");
    pane.listing->setObjectName(side == Side::Subject ? "listingCanvas" : "otherListing");
    for (QWidget* page : std::initializer_list<QWidget*>{pane.view, pane.listing, pane.notice})
        pane.pages->addWidget(page);
    pane.frame = framed(pane.title, pane.details, pane.pages);
    return pane;
}

QWidget* Stage::makeTreePane()
{
    auto* field = new TermField(studio_);
    connect(field, &TermField::troubled, this, [this](const QString& message) {
        if (message.isEmpty())
            describeTree();
        else
            treeTitle_->setText("✘ " + message.toHtmlEscaped());
        treeTitle_->setToolTip(message.isEmpty() ? message : treeTitle_->text());
    });
    return framed(treeTitle_, field, tree_);
}

void Stage::show(Pane& pane, const std::shared_ptr<const Block>& block, const std::string& name)
{
    if (std::exchange(pane.block, block) != block) {
        const auto graph = std::dynamic_pointer_cast<const GraphBlock>(block);
        // Each block here is a picture of its own, whatever its name.
        pane.view->layout().clear();
        pane.view->setBlock(name, graph);
        pane.listing->setBlock(graph ? nullptr : block);
    }
    if (!block)
        return;
    pane.pages->setCurrentWidget(pane.view->diagram().block ? static_cast<QWidget*>(pane.view) : pane.listing);
    pane.title->setText(titleText(this, name, toQt(kindOf(*block)->title)));
}

// Until the plain run is started, the object itself is shown, so that it can be edited.
std::shared_ptr<const Block> Stage::shownTranslation() const
{
    const auto& performance = studio_.playback.performance();
    const bool isWaiting = studio_.director.isOnPlainRun() && studio_.playback.step() == 0;
    return performance && !isWaiting ? performance->outcome.shownSubject : nullptr;
}

void Stage::arrange()
{
    const Workspace& workspace = studio_.workspace;
    const auto performance = studio_.playback.performance();
    const DocumentEntry& subject = workspace.subject();
    const auto translated = shownTranslation();
    Pane& first = panes_[Side::Subject];
    show(first, translated ? translated : workspace.graph() ? nullptr : subject.as<Block>(), subject.name);
    if (subject.as<UnknownObject>()) {
        first.notice->setText(capitalised(whyUnavailable(*subject.object)) + tr(". Its text is kept as written."));
        first.pages->setCurrentWidget(first.notice);
    } else if (!first.block) {
        first.pages->setCurrentWidget(diagram_);
    }
    describeSubject();

    const auto other = performance ? performance->block(Side::Other) : nullptr;
    const auto product = performance ? performance->outcome.product : nullptr;
    show(panes_[Side::Other], other, other ? performance->other.name : "");
    show(panes_[Side::Product], product,
         product && studio_.director.productName().empty() ? performance->outcome.productName
                                                           : studio_.director.productName());
    panes_[Side::Other].details->setText(other ? toQt(other->about) : QString());
    panes_[Side::Product].details->setText(product && !product->origins.empty() &&
                                                   panes_[Side::Product].view->diagram().block
                                               ? tr("Point at a state to see where it came from.")
                                               : QString());

    const bool showsTree = (!other && !product) || performance->showsTree();
    panes_[Side::Other].frame->setVisible(other != nullptr);
    const std::array wanted{true, showsTree, product != nullptr};
    bool isChanged = false;
    for (int index = 0; index < count(); ++index) {
        isChanged = isChanged || widget(index)->isHidden() == wanted.at(static_cast<std::size_t>(index));
        widget(index)->setVisible(wanted.at(static_cast<std::size_t>(index)));
    }
    if (isChanged)
        setSizes({product ? 4400 : 5800, product ? 3000 : 4200, 5200});

    describeTree();
}

void Stage::describeTree()
{
    const Workspace& workspace = studio_.workspace;
    const Moment* moment = studio_.playback.moment();
    const auto tree = workspace.treeEntry().as<TreeObject>();
    const std::uint64_t size = workspace.tree() ? workspace.tree()->nodeCount() : 0;
    treeTitle_->setText(moment && moment->tree && moment->tree != moment->performance->tree
                            ? titleText(this, moment->performance->operation->title, {})
                        : tree ? titleText(this, workspace.treeEntry().name,
                                           size == 0   ? QString()
                                           : size == 1 ? tr("1 node")
                                                       : tr("%1 nodes").arg(size))
                               : titleText(this, "Tree", {}));
}

void Stage::describeSubject()
{
    const DocumentEntry& subject = studio_.workspace.subject();
    const Pane& pane = panes_[Side::Subject];
    const auto block = subject.as<Block>();
    QStringList facts{block ? toQt(kindOf(*block)->title) : subject.object ? toQt(subject.object->kind()) : QString()};
    for (const auto& [key, value] : studio_.checks.results().properties) {
        const bool hasStates = subject.as<GraphBlock>() != nullptr;
        if (key == "deterministic" && hasStates)
            facts << (value == "yes" ? tr("deterministic") : tr("nondeterministic"));
        else if ((key == "states" || key == "rules") && hasStates)
            facts << toQt(value + " " + (value == "1" ? key.substr(0, key.size() - 1) : key));
    }
    const bool isTranslated = pane.block && pane.block != block;
    pane.title->setText(titleText(this, subject.object ? subject.name : "Automaton",
                                  !isTranslated ? facts.join(" · ")
                                  : block && block->kind() == pane.block->kind()
                                      ? tr("as prepared for these steps")
                                      : tr("as a %1").arg(toQt(kindOf(*pane.block)->title))));
    pane.title->setToolTip(pane.title->text());
    pane.details->setText(block ? toQt(block->about).replace('\n', ' ') : QString());
    pane.details->setToolTip(pane.details->text().isEmpty() ? QString() : "<p>" + pane.details->text().toHtmlEscaped());
}

void Stage::link(const Origin& origin)
{
    const auto& performance = studio_.playback.performance();
    const auto statesOf = [&](const std::string& object, bool isLast) {
        std::vector<std::string> states;
        for (const Origin::Source& source : origin.sources) {
            if (source.object == object && (isLast || states.empty()))
                states = source.states;
        }
        return states;
    };
    const auto subjectStates = performance ? statesOf(performance->subject.name, false) : std::vector<std::string>();
    diagram_->setLinked(subjectStates);
    panes_[Side::Subject].view->setLinked(subjectStates);
    panes_[Side::Other].view->setLinked(performance ? statesOf(performance->other.name, true)
                                                    : std::vector<std::string>());
}

std::vector<Canvas*> Stage::shownCanvases() const
{
    std::vector<Canvas*> shown;
    for (QWidget* page : std::initializer_list<QWidget*>{panes_.at(Side::Subject).pages->currentWidget(),
                                                         panes_.at(Side::Other).pages->currentWidget(), tree_,
                                                         panes_.at(Side::Product).pages->currentWidget()}) {
        if (auto* canvas = qobject_cast<Canvas*>(page); canvas && canvas->isVisible())
            shown.push_back(canvas);
    }
    return shown;
}

Figure Stage::figure()
{
    studio_.playback.goTo(studio_.playback.step());
    Figure figure{.performance = studio_.playback.performance()};
    if (figure.performance && figure.performance->outcome.shownSubject != shownTranslation())
        figure.performance.reset();
    if (figure.performance)
        figure.steps = {studio_.playback.step()};
    const auto addPane = [&](Side side) {
        const Pane& pane = panes_[side];
        if (auto* view = qobject_cast<DiagramView*>(pane.pages->currentWidget()); view && view->diagram().block) {
            view->layout().finish();
            figure.parts.push_back(diagramPart(view->layout(), side));
        } else if (pane.block) {
            figure.parts.push_back(listingPart(*pane.block, side));
        }
    };
    addPane(Side::Subject);
    addPane(Side::Other);
    const bool hasStepTrees = figure.performance && figure.performance->hasStepTrees();
    const bool speaksOfTree = !figure.performance || figure.performance->showsTree();
    if (hasStepTrees || (studio_.workspace.tree() && speaksOfTree))
        figure.parts.push_back(treePart(studio_.workspace.tree(), tree_->folding()));
    addPane(Side::Product);
    return figure;
}

} // namespace espalier
