#include "operations/operation.h"

namespace espalier {

std::string_view verdictWord(Verdict verdict)
{
    switch (verdict) {
    case Verdict::Yes:
        return translatable("yes");
    case Verdict::No:
        return translatable("no");
    case Verdict::Unknown:
        return translatable("unknown");
    case Verdict::None:
        break;
    }
    return {};
}

Outcome perform(const Operation& operation, const Request& request)
{
    Outcome stopped;
    stopped.verdict = Verdict::Unknown;
    stopped.wasStopped = true;
    try {
        request.budget.check();
        return operation.perform(request);
    } catch (const BudgetExceeded& reason) {
        stopped.summary << reason.what();
    } catch (const std::bad_alloc&) {
        stopped.summary << say("memory ran out");
    }
    return stopped;
}

} // namespace espalier
