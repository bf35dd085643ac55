#pragma once

#include "model/job.h"
#include "model/workspace.h"
#include "operations/operation.h"

namespace espalier {

/// What is worked out about the subject after every edit, in the background: its tests, its properties
/// and what looks like a slip. Results for an older subject are never shown.
class Checks : public QObject {
    Q_OBJECT

public:
    struct Results {
        /// For each test, whether its tree is accepted. Empty until known.
        std::vector<Verdict> verdicts;
        std::vector<Property> properties;
        std::vector<std::string> doubts;
        std::vector<Repair> repairs;
    };

    explicit Checks(Workspace& workspace);

    const Results& results() const { return results_; }
    bool isBusy() const { return job_.isRunning(); }

signals:
    void changed();

private:
    void restart();

    Workspace& workspace_;
    Job job_;
    Results results_;
};

} // namespace espalier
