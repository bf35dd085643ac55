#pragma once

#include "engine/base/budget.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace espalier::cli {

/// While it lives, shows the time and work spent on standard error, if that is a terminal.
class Progress {
public:
    explicit Progress(const Budget& budget);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

private:
    void show(const Budget& budget);

    std::mutex mutex_;
    std::condition_variable wake_;
    bool isDone_ = false;
    std::thread thread_;
};

/// Shows how many of some items are done on standard error, if that is a terminal, and clears the line at the end.
class ProgressBar {
public:
    explicit ProgressBar(std::size_t total);
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    void show(std::size_t done) const;

private:
    std::size_t total_;
    bool isShown_;
};

} // namespace espalier::cli
