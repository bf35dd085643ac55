#include "model/director.h"

#include "model/qt_text.h"
#include "operations/kinds.h"
#include "operations/loading.h"

#include <QRandomGenerator>

namespace espalier {
namespace {

constexpr std::string_view plainRun = "run";
constexpr int patienceMilliseconds = 3;
/// A product with more text than this would make every later edit slow.
constexpr std::size_t largestAddedProduct = 16'000'000;

bool needsTree(const Operation& operation)
{
    return operation.input == Operation::Input::SubjectAndTree;
}

/// What the timeline holds while the user has asked for nothing: the run, or for a kind without trees the
/// first thing that it can play.
const Operation* restingOperation(const Object& subject)
{
    const Kind* kind = kindOf(subject);
    if (!kind || std::ranges::count(kind->operations, plainRun, &Operation::id) > 0)
        return findOperation(subject, plainRun);
    const auto first = std::ranges::find_if(kind->operations, [](const Operation& operation) {
        return operation.category == Operation::Category::Run && operation.input == Operation::Input::Subject;
    });
    return first == kind->operations.end() ? nullptr : findOperation(subject, first->id);
}

} // namespace

Director::Director(Workspace& workspace, Playback& playback)
    : workspace_(workspace), playback_(playback), order_{std::string(plainRun)}
{
    connect(&job_, &Job::runningChanged, this, &Director::statusChanged);
    connect(&job_, &Job::failed, this, [this](const QString& reason) {
        interruption_ = capitalised(reason.toStdString());
        emit statusChanged();
    });
    connect(&workspace, &Workspace::subjectChanged, this, [this](bool meaningChanged) {
        if (!meaningChanged)
            return;
        const bool isAnother = std::exchange(subjectName_, workspace_.subject().name) != workspace_.subject().name;
        const bool hasProduct = playback_.performance() && playback_.performance()->outcome.product;
        if (isAnother || hasProduct || !operation() || operation()->category == Operation::Category::Construction)
            order_ = {std::string(plainRun)};
        restart();
    });
    connect(&workspace, &Workspace::treeChanged, this, [this] {
        if (!operation() || !needsTree(*operation()))
            order_ = {std::string(plainRun)};
        restart();
    });
    connect(&workspace.document(), &Document::changed, this, [this] {
        const ParsedDocument& document = workspace_.document().lastGood();
        const DocumentEntry* other = document.find(order_.other);
        const bool otherChanged = !order_.other.empty() && order_.other != workspace_.subject().name &&
                                  (!other || other->object != otherObject_);
        if (otherChanged || (!productName_.empty() && !document.find(productName_)))
            dismiss();
    });
}

const Operation* Director::operation() const
{
    const auto& subject = workspace_.subject().object;
    const DocumentEntry* other = order_.other.empty() ? nullptr : workspace_.document().lastGood().find(order_.other);
    if (subject && isOnPlainRun())
        return restingOperation(*subject);
    return !subject ? nullptr
           : other  ? findOperation(*subject, *other->object, order_.operation)
                    : findOperation(*subject, order_.operation);
}

void Director::start(Order order)
{
    if (const QString reason = whyNotOrder(order); !reason.isEmpty()) {
        workspace_.refuse(reason);
        return;
    }
    order_ = std::move(order);
    picks_.clear();
    seed_ = QRandomGenerator::global()->generate64();
    compute(Entrance::Playing);
}

void Director::dismiss()
{
    order_ = {std::string(plainRun)};
    playback_.goTo(0);
    restart();
}

void Director::restart()
{
    picks_.clear();
    if (const auto& shown = playback_.performance())
        wasAtEnd_ = shown->operation == operation() && shown->subject.name == subjectName_ && playback_.step() > 0 &&
                    playback_.step() == shown->lastStep();
    compute(Entrance::Still);
}

void Director::cancel()
{
    if (!job_.isRunning())
        return;
    interruption_ = tr("Cancelled. The document is as it was.");
    job_.cancel();
    playback_.load(nullptr);
}

void Director::pick(std::size_t choice)
{
    if (job_.isRunning())
        return;
    picks_.push_back(choice);
    compute(Entrance::AfterPick);
}

bool Director::pickWhere(const std::function<bool(const Choice&)>& isMeant)
{
    const auto choices = playback_.moment() ? playback_.moment()->choices() : std::span<const Choice>();
    const auto meant = std::ranges::find_if(choices, isMeant);
    if (meant == choices.end())
        return false;
    pick(static_cast<std::size_t>(meant - choices.begin()));
    return true;
}

void Director::unpick()
{
    if (picks_.empty())
        return;
    picks_.pop_back();
    wasAtEnd_ = true;
    compute(Entrance::Still);
}

QString Director::whyNotOrder(const Order& order) const
{
    const auto& subject = workspace_.subject().object;
    const DocumentEntry* other = order.other.empty() ? nullptr : workspace_.document().lastGood().find(order.other);
    if (const Operation* resting = subject && order.operation == plainRun ? restingOperation(*subject) : nullptr)
        return whyNot(resting->id);
    if (!subject || !other)
        return whyNot(order.operation);
    return findOperation(*subject, *other->object, order.operation)
               ? QString()
               : capitalised(whyUnavailable(*subject, *other->object, order.operation)) + '.';
}

QString Director::whyNot(std::string_view operation) const
{
    const DocumentEntry& subject = workspace_.subject();
    if (!subject.object)
        return tr("Draw or open an automaton first.");
    const Operation* wanted = findOperation(*subject.object, operation);
    if (!wanted) {
        const Operation* search = findSearch(*subject.object, subject.object.get(), operation);
        return capitalised(whyUnavailable(*subject.object, operation)) + '.' +
               (search ? ' ' + tr("Try “%1”.").arg(translated(search->title)) : QString());
    }
    const auto tree = workspace_.treeEntry().as<TreeObject>();
    const SampleNotation* notation = kindOf(*subject.object)->samples;
    if (needsTree(*wanted) && !tree)
        return notation ? tr("Type a %1 to run on it.").arg(translated(notation->noun))
                        : tr("Draw a tree, or type its term, to run on it.");
    if (needsTree(*wanted) && tree->tree.hasHoles())
        return tr("Fill the tree's empty slots to run on it.");
    return {};
}

bool Director::isOnPlainRun() const
{
    return order_.operation == plainRun;
}

QString Director::status() const
{
    if (job_.isRunning() && operation())
        return tr("%1: working…").arg(translated(operation()->title));
    return interruption_.isEmpty() ? whyNotOrder(order_) : interruption_;
}

void Director::compute(Entrance entrance)
{
    interruption_.clear();
    productName_.clear();
    const ParsedDocument& document = workspace_.document().lastGood();
    const DocumentEntry* other = order_.other.empty() ? nullptr : document.find(order_.other);
    otherObject_ = other ? other->object : nullptr;
    if (!whyNotOrder(order_).isEmpty() || (operation()->input == Operation::Input::TwoSubjects && !other)) {
        job_.cancel();
        playback_.load(nullptr);
        emit statusChanged();
        return;
    }

    auto performance = std::make_shared<Performance>();
    performance->operation = operation();
    performance->subject = workspace_.subject();
    performance->other = other ? *other : DocumentEntry();
    performance->names = order_.names;
    performance->picks = picks_;
    performance->seed = seed_;
    if (needsTree(*operation())) {
        const auto object = workspace_.treeEntry().as<TreeObject>();
        performance->tree = workspace_.tree() ? workspace_.tree() : std::shared_ptr<const Tree>(object, &object->tree);
    }
    job_.start(
        [this, performance, entrance, before = workspace_.document().snapshot()](Budget& budget) -> Job::Delivery {
            performance->carryOut(budget);
            return [this, performance, entrance, addition = prepareAddition(performance->outcome, before, budget)] {
                add(addition, translated(performance->operation->title));
                present(performance, entrance);
            };
        });
    job_.waitFor(patienceMilliseconds);
    if (job_.isRunning() && entrance != Entrance::AfterPick)
        playback_.load(nullptr);
}

Director::Addition Director::prepareAddition(const Outcome& outcome,
                                             const std::shared_ptr<const ParsedDocument>& before, Budget& budget)
{
    // With a "no" the product is only a failed attempt, for the steps to show.
    if (!outcome.product || outcome.verdict == Verdict::No)
        return {};
    Addition addition{freshObjectName(*before, outcome.productName), {}, before, {}};
    addition.text =
        findConversion(*outcome.product, outcome.product->kind())->write(*outcome.product, addition.name, budget);
    if (addition.text.size() <= largestAddedProduct)
        addition.after =
            std::make_shared<ParsedDocument>(readDocument(withObjectAdded(*before, addition.text), before.get()));
    return addition;
}

void Director::add(const Addition& addition, const QString& label)
{
    if (addition.text.empty())
        return;
    Document& document = workspace_.document();
    if (!addition.after) {
        workspace_.refuse(tr("The result is too large to add to the document. espalier-cli can write it to a file."));
    } else if (document.snapshot() == addition.before && !addition.after->firstError()) {
        document.setParsed(label, addition.after);
        productName_ = addition.name;
    } else if (workspace_.edit(label, [&](const ParsedDocument& current) {
                   if (current.find(addition.name))
                       throw EditError(i18n("There is now another object called %1.", cited(addition.name)));
                   return withObjectAdded(current, addition.text);
               })) {
        productName_ = addition.name;
    }
}

void Director::keep(const Byproduct& byproduct)
{
    if (!byproduct.block)
        return;
    const std::string name = freshObjectName(workspace_.document().lastGood(), byproduct.name);
    const bool isAdded = workspace_.edit(tr("Add %1").arg(toQt(name)), [&](const ParsedDocument& document) {
        Budget unlimited;
        return withObjectAdded(
            document,
            findConversion(*byproduct.block, byproduct.block->kind())->write(*byproduct.block, name, unlimited));
    });
    if (isAdded)
        workspace_.open(name);
}

void Director::present(const std::shared_ptr<const Performance>& performance, Entrance entrance)
{
    const Outcome& outcome = performance->outcome;
    // Choices are offered only at the last step.
    std::size_t step =
        entrance == Entrance::Still && (wasAtEnd_ || !outcome.choices.empty()) ? performance->lastStep() : 0;
    if (entrance == Entrance::AfterPick && !outcome.stepsBeforePick.empty())
        step = outcome.stepsBeforePick.back();
    wasAtEnd_ = false;
    playback_.load(performance, step);
    if (entrance != Entrance::Still)
        playback_.play();
    emit statusChanged();
}

} // namespace espalier
