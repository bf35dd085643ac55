#pragma once

#include "engine/branching/emptiness/push_plans.h"

#include <deque>
#include <optional>

namespace espalier::branching {

/// Searches backwards from F(initial, final*) for a proof, by the first move of a run. It works in rounds and
/// keeps what it has proved. Within a round it drops a goal that implies one that it has entered and not
/// proved; for at-least automata Dickson's lemma then ends the round. No constraint may be a regular expression.
class GoalSearch {
public:
    /// What becomes of a goal that counts more than the bound allows.
    enum class Excess : std::uint8_t {
        /// If it counts more leaves than the bound, it is put off. All that is proved is true.
        PutOff,
        /// A count above the bound becomes "at least the bound". All that is true is proved, and perhaps more.
        Blur
    };
    enum class Ending : std::uint8_t {
        Proved,
        /// The round proved nothing and put nothing off, so none of its goals holds.
        Closed,
        /// It proved nothing but put goals off.
        Bounded,
        /// It proved something, though not the start goal.
        Progress,
        /// The work ran out.
        Tired
    };

    GoalSearch(const Automaton& automaton, Excess excess, Budget& budget);

    /// One round, which stops early if `work()` reaches `until`.
    Ending round(std::size_t bound, std::uint64_t until);

    std::uint64_t work() const { return work_; }
    const Proofs& proofs() const { return proofs_; }
    /// The proof of the start goal, once there is one.
    ProofId result() const { return result_; }
    /// The goals that the last round entered, in order.
    const std::vector<const Goal*>& entered() const { return entered_; }

private:
    struct Status {
        ProofId proof;
        /// The last round in which it was entered or dropped.
        std::uint32_t round = 0;
    };
    using Known = std::map<Goal, Status>::value_type;

    /// A goal that is being tried, and how far that has got with its current rule.
    struct Attempt {
        Known* known = nullptr;
        std::size_t ruleIndex = 0;
        States share = {};
        /// The rest is for a push.
        std::optional<States> leaves = {};
        std::size_t leafIndex = 0;
        std::vector<LeafOption> options = {};
        std::optional<std::vector<PushPlan>> plans = {};
        std::size_t planIndex = 0;
        std::vector<Premise> free = {};
    };
    /// A proof, or none. Nothing if the goal has become the topmost attempt, after which it is asked again.
    using Answer = std::optional<ProofId>;

    Answer ask(StateId state, const States& counted, const States& starred);
    bool isRefused(const Goal& goal);
    /// Each gives none if the rule does not prove the attempt's goal.
    Answer tryRule(Attempt& attempt, RuleId id);
    Answer tryBranch(Attempt& attempt, RuleId id);
    Answer tryPush(Attempt& attempt, RuleId id);
    bool findLeafOptions(Attempt& attempt, const Counts& constraint);
    ProofId prove(Proof proof);
    void spend(std::uint64_t work, std::uint64_t memory = 0);

    const Automaton& automaton_;
    Excess excess_;
    Budget& budget_;
    Outlook outlook_;
    std::map<Goal, Status> goals_;
    Proofs proofs_;
    IdVector<StateId, CountsList> provedAt_;
    IdVector<StateId, CountsList> enteredAt_;
    std::vector<const Goal*> entered_;
    std::vector<const Status*> enteredStatus_;
    /// A deque, as attempts are added while an earlier one is referred to.
    std::deque<Attempt> attempts_;
    ProofId result_;
    std::size_t bound_ = 0;
    std::uint32_t round_ = 0;
    bool hasPutOff_ = false;
    std::uint64_t work_ = 0;
    std::uint64_t memory_ = 0;
};

} // namespace espalier::branching
