#include "engine/memory/emptiness/saturation_report.h"

#include "engine/finite/constructions/construction.h"
#include "engine/memory/memory_phrases.h"
#include "engine/memory/memory_stores.h"

namespace espalier {
namespace {

class ClauseWriter {
public:
    ClauseWriter(MemorySaturation& saturation, Budget& budget)
        : saturation_(saturation), automaton_(saturation.automaton()), conditions_(saturation.conditions()),
          memories_(automaton_.memoryAlphabet(), saturation.sets(), stores_, budget)
    {
    }

    /// "p ∧ Shape(q ∧ Not(⊥))".
    Sentence condition(MemoryConditionId id)
    {
        Sentence text;
        for (const MemoryAtomId atom : conditions_.atoms(id)) {
            text << (text.isEmpty() ? "" : " ∧ ");
            if (conditions_[atom].kind == MemoryAtom::Kind::Shape)
                text << "Shape(" << condition(conditions_[atom].condition) << ")";
            else if (conditions_[atom].kind == MemoryAtom::Kind::State)
                text << Name{automaton_.states()[StateId(atom.index())]};
            else
                text << (conditions_[atom].kind == MemoryAtom::Kind::Not ? "Not(" : "NotShape(")
                     << memories_.phrase(conditions_[atom].memory) << ")";
        }
        return text;
    }

    /// "q(h(u, v)) ← p(u), r(v)".
    Sentence clause(MemoryConditionId owner, MemoryFormId form)
    {
        const auto parts = saturation_.parts(form);
        Sentence head = applied(owner) << Name{automaton_.memoryAlphabet()[saturation_.symbol(form)].name};
        Sentence body;
        for (std::size_t part = 0; part < parts.size(); ++part) {
            const std::string variable = memoryVariableName({}, part);
            head << (part == 0 ? "(" : ", ") << Name{variable};
            body << (part == 0 ? " ← " : ", ") << applied(parts[part]) << Name{variable} << ")";
        }
        return head << (parts.empty() ? ")" : "))") << body;
    }

    Sentence clause(MemoryClauseId id)
    {
        return clause(saturation_.clauses()[id].owner, saturation_.clauses()[id].form);
    }

    Sentence link(const MemoryLink& link)
    {
        return Sentence() << Name{automaton_.states()[automaton_.rule(link.rule).parent]} << " ← "
                          << condition(link.source);
    }

    Step linkStep(const MemoryLink& found)
    {
        Step step{.rules = {found.rule}, .findings = {link(found)}};
        useStates(step, found.source);
        const Sentence rule = memoryRulePhrase(automaton_, found.rule);
        const std::optional<MemoryTest>& test = automaton_.entryOf(found.rule).move->test;
        step.caption = found.popped ? say("%1 meets %2 and gives %3", rule, clause(found.popped), link(found))
                                    : say("%1 gives %2", rule, link(found));
        if (found.guard)
            step.caption = say("%1, as its test can pass", step.caption);
        else if (test && test->isNegated && conditions_.isState(found.source))
            step.caption = say("%1, as the other child has two memories that differ", step.caption);
        step.caption << ".";
        return step;
    }

    Step clauseStep(MemoryClauseId id)
    {
        const MemoryClause& found = saturation_.clauses()[id];
        Step step{.findings = {clause(id)}};
        if (found.link) {
            const MemoryLink& bringer = saturation_.links()[found.link];
            step.rules.push_back(bringer.rule);
            useStates(step, bringer.source);
            step.caption << say("%1 passes on a clause as %2", link(bringer), clause(id));
        } else if (found.rule) {
            step.rules.push_back(found.rule);
            for (const StateId child : automaton_.rule(found.rule).children)
                step.used.push_back({{}, child});
            step.caption << say("%1 gives %2", memoryRulePhrase(automaton_, found.rule), clause(id));
        } else {
            useStates(step, found.owner);
            step.caption = found.second
                               ? say("%1 and %2 give %3", clause(found.first), clause(found.second), clause(id))
                               : say("%1 gives %2", clause(found.first), clause(id));
        }
        if (conditions_.isState(found.owner) && saturation_.clausesOf(found.owner).front() == id) {
            step.produced.push_back({{}, StateId(found.owner.index())});
            step.caption = say("%1, so %2 has a memory", step.caption, condition(found.owner));
        }
        step.caption << ".";
        return step;
    }

private:
    /// With the bracket that opens its argument.
    Sentence applied(MemoryConditionId id)
    {
        return conditions_.isState(id) ? condition(id) << "(" : Sentence("(") << condition(id) << ")(";
    }

    void useStates(Step& step, MemoryConditionId id) const
    {
        for (const MemoryAtomId atom : conditions_.atoms(id)) {
            if (conditions_[atom].kind == MemoryAtom::Kind::State)
                step.used.push_back({{}, StateId(atom.index())});
        }
    }

    const MemorySaturation& saturation_;
    const MemoryAutomaton& automaton_;
    const MemoryConditions& conditions_;
    Stores stores_;
    MemoryStores memories_;
};

} // namespace

void reportSaturation(MemorySaturation& saturation, Sentence introduction, Budget& budget, Observer& observer)
{
    observer.begin(std::move(introduction),
                   {i18n("step"), i18n("found so far"), {i18n("clauses"), i18n("states with a memory")}, 1});
    ClauseWriter writer(saturation, budget);
    const auto& links = saturation.links();
    std::size_t clauseCount = 0;
    std::size_t linkCount = 0;
    std::size_t stateCount = 0;
    while ((clauseCount < saturation.clauses().size() || linkCount < links.size()) && observer.wantsSteps()) {
        budget.spend();
        const bool isLink = linkCount < links.size() && links[MemoryLinkId(linkCount)].age <= clauseCount;
        Step step = isLink ? writer.linkStep(links[MemoryLinkId(linkCount++)])
                           : writer.clauseStep(MemoryClauseId(clauseCount++));
        stateCount += step.produced.size();
        step.counters = {static_cast<double>(clauseCount + linkCount), static_cast<double>(stateCount)};
        observer.step(std::move(step));
    }
}

FiniteAutomaton memoryLanguageOf(MemorySaturation& saturation, StateId state, Budget& budget)
{
    constexpr std::size_t longestName = 40;
    ClauseWriter writer(saturation, budget);
    FiniteAutomaton language;
    const Alphabet& symbols = saturation.automaton().memoryAlphabet();
    for (const SymbolId symbol : symbols.ids())
        language.addSymbol(symbols[symbol].name, symbols[symbol].arity);

    std::map<MemoryConditionId, StateId> images;
    IdVector<StateId, MemoryConditionId> sources;
    const auto imageOf = [&](MemoryConditionId condition) {
        StateId& image = images[condition];
        if (!image) {
            const std::string name = writer.condition(condition).plainText();
            const bool isShort = name.size() <= longestName || saturation.conditions().isState(condition);
            image = addFreshState(language, isShort ? name : "C" + std::to_string(sources.size()));
            sources.push_back(condition);
        }
        return image;
    };
    language.markRootState(imageOf(MemoryConditions::of(state)));
    for (std::size_t next = 0; next < sources.size(); ++next) {
        for (const MemoryClauseId clause : saturation.clausesOf(sources[StateId(next)])) {
            budget.spend();
            if (saturation.clauses()[clause].isCovered)
                continue;
            ruleLimit.check(language.ruleCount());
            const MemoryFormId form = saturation.clauses()[clause].form;
            std::vector<StateId> children;
            for (const MemoryConditionId part : saturation.parts(form))
                children.push_back(imageOf(part));
            language.addNewRule({saturation.symbol(form), children, StateId(next)});
        }
    }
    return language;
}

} // namespace espalier
