#pragma once

#include "model/performance.h"

#include <QObject>
#include <QTimer>
#include <QVariantAnimation>

namespace espalier {

/// The one timeline: a position in the steps of a performance, and the animation between steps.
class Playback : public QObject {
    Q_OBJECT

public:
    Playback();

    /// Null empties the timeline.
    void load(std::shared_ptr<const Performance> performance, std::size_t step = 0);
    const std::shared_ptr<const Performance>& performance() const { return performance_; }

    std::size_t step() const { return step_; }
    /// What to draw, or null. While stepping back this is the step being taken back, with a falling phase.
    const Moment* moment() const { return moment_ ? &*moment_ : nullptr; }

    void goTo(std::size_t step);
    void stepForward();
    void stepBack();
    /// Goes to the step that produced a matching fact, if there is one.
    void goToFact(Fact pattern);

    /// From the last step, playing starts again.
    void play();
    void pause();
    bool isPlaying() const { return isPlaying_; }
    /// 1 is the normal speed.
    void setSpeed(double speed) { speed_ = speed; }

signals:
    void loaded();
    void stepChanged();
    /// The moment or its phase changed, so pictures are out of date.
    void momentChanged();
    void playingChanged(bool isPlaying);

private:
    void animate(std::size_t target, std::size_t shown, double fromPhase);
    void settle();

    std::shared_ptr<const Performance> performance_;
    std::size_t step_ = 0;
    std::optional<Moment> moment_;
    QVariantAnimation animation_;
    QTimer rest_;
    bool isPlaying_ = false;
    double speed_ = 1;
};

} // namespace espalier
