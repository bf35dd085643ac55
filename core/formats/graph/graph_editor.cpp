#include "formats/graph/graph_editor.h"

#include "formats/document/common_fields.h"
#include "formats/text/names.h"
#include "formats/text/unicode.h"

#include <algorithm>

namespace espalier {

GraphEditor::GraphEditor(std::string text, const std::shared_ptr<const GraphBlock>& block)
    : BlockEditor(std::move(text), block, block->syntax())
{
}

void GraphEditor::addState(const std::string& name)
{
    if (automaton().states().find(normalised(name)))
        throw EditError(i18n("There is already a state %1.", cited(name)));
    apply({extension(isArena() ? "alice" : "states", std::array{writeName(name)})});
}

void GraphEditor::renameState(const std::string& before, const std::string& after)
{
    const StateId state = automaton().states().find(before);
    if (before == normalised(after) || !state)
        return;
    if (automaton().states().find(normalised(after)))
        throw EditError(i18n("There is already a state %1.", cited(after)));

    std::vector<Splice> splices;
    for (const Mention& mention : graph().mentions) {
        if (mention.state != state)
            continue;
        // Quoted names need no blank between them, but bare ones do.
        const auto gap = [&](std::size_t at) { return bareNameLength(text().substr(at, 1)) > 0 || text()[at] == '"'; };
        splices.push_back({mention.span, (gap(mention.span.begin - 1) ? " " : "") + writeName(after) +
                                             (gap(mention.span.end) ? " " : "")});
    }
    const std::vector<Span> origins = statementsOf("from");
    for (std::size_t index = 0; index < origins.size(); ++index) {
        if (const Origin& origin = block().origins[index]; origin.state == before)
            splices.push_back(replaceStatement(text(), origins[index], writeOrigin({after, origin.sources})));
    }
    const std::vector<Span> positions = statementsOf("at");
    for (std::size_t index = 0; index < positions.size(); ++index) {
        const Place& old = block().placed[index];
        Place place = old;
        place.state = place.state == before ? after : place.state;
        if (place.children)
            std::ranges::replace(*place.children, before, after);
        // A position left over from an earlier state of the new name must not override this state's.
        if (old.state == after || (old.children && std::ranges::count(*old.children, after) > 0))
            splices.push_back(removeStatement(text(), positions[index]));
        else if (place != old)
            splices.push_back(
                replaceStatement(text(), positions[index], writePlacement(place, block().placements.at(old))));
    }
    apply(std::move(splices));
}

void GraphEditor::removeStates(const std::set<std::string>& names)
{
    applyKeepingStates(removalsOf([&](const Mention& mention) {
                           return mention.state && names.contains(automaton().states()[mention.state]);
                       }),
                       names);
    std::vector<Splice> splices;
    const std::vector<Span> origins = statementsOf("from");
    for (std::size_t index = 0; index < origins.size(); ++index) {
        if (names.contains(block().origins[index].state))
            splices.push_back(removeStatement(text(), origins[index]));
    }
    apply(std::move(splices));

    Placements placements = block().placements;
    std::erase_if(placements, [&](const auto& placement) {
        const Place& place = placement.first;
        const auto isRemoved = [&](const std::string& name) { return names.contains(name); };
        return isRemoved(place.state) || (place.children && std::ranges::any_of(*place.children, isRemoved));
    });
    setPlacements(placements);
}

void GraphEditor::setFlag(const std::set<std::string>& names, StateFlag flag)
{
    if (flag == StateFlag::Bob) {
        setOwner(names, "bob");
        return;
    }
    if (isArena() && !names.empty())
        setAim(flag);
    std::vector<std::string> words;
    for (const std::string& name : names) {
        if (const StateId state = automaton().states().find(name); !state || !graph().hasFlag(state, flag))
            words.push_back(writeName(name));
    }
    if (!words.empty())
        apply({extension(fieldOf(flag), words)});
}

void GraphEditor::clearFlag(const std::set<std::string>& names, StateFlag flag)
{
    if (flag == StateFlag::Bob) {
        setOwner(names, "alice");
        return;
    }
    applyKeepingStates(removalsOf([&](const Mention& mention) {
        return graph().statements[mention.statement].field == fieldOf(flag) &&
               names.contains(automaton().states()[mention.state]);
    }));
}

void GraphEditor::setOtherwise(const std::optional<std::string>& state)
{
    const std::vector<Span> statements = statementsOf("otherwise");
    if (!state) {
        if (!statements.empty())
            applyKeepingStates({removeStatement(text(), statements[0])});
        return;
    }
    const std::string line = "otherwise: " + writeName(*state);
    applyKeepingStates({statements.empty() ? insertion("otherwise", std::array{line})
                                           : replaceStatement(text(), statements[0], line)});
}

void GraphEditor::addRules(std::span<const NamedRule> rules)
{
    if (isArena()) {
        addMoves(rules);
        return;
    }
    declareSymbols(rules);
    std::set<NamedRule> added;
    std::vector<std::string> lines;
    for (const NamedRule& rule : rules) {
        if (!findRule(automaton(), rule) && added.insert(rule).second)
            lines.push_back(graph().ruleText(rule));
    }
    if (!lines.empty())
        apply({insertion("", lines)});
}

void GraphEditor::changeRules(std::span<const RuleChange> changes)
{
    if (isArena()) {
        changeMoves(changes);
        return;
    }
    std::set<Symbol> replacedSymbols;
    std::vector<NamedRule> newRules;
    for (const RuleChange& change : changes) {
        newRules.insert(newRules.end(), change.after.begin(), change.after.end());
        if (const auto symbol = graph().symbolRead(change.before); symbol && !change.after.empty())
            replacedSymbols.insert(*symbol);
    }
    declareSymbols(newRules);

    std::map<RuleId, const RuleChange*> changeOf;
    for (const RuleChange& change : changes) {
        if (const RuleId rule = findRule(automaton(), change.before))
            changeOf[rule] = &change;
    }
    std::set<NamedRule> written;
    std::vector<Splice> splices;
    for (std::size_t index = 0; index < graph().statements.size(); ++index) {
        const auto change = changeOf.find(graph().statementRules[index]);
        if (change == changeOf.end())
            continue;
        const Span span = graph().statements[index].span;
        const std::string_view lead = Span{lineStart(text(), span.begin), span.begin}.of(text());
        std::string lines;
        for (const NamedRule& rule : change->second->after) {
            const RuleId existing = findRule(automaton(), rule);
            if ((existing && !changeOf.contains(existing)) || !written.insert(rule).second)
                continue;
            if (!lines.empty())
                lines.append("\n").append(isBlank(lead) ? lead : "  ");
            lines += graph().ruleText(rule);
        }
        splices.push_back(lines.empty() ? removeStatement(text(), span) : replaceStatement(text(), span, lines));
    }
    applyKeepingStates(std::move(splices));
    // Other labels may have wildcards, which read symbols that no rule names.
    if (graph().hasRankedRules())
        dropUnusedSymbols(std::move(replacedSymbols));
}

void GraphEditor::removeRules(std::span<const NamedRule> rules)
{
    std::vector<RuleChange> changes;
    for (const NamedRule& rule : rules)
        changes.push_back({rule, {}});
    changeRules(changes);
}

void GraphEditor::declareSymbols(std::span<const NamedRule> rules)
{
    if (!graph().declaresAlphabet)
        return;
    std::set<std::string> words;
    for (const NamedRule& rule : rules) {
        if (const auto symbol = graph().symbolRead(rule);
            symbol && !graph().alphabet().find(symbol->name, symbol->arity))
            words.insert(writeSymbol(*symbol));
    }
    if (!words.empty())
        apply({extension("alphabet", std::vector(words.begin(), words.end()))});
}

void GraphEditor::dropUnusedSymbols(std::set<Symbol> candidates)
{
    for (const RuleId rule : automaton().ruleIds()) {
        if (candidates.empty())
            return;
        if (const auto symbol = graph().symbolRead(namedRule(automaton(), rule)))
            candidates.erase(*symbol);
    }
    apply(removalsOf([&](const Mention& mention) {
        return mention.symbol && candidates.contains(graph().alphabet()[mention.symbol]);
    }));
}

std::vector<Splice> GraphEditor::removalsOf(const std::function<bool(const Mention&)>& doomed) const
{
    std::vector<Splice> splices;
    const std::vector<Mention>& mentions = graph().mentions;
    for (auto first = mentions.begin(); first != mentions.end();) {
        const auto last = std::find_if(first, mentions.end(),
                                       [&](const Mention& mention) { return mention.statement != first->statement; });
        if (std::any_of(first, last, doomed)) {
            const Statement& statement = graph().statements[first->statement];
            std::vector<Span> kept;
            for (auto mention = first; mention != last; ++mention) {
                if (!doomed(*mention))
                    kept.push_back(mention->span);
            }
            const std::string rest = remainder(statement, kept);
            splices.push_back(rest.empty() ? removeStatement(text(), statement.span)
                                           : replaceStatement(text(), statement.span, rest));
        }
        first = last;
    }
    return splices;
}

std::string GraphEditor::remainder(const Statement& statement, std::span<const Span> kept) const
{
    std::string rest;
    if (!statement.field.empty()) {
        for (const Span span : kept)
            rest.append(" ").append(span.of(text()));
        // An aim says something even when it lists no position.
        const bool isAim = statement.field == fieldOf(StateFlag::Reach) || statement.field == fieldOf(StateFlag::Safe);
        return rest.empty() && !isAim ? rest : std::string(statement.field) + ":" + rest;
    }
    if (!isArena() || kept.size() < 2 || kept[0].begin != statement.span.begin)
        return rest;
    for (std::size_t index = 0; index < kept.size(); ++index)
        rest.append(index == 0 ? "" : index == 1 ? " -> " : " | ").append(kept[index].of(text()));
    return rest;
}

void GraphEditor::applyKeepingStates(std::vector<Splice> splices, const std::set<std::string>& except)
{
    const NameTable<StateId> before = automaton().states();
    apply(std::move(splices));
    std::vector<std::string> lost;
    for (const StateId state : before.ids()) {
        if (!automaton().states().find(before[state]) && !except.contains(before[state]))
            lost.push_back(writeName(before[state]));
    }
    if (!lost.empty())
        apply({extension("states", lost)});
}

} // namespace espalier
