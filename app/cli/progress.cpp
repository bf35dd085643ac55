#include "app/cli/progress.h"

#include <iostream>
#include <unistd.h>

namespace espalier::cli {

Progress::Progress(const Budget& budget)
{
    if (isatty(STDERR_FILENO) != 0)
        thread_ = std::thread([this, &budget] { show(budget); });
}

Progress::~Progress()
{
    if (!thread_.joinable())
        return;
    {
        const std::scoped_lock lock(mutex_);
        isDone_ = true;
    }
    wake_.notify_one();
    thread_.join();
}

void Progress::show(const Budget& budget)
{
    constexpr const char* clearLine = "\r\033[K";
    std::unique_lock lock(mutex_);
    bool hasShown = false;
    for (int seconds = 1; !wake_.wait_for(lock, std::chrono::seconds(1), [&] { return isDone_; }); ++seconds) {
        // No work yet means waiting for input, perhaps from the same terminal.
        if (budget.spent() == 0)
            continue;
        std::cerr << clearLine << "working: " << seconds << " s, " << budget.spent() << " steps" << std::flush;
        hasShown = true;
    }
    if (hasShown)
        std::cerr << clearLine << std::flush;
}

} // namespace espalier::cli
