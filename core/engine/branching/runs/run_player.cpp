#include "engine/branching/runs/run_player.h"

#include "engine/branching/branching_phrases.h"
#include "engine/trace/stores.h"

namespace espalier::branching {
namespace {

using Tone = Overlay::Tone;

constexpr std::size_t mostFramesAround = 3;
constexpr std::size_t mostFramesAtEnd = 6;

/// The entry as a stack shows it. A constraint would be too wide to stand beside every node, so it gets a name.
std::string cellText(const Automaton& automaton, EntryId entry)
{
    if (const auto* symbol = std::get_if<std::string>(&automaton.entry(entry)))
        return *symbol;
    return automaton.entryCount() == 1 ? "χ" : "χ" + std::to_string(entry.index() + 1);
}

} // namespace

RunPlayer::RunPlayer(const Automaton& automaton, const Tree& tree, Sentence introduction, Budget& budget,
                     Observer& observer)
    : automaton_(automaton), tree_(tree), ancestry_(tree), tallies_(automaton, budget), budget_(budget),
      observer_(observer)
{
    observer.begin(std::move(introduction), {i18n("move"), i18n("height of the stack"), {i18n("height")}, 1});
    emptyStack_ = observer.stores().empty();
}

void RunPlayer::start(StateId state)
{
    branches_.push_back({tree_.root(), state, {}});
    Step step;
    step.caption << say("The run starts at the root in %1 with an empty stack.", statePhrase(automaton_, state));
    step.produced.push_back(factOf(branches_.back()));
    report(std::move(step), {}, {}, Tone::Plain);
}

bool RunPlayer::applies(RuleId id) const
{
    const Transition& rule = automaton_.rule(id);
    const Branch& branch = branches_.back();
    if (rule.from != branch.state)
        return false;
    if (rule.action == Action::Branch)
        return tree_.children(branch.node).size() == 2 &&
               tree_.name(branch.node) == automaton_.alphabet()[rule.symbol].name;
    return rule.action != Action::Pop || (branch.top && (!rule.entry || rule.entry == frames_[branch.top].push.entry));
}

bool RunPlayer::mayEnd() const
{
    return tree_.children(node()).empty() && !tree_.isHole(node()) && tree_.name(node()) == leafName &&
           automaton_.isFinal(state()) && !branches_.back().top;
}

void RunPlayer::apply(RuleId id)
{
    if (!applies(id))
        throw std::logic_error("a run took a rule that does not apply");
    const Transition& rule = automaton_.rule(id);
    Step step;
    step.rules.push_back(id);
    step.used.push_back(factOf(branches_.back()));
    step.retracted = step.used;
    const auto start = place();
    FrameId shown = branches_.back().top;
    Tone tone = Tone::Plain;
    if (rule.action == Action::Branch) {
        fork(rule, step);
    } else if (rule.action == Action::Push) {
        push(rule, step);
        shown = branches_.back().top;
        tone = Tone::Active;
    } else if (rule.action == Action::Pop) {
        tone = pop(id, step);
    } else {
        step.caption << say("%1 changes to %2.", statePhrase(automaton_, rule.from), statePhrase(automaton_, rule.to));
    }
    step.caption = say("At %1, %2", start, step.caption);
    branches_.back().state = rule.to;
    step.produced.insert(step.produced.begin(), factOf(branches_.back()));
    report(std::move(step), branches_.back().top, shown, tone);
}

void RunPlayer::fork(const Transition& rule, Step& step)
{
    const Branch parent = branches_.back();
    branches_.back() = {tree_.children(parent.node)[1], rule.right, parent.top};
    step.produced = {factOf(branches_.back()), {parent.node, parent.state}};
    branches_.push_back({tree_.children(parent.node)[0], rule.to, parent.top});
    if (parent.top)
        ++frames_[parent.top].users;
    step.caption << say(parent.top
                            ? "%1 reads %2 and sends %3 to the left and %4 to the right, each with a copy of the stack."
                            : "%1 reads %2 and sends %3 to the left and %4 to the right.",
                        statePhrase(automaton_, rule.from), Name{tree_.name(parent.node)},
                        statePhrase(automaton_, rule.to), statePhrase(automaton_, rule.right));
}

void RunPlayer::push(const Transition& rule, Step& step)
{
    Branch& branch = branches_.back();
    const StoreId stack = observer_.stores().push(cellText(automaton_, rule.entry), factOf(branch).store);
    frames_.push_back({{branch.node, rule.entry}, branch.top, stack});
    branch.top = FrameId(frames_.size() - 1);
    Sentence pushed;
    if (automaton_.model() == Model::Branching)
        pushed << Name{cellText(automaton_, rule.entry)} << " = ";
    pushed << entryPhrase(automaton_, rule.entry);
    step.caption = say("%1 pushes %2 and goes to %3.", statePhrase(automaton_, rule.from), pushed,
                       statePhrase(automaton_, rule.to));
}

Tone RunPlayer::pop(RuleId id, Step& step)
{
    const Transition& rule = automaton_.rule(id);
    Branch& branch = branches_.back();
    const FrameId popped = branch.top;
    Frame& frame = frames_[popped];
    PushRecord& push = frame.push;
    const TallyId own = tallies_.ofPop(push.entry, id);
    push.tally = push.tally && own ? tallies_.join(push.tally, own) : own;
    push.pops.push_back({branch.node, rule.to});
    ++push.counts[rule.to];
    branch.top = frame.below;
    // The last branch to leave a frame takes over its use of the frame below.
    const bool isComplete = --frame.users == 0;
    if (!isComplete && frame.below)
        ++frames_[frame.below].users;
    const bool hasFailed = !push.tally || (isComplete && !tallies_.isMet(push.tally));
    if (hasFailed) {
        failure_ << say("%1 fails, as %2", pushPhrase(popped), faultPhrase(automaton_, push, isComplete));
        failedNode_ = push.node;
        failedFrame_ = popped;
    }

    const Name from = statePhrase(automaton_, rule.from);
    const Name to = statePhrase(automaton_, rule.to);
    if (rule.entry) {
        step.caption = say("%1 pops %2 and goes to %3.", from, entryPhrase(automaton_, rule.entry), to);
        return Tone::Active;
    }
    step.caption = say(hasFailed    ? "%1 pops to %2, which breaks the push at %3"
                       : isComplete ? "%1 pops to %2, which is the last pop for the push at %3"
                                    : "%1 pops to %2, which counts towards the push at %3",
                       from, to, ancestry_.describe(push.node));
    if (isComplete && !hasFailed)
        step.caption = say("%1: %2 is met", step.caption, entryPhrase(automaton_, push.entry));
    else if (!hasFailed && std::holds_alternative<Counts>(automaton_.entry(push.entry)))
        step.caption << " (" << tallyPhrase(automaton_, push, rule.to) << ")";
    step.caption << ".";
    return hasFailed ? Tone::Bad : isComplete ? Tone::Good : Tone::Active;
}

void RunPlayer::end()
{
    if (!mayEnd()) {
        failure_ << say("it is stuck at %1, where %2", place(), whyStuck());
        failedNode_ = node();
        return;
    }
    Step step;
    step.caption << say("The leaf at %1 is reached in the final state %2 with an empty stack.", place(),
                        statePhrase(automaton_, state()));
    step.retracted.push_back(factOf(branches_.back()));
    step.produced.push_back({node(), state()});
    branches_.pop_back();
    report(std::move(step), {}, {}, Tone::Plain);
}

Sentence RunPlayer::whyStuck() const
{
    const FrameId top = branches_.back().top;
    if (tree_.isHole(node()))
        return say("the tree has a hole");
    const std::size_t arity = tree_.children(node()).size();
    const Name name{tree_.name(node())};
    if (!automaton_.alphabet().find(name.text, arity))
        return say("%1/%2 is not in the alphabet", name, arity);
    if (arity == 0 ? name.text != leafName : arity != 2)
        return say("%1/%2 is neither binary nor the leaf %3", name, arity, Name{leafName});
    if (arity == 2) {
        const Name reader = statePhrase(automaton_, state());
        return top ? say("%1 finds no way to read %2 with %3 on top of the stack", reader, name,
                         entryPhrase(automaton_, frames_[top].push.entry))
                   : say("%1 finds no way to read %2 with an empty stack", reader, name);
    }
    if (top)
        return say("the branch ends and %1 has not been popped", pushPhrase(top));
    return say("the branch ends in %1, which is not final", statePhrase(automaton_, state()));
}

Sentence RunPlayer::pushPhrase(FrameId frame) const
{
    const PushRecord& push = frames_[frame].push;
    return say("the push of %1 at %2", entryPhrase(automaton_, push.entry), ancestry_.describe(push.node));
}

Fact RunPlayer::factOf(const Branch& branch) const
{
    return {branch.node, branch.state, Side::Subject, branch.top ? frames_[branch.top].stack : emptyStack_};
}

std::shared_ptr<const Overlay> RunPlayer::overlayAround(FrameId frame, Tone tone) const
{
    // Of several pushes at one node, only the topmost is drawn.
    auto overlay = std::make_shared<Overlay>();
    NodeId drawnAt;
    for (std::size_t count = 0; frame && count < mostFramesAround; ++count, frame = frames_[frame].below) {
        if (const PushRecord& push = frames_[frame].push; std::exchange(drawnAt, push.node) != push.node)
            drawPush(automaton_, push, count == 0 ? tone : Tone::Plain, *overlay);
    }
    return overlay;
}

void RunPlayer::report(Step step, FrameId top, FrameId shown, Tone tone)
{
    budget_.spend(16);
    ++stepCount_;
    if (!observer_.wantsSteps())
        return;
    step.counters = {top ? static_cast<double>(observer_.stores().height(frames_[top].stack)) : 0};
    step.overlay = overlayAround(shown, tone);
    observer_.step(std::move(step));
}

Step RunPlayer::conclusion(Sentence caption) const
{
    Step step;
    step.caption = std::move(caption);
    if (hasFailed())
        step.failed.push_back({failedNode_, {}});
    if (failedFrame_) {
        step.overlay = overlayAround(failedFrame_, Tone::Bad);
    } else if (!branches_.empty()) {
        step.used.push_back(factOf(branches_.back()));
    } else if (frames_.size() <= mostFramesAtEnd) {
        auto overlay = std::make_shared<Overlay>();
        for (const Frame& frame : frames_)
            drawPush(automaton_, frame.push, Tone::Good, *overlay);
        step.overlay = std::move(overlay);
    }
    return step;
}

} // namespace espalier::branching
