#include "model/checks.h"

#include "operations/kinds.h"

namespace espalier {
namespace {

constexpr double limitSeconds = 20;

Checks::Results check(const Block& block, Budget& budget)
{
    const Kind& kind = *kindOf(block);
    Checks::Results results;
    budget.limitSeconds(limitSeconds);
    try {
        results.properties = kind.describe(block);
        const Acceptor accepts = block.tests.empty() || !kind.makeAcceptor ? Acceptor() : kind.makeAcceptor(block);
        for (const TestCase& test : block.tests)
            results.verdicts.push_back(!accepts                     ? Verdict::Unknown
                                       : accepts(test.tree, budget) ? Verdict::Yes
                                                                    : Verdict::No);
        if (kind.repairs)
            results.repairs = kind.repairs(block);
        if (kind.doubts)
            results.doubts = kind.doubts(block, budget);
    } catch (const BudgetExceeded& reason) {
        results.verdicts.resize(block.tests.size(), Verdict::Unknown);
        results.doubts.push_back(i18n("The checks stopped: %1.", reason.what()));
    }
    return results;
}

} // namespace

Checks::Checks(Workspace& workspace) : workspace_(workspace)
{
    connect(&workspace, &Workspace::subjectChanged, this, &Checks::restart);
}

void Checks::restart()
{
    results_ = {};
    const auto block = workspace_.subject().as<Block>();
    if (!block) {
        job_.cancel();
        emit changed();
        return;
    }
    job_.start([this, block](Budget& budget) -> Job::Delivery {
        return [this, results = check(*block, budget)] {
            results_ = results;
            emit changed();
        };
    });
    job_.waitFor(1);
    if (job_.isRunning())
        emit changed();
}

} // namespace espalier
