#pragma once

#include "model/job.h"
#include "model/playback.h"
#include "model/workspace.h"

namespace espalier {

/// Decides what the timeline shows, and computes it in the background.
///
/// By default that is the run of the subject on the open tree. A question the user asked is asked again
/// after each edit. A construction adds its product to the document and is not repeated. Steps are never
/// left on the timeline for an automaton or tree that has changed since.
class Director : public QObject {
    Q_OBJECT

public:
    Director(Workspace& workspace, Playback& playback);

    struct Order {
        std::string operation;
        /// The name of the second operand.
        std::string other = {};
        std::vector<std::string> names = {};
    };

    /// Performs an operation on the subject and plays it.
    void start(Order order);
    /// Goes back to the plain run.
    void dismiss();
    void cancel();
    /// Takes one of the choices that a steered operation offers.
    void pick(std::size_t choice);
    /// Takes the choice that a click on a rule, state or node stands for. Returns whether there was one.
    bool pickWhere(const std::function<bool(const Choice&)>& isMeant);
    /// Takes back the last pick.
    void unpick();

    /// Adds the byproduct to the document and opens it.
    void keep(const Byproduct& byproduct);

    /// Why the operation cannot start now; empty if it can.
    QString whyNot(std::string_view operation) const;

    bool isOnPlainRun() const;
    bool isBusy() const { return job_.isRunning(); }
    /// What the timeline should say while it has no performance.
    QString status() const;
    /// The name that the performance's product got in the document; empty if it was not added.
    const std::string& productName() const { return productName_; }

signals:
    void statusChanged();

private:
    enum class Entrance : std::uint8_t { Still, Playing, AfterPick };

    /// A product as text, and the document with it added, read in the background.
    struct Addition {
        std::string name;
        std::string text;
        std::shared_ptr<const ParsedDocument> before;
        /// Null if the product is too large.
        std::shared_ptr<const ParsedDocument> after;
    };

    static Addition prepareAddition(const Outcome& outcome, const std::shared_ptr<const ParsedDocument>& before,
                                    Budget& budget);
    void add(const Addition& addition, const QString& label);
    QString whyNotOrder(const Order& order) const;
    void restart();
    void compute(Entrance entrance);
    void present(const std::shared_ptr<const Performance>& performance, Entrance entrance);
    const Operation* operation() const;

    Workspace& workspace_;
    Playback& playback_;
    Job job_;
    Order order_;
    std::vector<std::size_t> picks_;
    std::uint64_t seed_ = 0;
    std::string subjectName_;
    std::shared_ptr<const Object> otherObject_;
    std::string productName_;
    bool wasAtEnd_ = false;
    QString interruption_;
};

} // namespace espalier
