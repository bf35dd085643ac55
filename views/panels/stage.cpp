#include "views/panels/stage.h"

#include "engine/trace/counts.h"
#include "model/qt_text.h"
#include "operations/kinds.h"
#include "views/canvas/diagram_canvas.h"
#include "views/canvas/tree_canvas.h"
#include "views/editors/term_field.h"
#include "views/kinds/kind_views.h"
#include "views/panels/object_pane.h"
#include "views/scenes/byproduct_scene.h"

#include <QLabel>
#include <QStackedWidget>

namespace espalier {
namespace {

QString countOf(const GraphBlock& graph, bool isOfStates, std::uint64_t count)
{
    const bool isArena = std::ranges::count(graph.flags(), StateFlag::Bob) > 0;
    const auto phrase =
        isArena ? (isOfStates ? counted::positions : counted::moves) : (isOfStates ? counted::states : counted::rules);
    return toQt(phrase(count).plainText());
}

} // namespace

Stage::Stage(Studio& studio, QWidget* parent)
    : QSplitter(parent), studio_(studio), diagram_(new DiagramCanvas(studio)), tree_(new TreeCanvas(studio))
{
    setChildrenCollapsible(false);
    for (const Side side : {Side::Subject, Side::Other, Side::Product})
        panes_[side] = new ObjectPane(studio, side);
    panes_[Side::Subject]->pages().addWidget(diagram_);
    samplePane_ = makeSamplePane();
    // Automata tend to be wide, so two operands go one above the other.
    auto* operands = new QSplitter(Qt::Vertical);
    operands->setChildrenCollapsible(false);
    operands->addWidget(panes_[Side::Subject]);
    operands->addWidget(panes_[Side::Other]);
    operands->setSizes({1000, 1000});
    for (QWidget* column : std::initializer_list<QWidget*>{operands, samplePane_, panes_[Side::Product]})
        addWidget(column);
    for (const Canvas* canvas : findChildren<Canvas*>())
        connect(canvas, &Canvas::hinted, this, &Stage::hinted);
    connect(&panes_[Side::Product]->view(), &DiagramView::originHovered, this, &Stage::link);
    // A product that is opened later looks as it did while it was made.
    const DiagramLayout& made = panes_[Side::Product]->view().layout();
    connect(&made, &DiagramLayout::changed, this, [this, &made] {
        const auto& performance = studio_.playback.performance();
        const bool isProduct =
            performance && made.diagram().block && made.diagram().block == performance->outcome.product;
        if (isProduct && made.isPlaced() && !made.diagram().centre && !studio_.director.productName().empty())
            diagram_->layout().adopt(studio_.director.productName(), made.positions());
    });
    connect(&studio.workspace, &Workspace::subjectChanged, this, &Stage::arrange);
    connect(&studio.workspace, &Workspace::treeChanged, this, &Stage::arrange);
    connect(&studio.playback, &Playback::loaded, this, [this] {
        previewed_.reset();
        arrange();
    });
    connect(&studio.playback, &Playback::stepChanged, this, &Stage::followStep);
    connect(&studio.playback, &Playback::momentChanged, this, &Stage::describeTree);
    connect(&studio.checks, &Checks::changed, this, &Stage::describeSubject);
    arrange();
}

Pane* Stage::makeSamplePane()
{
    auto* field = new TermField(studio_);
    auto* pane = new Pane(field);
    pane->pages().addWidget(tree_);
    connect(field, &TermField::troubled, this, [this, pane](const QString& message) {
        if (message.isEmpty())
            describeTree();
        else
            pane->setTrouble(message);
    });
    return pane;
}

// Until the plain run is started, the object itself is shown, so that it can be edited.
std::shared_ptr<const Block> Stage::shownTranslation() const
{
    const auto& performance = studio_.playback.performance();
    const bool isWaiting = studio_.director.isOnPlainRun() && studio_.playback.step() == 0;
    return performance && !isWaiting ? performance->outcome.shownSubject : nullptr;
}

const Byproduct* Stage::shownByproduct() const
{
    const auto& performance = studio_.playback.performance();
    if (performance && previewed_ && *previewed_ < performance->outcome.byproducts.size())
        return &performance->outcome.byproducts[*previewed_];
    return performance ? performance->byproductAt(studio_.playback.step()) : nullptr;
}

void Stage::preview(std::size_t byproduct)
{
    previewed_ = byproduct;
    arrange();
}

void Stage::followStep()
{
    const auto& performance = studio_.playback.performance();
    if (!performance)
        return;
    previewed_.reset();
    const auto& translated = performance->outcome.shownSubject;
    if (!performance->outcome.byproducts.empty() ||
        (translated && (panes_[Side::Subject]->block() == translated) != (shownTranslation() != nullptr)))
        arrange();
}

bool Stage::showsSample() const
{
    const auto& performance = studio_.playback.performance();
    if (performance && performance->showsTree())
        return !previewed_;
    const auto& subject = studio_.workspace.subject().object;
    const Kind* kind = subject ? kindOf(*subject) : nullptr;
    const bool readsTrees =
        !kind || std::ranges::count(kind->operations, Operation::Input::SubjectAndTree, &Operation::input) > 0;
    return readsTrees && !previewed_ &&
           !(performance &&
             (performance->block(Side::Other) || performance->outcome.product || showsByproducts(*performance)));
}

void Stage::arrange()
{
    const Workspace& workspace = studio_.workspace;
    const auto performance = studio_.playback.performance();
    const DocumentEntry& subject = workspace.subject();
    const auto translated = shownTranslation();
    ObjectPane& first = *panes_[Side::Subject];
    first.present(translated ? translated : workspace.graph() ? nullptr : subject.as<Block>(), subject.name);
    if (subject.as<UnknownObject>())
        first.explain(capitalised(whyUnavailable(*subject.object)) + tr(". Its text is kept as written."));
    else if (!first.block())
        first.pages().setCurrentWidget(diagram_);
    describeSubject();

    const auto other = performance ? performance->block(Side::Other) : nullptr;
    panes_[Side::Other]->present(other, other ? performance->other.name : "");
    panes_[Side::Other]->setDetails(other ? toQt(other->about) : QString());
    panes_[Side::Other]->setVisible(other != nullptr);
    arrangeProduct();
    arrangeSample();

    const bool showsProduct =
        performance && (performance->outcome.product || previewed_ || showsByproducts(*performance));
    const std::array wanted{true, showsSample(), showsProduct};
    bool isChanged = false;
    for (int index = 0; index < count(); ++index) {
        isChanged = isChanged || widget(index)->isHidden() == wanted.at(static_cast<std::size_t>(index));
        widget(index)->setVisible(wanted.at(static_cast<std::size_t>(index)));
    }
    if (isChanged)
        setSizes({showsProduct ? 4400 : 5800, showsProduct ? 3000 : 4200, 5200});
}

void Stage::arrangeProduct()
{
    const auto performance = studio_.playback.performance();
    ObjectPane& pane = *panes_[Side::Product];
    if (const Byproduct* byproduct = shownByproduct()) {
        pane.present(byproduct->block, byproduct->name);
        pane.setDetails(toQt(byproduct->title.plainText()));
        if (!byproduct->block) {
            pane.setTitle(byproduct->name, {});
            pane.explain(tr("This is too large to show."));
        }
        return;
    }
    const auto product = performance ? performance->outcome.product : nullptr;
    const std::string& addedName = studio_.director.productName();
    pane.present(product, product && addedName.empty() ? performance->outcome.productName : addedName);
    pane.setDetails(product && !product->origins.empty() && pane.view().diagram().block
                        ? tr("Point at a state to see where it came from.")
                        : QString());
    if (!product) {
        pane.setTitle({}, {});
        pane.explain({});
    }
}

void Stage::arrangeSample()
{
    const KindViews& views = viewsOf(studio_.workspace.subject().object.get());
    Canvas* canvas = tree_;
    if (views.makeSampleCanvas) {
        Canvas*& own = sampleCanvases_[views.keyword];
        if (!own) {
            samplePane_->pages().addWidget(own = views.makeSampleCanvas(studio_));
            connect(own, &Canvas::hinted, this, &Stage::hinted);
        }
        canvas = own;
    }
    samplePane_->pages().setCurrentWidget(canvas);
    describeTree();
}

void Stage::describeTree()
{
    const Workspace& workspace = studio_.workspace;
    const Moment* moment = studio_.playback.moment();
    const Kind* kind = workspace.subject().object ? kindOf(*workspace.subject().object) : nullptr;
    const bool isTree = !kind || !kind->samples;
    const std::uint64_t size = workspace.tree() && isTree ? workspace.tree()->nodeCount() : 0;
    if (moment && moment->tree && moment->tree != moment->performance->tree)
        samplePane_->setTitle(i18n(moment->performance->operation->title), {});
    else if (workspace.treeEntry().object)
        samplePane_->setTitle(workspace.treeEntry().name,
                              size == 0 ? QString() : toQt(counted::nodes(size).plainText()));
    else
        samplePane_->setTitle((isTree ? tr("Tree") : capitalised(i18n(kind->samples->noun))).toStdString(), {});
}

void Stage::describeSubject()
{
    const DocumentEntry& subject = studio_.workspace.subject();
    ObjectPane& pane = *panes_[Side::Subject];
    const auto block = subject.as<Block>();
    QStringList facts{block            ? translated(kindOf(*block)->title)
                      : subject.object ? toQt(subject.object->kind())
                                       : QString()};
    for (const auto& [key, value] : studio_.checks.results().properties) {
        const bool hasStates = subject.as<GraphBlock>() != nullptr;
        if (key == "deterministic" && hasStates)
            facts << (value == "yes" ? tr("deterministic") : tr("nondeterministic"));
        else if ((key == "states" || key == "rules") && hasStates)
            facts << countOf(*subject.as<GraphBlock>(), key == "states", std::stoull(value));
        else if (key == "visibly" && value == "yes")
            facts << tr("visibly");
        else if (key == "real-time" && value == "yes")
            facts << tr("real-time");
    }
    const bool isTranslated = pane.block() && pane.block() != block;
    pane.setTitle(subject.object ? subject.name : tr("Automaton").toStdString(),
                  !isTranslated ? facts.join(" · ")
                  : block && block->kind() == pane.block()->kind()
                      ? tr("as prepared for these steps")
                      : tr("as a %1").arg(translated(kindOf(*pane.block())->title)));
    pane.setDetails(block ? toQt(block->about) : QString());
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
    panes_[Side::Subject]->view().setLinked(subjectStates);
    panes_[Side::Other]->view().setLinked(performance ? statesOf(performance->other.name, true)
                                                      : std::vector<std::string>());
}

std::vector<Canvas*> Stage::shownCanvases() const
{
    std::vector<Canvas*> shown;
    for (Pane* pane : std::initializer_list<Pane*>{panes_.at(Side::Subject), panes_.at(Side::Other), samplePane_,
                                                   panes_.at(Side::Product)}) {
        if (auto* canvas = qobject_cast<Canvas*>(pane->pages().currentWidget()); canvas && canvas->isVisible())
            shown.push_back(canvas);
    }
    return shown;
}

} // namespace espalier
