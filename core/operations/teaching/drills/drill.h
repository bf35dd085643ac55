#pragma once

#include "operations/operation.h"

#include <optional>

namespace espalier::teaching {

/// What a student is asked, as lists to pick from.
struct Question {
    struct Field {
        std::string title;
        std::vector<Sentence> options;
        /// Any number of options may be picked, none included. Otherwise exactly one must be.
        bool takesMany = false;
        /// The first option is picked until the student picks another.
        bool startsPicked = false;
    };

    Sentence prompt;
    std::vector<Field> fields;
    /// What the pictures point out meanwhile.
    std::vector<Fact> marked = {};
};

/// For each field, the indices of the picked options in increasing order.
using Answer = std::vector<std::vector<std::size_t>>;

struct Feedback {
    enum class Mark : std::uint8_t {
        /// The step has been taken.
        Right,
        /// Nothing in it is known to be false, but it is not enough to go on with.
        NotYet,
        Wrong
    };

    Mark mark = Mark::Right;
    Sentence text;
    /// The answer took this one of the outcome's choices. The exercise goes on in a new drill, on the steps
    /// that the operation gives with that pick.
    std::optional<std::size_t> pick = {};
};

/// An operation that has been watched. A drill refers to it, and must not outlive it.
struct DrillMaterial {
    std::string_view operation;
    /// The block whose ids the steps use.
    const Block& block;
    /// Null unless the operation took a tree.
    const Tree* tree = nullptr;
    const Trace& trace;
    const Outcome& outcome;
    /// The rule of the last pick, if it had one.
    RuleId pickedRule = {};
    /// For a steered run, one that the program chose. Solutions keep to it where they can.
    const Trace* guide = nullptr;
};

/// Says why there is no exercise, as a clause.
class DrillRefusal : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws DrillRefusal if there are too many things to pick from.
void requireFewOptions(std::size_t count, std::string_view things);

/// "Your turn": the student supplies the steps of an algorithm, in any order that is right.
class Drill {
public:
    explicit Drill(const DrillMaterial& material);
    virtual ~Drill() = default;

    bool isFinished() const { return isFinished_; }
    /// Later fields may depend on what has been picked in earlier ones. The drill must not be finished.
    Question question(const Answer& picked = {}) const;
    Feedback submit(Answer answer);
    /// An answer that is right, to the question that `picked` has led to if that has one.
    Answer solution(const Answer& picked = {}) const;

    /// The introduction and the steps taken, for the views.
    const std::vector<Step>& steps() const { return steps_; }

protected:
    /// The answer has an entry for every field, and one pick where one is needed.
    virtual Question ask(const Answer& picked) const = 0;
    virtual Feedback judge(const Answer& answer) = 0;
    virtual Answer solve(const Answer& picked) const = 0;

    const DrillMaterial& material() const { return material_; }
    const std::vector<Step>& traced() const { return material_.trace.steps(); }
    /// Takes a step, and says so.
    Feedback take(Step step);
    /// Ends with the conclusion of the trace. If there is a prompt, the student first gives the verdict.
    void conclude(Sentence verdictPrompt = {});

private:
    DrillMaterial material_;
    std::vector<Step> steps_;
    Sentence verdictPrompt_;
    bool isFinished_ = false;
};

/// The only pick of a field, if it has one.
std::optional<std::size_t> pickIn(const Answer& answer, std::size_t field);

/// The drill for "emptiness", "determinise", "minimise" or any run. Throws DrillRefusal and BudgetExceeded.
std::unique_ptr<Drill> makeDrill(const DrillMaterial& material, Budget& budget);

} // namespace espalier::teaching
