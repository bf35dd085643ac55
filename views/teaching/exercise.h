#pragma once

#include "model/job.h"
#include "model/performance.h"
#include "operations/teaching/drills/drill.h"

namespace espalier {

/// A student's way through "Your turn": it performs the operation in the background, keeps the drill and the
/// score, and makes performances of what has been done so far.
class Exercise : public QObject {
    Q_OBJECT

public:
    /// `tree` is null unless the operation takes one.
    Exercise(const Operation& operation, DocumentEntry subject, std::shared_ptr<const Tree> tree);

    /// Starts from the beginning.
    void start();
    void submit(const teaching::Answer& answer);
    /// Takes the step for the student.
    void reveal(const teaching::Answer& picked);

    bool isBusy() const { return job_.isRunning(); }
    /// Null until it is `prepared`.
    const teaching::Drill* drill() const { return prepared_.drill.get(); }
    /// All the steps that the program would take.
    const std::shared_ptr<const Performance>& performance() const { return prepared_.performance; }
    /// The steps taken, and unless the drill is finished one that marks `facts`, and more that must not be shown.
    std::shared_ptr<const Performance> transcript(const std::vector<Fact>& facts) const;

    struct Score {
        int right = 0;
        int wrong = 0;
        int shown = 0;
    };
    const Score& score() const { return score_; }

signals:
    /// There is a new performance and a new drill.
    void prepared();
    /// If a step was taken, `step` is its index in the transcript; else 0.
    void judged(const espalier::teaching::Feedback& feedback, std::size_t step, bool wasShown);
    void refused(const QString& reason);

private:
    struct Prepared {
        std::shared_ptr<const Performance> performance;
        /// The program's own run, if the student's is steered.
        std::shared_ptr<const Performance> guide;
        /// It refers to the two above.
        std::shared_ptr<teaching::Drill> drill;
    };

    static Prepared prepare(const Performance& request, std::shared_ptr<const Performance> guide, RuleId pickedRule,
                            Budget& budget);
    void compute(const Performance& request, RuleId pickedRule, const std::function<void()>& then);
    void take(const teaching::Answer& answer, bool isShown);

    Performance request_;
    Prepared prepared_;
    Score score_;
    Job job_;
};

/// Why there is no exercise on this operation for the object, as a sentence; empty if one can be tried.
QString whyNoExercise(const Object* subject, std::string_view operation);

} // namespace espalier
