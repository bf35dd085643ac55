#pragma once

#include "views/picture/picture.h"

namespace espalier {

/// What happens between a press and its release. Points are in the picture's coordinates.
/// A release is either a `click`, if the pointer stayed put, or a `drop`.
class Gesture {
public:
    virtual ~Gesture() = default;

    virtual void move(QPointF /*point*/) {}
    virtual void drop(QPointF /*point*/, Qt::KeyboardModifiers /*modifiers*/) {}
    virtual void click() {}
    virtual void cancel() {}
    /// Adds what shows the drag under way.
    virtual void decorate(Picture& /*picture*/) const {}
};

/// A gesture that only clicks.
class ClickGesture : public Gesture {
public:
    explicit ClickGesture(std::function<void()> onClick) : onClick_(std::move(onClick)) {}
    void click() override { onClick_(); }

private:
    std::function<void()> onClick_;
};

} // namespace espalier
