#include "model/playback.h"

namespace espalier {
namespace {

constexpr double glideMilliseconds = 480;
constexpr double restMilliseconds = 620;

} // namespace

Playback::Playback()
{
    rest_.setSingleShot(true);
    animation_.setEasingCurve(QEasingCurve::InOutSine);
    connect(&rest_, &QTimer::timeout, this, &Playback::stepForward);
    connect(&animation_, &QVariantAnimation::finished, this, &Playback::settle);
    connect(&animation_, &QVariantAnimation::valueChanged, this, [this](const QVariant& phase) {
        if (moment_ && animation_.state() == QAbstractAnimation::Running) {
            moment_->phase = phase.toDouble();
            emit momentChanged();
        }
    });
}

void Playback::load(std::shared_ptr<const Performance> performance, std::size_t step)
{
    if (!performance && !performance_)
        return;
    pause();
    animation_.stop();
    performance_ = std::move(performance);
    step_ = performance_ ? std::min(step, performance_->lastStep()) : 0;
    moment_.reset();
    if (performance_)
        moment_.emplace(performance_, step_);
    emit loaded();
    emit stepChanged();
    emit momentChanged();
}

void Playback::goTo(std::size_t step)
{
    if (!performance_)
        return;
    pause();
    animation_.stop();
    step_ = std::min(step, performance_->lastStep());
    settle();
    emit stepChanged();
}

void Playback::stepForward()
{
    if (performance_ && step_ < performance_->lastStep())
        animate(step_ + 1, step_ + 1, 0);
}

void Playback::stepBack()
{
    pause();
    if (step_ > 0)
        animate(step_ - 1, step_, 1);
}

void Playback::goToFact(Fact pattern)
{
    if (const std::size_t step = performance_ ? performance_->trace.stepProducing(pattern) : 0; step > 0)
        goTo(step);
}

void Playback::play()
{
    if (!performance_ || performance_->lastStep() == 0 || isPlaying_)
        return;
    if (step_ == performance_->lastStep())
        goTo(0);
    isPlaying_ = true;
    emit playingChanged(true);
    stepForward();
}

void Playback::pause()
{
    rest_.stop();
    if (std::exchange(isPlaying_, false))
        emit playingChanged(false);
}

void Playback::animate(std::size_t target, std::size_t shown, double fromPhase)
{
    rest_.stop();
    animation_.stop();
    step_ = target;
    moment_.emplace(performance_, shown);
    moment_->phase = fromPhase;
    animation_.setStartValue(fromPhase);
    animation_.setEndValue(1 - fromPhase);
    animation_.setDuration(static_cast<int>(glideMilliseconds / speed_));
    animation_.start();
    emit stepChanged();
    emit momentChanged();
}

void Playback::settle()
{
    if (!moment_ || moment_->index != step_)
        moment_.emplace(performance_, step_);
    moment_->phase = 1;
    emit momentChanged();
    if (step_ == performance_->lastStep())
        pause();
    else if (isPlaying_)
        rest_.start(static_cast<int>(restMilliseconds / speed_));
}

} // namespace espalier
