#include "app/cli/progress.h"

#include <iostream>
#include <unistd.h>

namespace espalier::cli {
namespace {

constexpr const char* clearLine = "\r\033[K";

} // namespace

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

ProgressBar::ProgressBar(std::size_t total) : total_(total), isShown_(total > 0 && isatty(STDERR_FILENO) != 0)
{
    show(0);
}

ProgressBar::~ProgressBar()
{
    if (isShown_)
        std::cerr << clearLine << std::flush;
}

void ProgressBar::show(std::size_t done) const
{
    constexpr std::size_t width = 30;
    if (!isShown_)
        return;
    const std::size_t filled = width * done / total_;
    std::cerr << "\r[" + std::string(filled, '#') + std::string(width - filled, '-') + "] " + std::to_string(done) +
                     " of " + std::to_string(total_)
              << std::flush;
}

} // namespace espalier::cli
