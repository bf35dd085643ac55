#include "operations/teaching/drills/drills.h"
#include "operations/teaching/drills/transition_table.h"

#include <algorithm>

namespace espalier::teaching {
namespace {

using Rows = std::vector<std::size_t>;

class PartitionDrill final : public Drill {
public:
    PartitionDrill(const DrillMaterial& material, Budget& budget)
        : Drill(material), automaton_(material.block), table_(automaton_, budget), blocks_(table_.rowCount(), 0)
    {
        if (table_.rowCount() == 0)
            throw DrillRefusal(i18n("no state can be reached"));
        take(firstStep());
    }

private:
    /// Two rows of one block, and what tells them apart: a context, or if that is null being final.
    struct Difference {
        std::size_t first = 0;
        std::size_t second = 0;
        const TransitionTable::Context* context = nullptr;
    };

    Step firstStep() const
    {
        Step step = showBlocks();
        step.caption << say("All reachable states start in one block");
        for (const StateId state : automaton_->states().ids())
            step.failed.push_back({{}, state});
        for (std::size_t row = 0; row < table_.rowCount(); ++row) {
            std::erase(step.failed, Fact{{}, table_.stateOf(row)});
            if (!table_.stateOf(row))
                step.caption =
                    say("%1, with the sink %2 that stands for missing rules", step.caption, table_.rowPhrase(row));
        }
        step.caption << ".";
        return step;
    }

    Rows rowsOf(std::size_t block) const
    {
        Rows rows;
        for (std::size_t row = 0; row < blocks_.size(); ++row) {
            if (blocks_[row] == block)
                rows.push_back(row);
        }
        return rows;
    }

    Sentence blockPhrase(const Rows& rows) const
    {
        return Sentence("{").list(rows, SIZE_MAX, [&](std::size_t row) { return table_.rowPhrase(row); }) << "}";
    }

    Step showBlocks() const
    {
        Step step;
        for (std::size_t block = 0; block < blockCount_; ++block) {
            Group& group = step.groups.emplace_back(Group{std::to_string(block + 1), {}});
            for (const std::size_t row : rowsOf(block)) {
                if (table_.stateOf(row))
                    group.members.push_back({{}, table_.stateOf(row)});
            }
        }
        return step;
    }

    /// What the present blocks show of one of `some` and one of `others`, if anything.
    std::optional<Difference> differenceBetween(const Rows& some, const Rows& others) const
    {
        std::optional<Difference> found;
        for (const std::size_t first : some) {
            for (const std::size_t second : others) {
                if (table_.isFinal(first) != table_.isFinal(second))
                    return Difference{first, second};
                if (const auto* context = found ? nullptr : table_.separator(first, second, blocks_))
                    found = Difference{first, second, context};
            }
        }
        return found;
    }

    std::optional<Difference> anyDifference() const
    {
        for (std::size_t block = 0; block < blockCount_; ++block) {
            const Rows rows = rowsOf(block);
            if (const auto difference = differenceBetween({rows.front()}, rows))
                return difference;
        }
        return std::nullopt;
    }

    Sentence differencePhrase(const Difference& difference) const
    {
        const auto& [first, second, context] = difference;
        if (!context)
            return say("%1 is final and %2 is not", table_.rowPhrase(table_.isFinal(first) ? first : second),
                       table_.rowPhrase(table_.isFinal(first) ? second : first));
        return say("%1 takes %2 to %3 but %4 to %5", table_.contextPhrase(*context), table_.rowPhrase(first),
                   table_.rowPhrase(context->targets[first]), table_.rowPhrase(second),
                   table_.rowPhrase(context->targets[second]));
    }

    Question ask(const Answer& /*picked*/) const override
    {
        Question question{say("Pick states to split off from one block, or none if no block can be split."), {}};
        for (std::size_t block = 0; block < blockCount_; ++block) {
            Question::Field& field =
                question.fields.emplace_back(Question::Field{i18n("Block %1", block + 1), {}, true});
            for (const std::size_t row : rowsOf(block))
                field.options.push_back(table_.rowPhrase(row));
        }
        return question;
    }

    Feedback judge(const Answer& answer) override
    {
        // Several blocks may be split at once.
        std::vector<std::pair<Rows, Rows>> splits;
        for (std::size_t block = 0; block < blockCount_; ++block) {
            const Rows rows = rowsOf(block);
            Rows leaving;
            Rows staying;
            for (std::size_t at = 0; at < rows.size(); ++at)
                (std::ranges::count(answer[block], at) > 0 ? leaving : staying).push_back(rows[at]);
            if (auto fault = faultInSplit(leaving, staying))
                return std::move(*fault);
            if (!leaving.empty() && !staying.empty())
                splits.emplace_back(std::move(leaving), std::move(staying));
        }
        if (splits.empty() && std::ranges::all_of(answer, &Rows::empty))
            return judgeEnd();
        if (splits.empty())
            return {Feedback::Mark::NotYet, say("That is a whole block. Leave some of its states behind.")};
        Feedback feedback;
        for (const auto& [leaving, staying] : splits)
            feedback = take(split(leaving, staying));
        return feedback;
    }

    std::optional<Feedback> faultInSplit(const Rows& leaving, const Rows& staying) const
    {
        for (const std::size_t first : leaving) {
            for (const std::size_t second : staying) {
                if (table_.equivalence()[first] == table_.equivalence()[second])
                    return Feedback{Feedback::Mark::Wrong,
                                    say(table_.isFinal(first) ? "%1 and %2 must stay together: both are final, and "
                                                                "every symbol takes them to the same block."
                                                              : "%1 and %2 must stay together: neither is final, and "
                                                                "every symbol takes them to the same block.",
                                        table_.rowPhrase(first), table_.rowPhrase(second))};
            }
        }
        return std::nullopt;
    }

    Step split(const Rows& leaving, const Rows& staying)
    {
        const std::optional<Difference> difference = differenceBetween(leaving, staying);
        for (const std::size_t row : leaving)
            blocks_[row] = blockCount_;
        ++blockCount_;
        Step step = showBlocks();
        const Sentence why = !difference ? say("they do differ, though it takes more than one symbol to show it")
                             : difference->context
                                 ? say("%1, which was in another block", differencePhrase(*difference))
                                 : differencePhrase(*difference);
        step.caption = say("%1 splits from %2: %3.", blockPhrase(leaving), blockPhrase(staying), why);
        if (!difference)
            return step;
        for (const std::size_t row : {difference->first, difference->second}) {
            if (difference->context)
                std::ranges::copy(table_.rulesFor(*difference->context, row), std::back_inserter(step.rules));
        }
        return step;
    }

    Feedback judgeEnd()
    {
        if (const std::optional<Difference> difference = anyDifference())
            return {Feedback::Mark::Wrong, say("Block %1 can still be split: %2.", blocks_[difference->first] + 1,
                                               differencePhrase(*difference))};
        Feedback feedback = take({say("No block can be split, so each becomes a state of the minimal automaton.")});
        conclude();
        return feedback;
    }

    Answer solve(const Answer& /*picked*/) const override
    {
        Answer answer(blockCount_);
        const std::optional<Difference> difference = anyDifference();
        if (!difference)
            return answer;
        const auto sideOf = [&](std::size_t row) -> std::size_t {
            return difference->context ? blocks_[difference->context->targets[row]] : table_.isFinal(row) ? 1 : 0;
        };
        const std::size_t block = blocks_[difference->first];
        const Rows rows = rowsOf(block);
        for (std::size_t at = 0; at < rows.size(); ++at) {
            if (sideOf(rows[at]) == sideOf(difference->second))
                answer[block].push_back(at);
        }
        return answer;
    }

    DrillAutomaton automaton_;
    TransitionTable table_;
    TransitionTable::Blocks blocks_;
    std::size_t blockCount_ = 1;
};

} // namespace

std::unique_ptr<Drill> makePartitionDrill(const DrillMaterial& material, Budget& budget)
{
    return std::make_unique<PartitionDrill>(material, budget);
}

} // namespace espalier::teaching
