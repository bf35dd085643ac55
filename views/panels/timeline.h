#pragma once

#include "model/studio.h"

#include <QWidget>

class QHBoxLayout;
class QLabel;
class QProgressBar;
class QPushButton;
class QSlider;

namespace espalier {

/// The controls of the playback, the step's sentence, the verdict, and what can be done next.
class Timeline : public QWidget {
    Q_OBJECT

public:
    explicit Timeline(Studio& studio, QWidget* parent = nullptr);

protected:
    void changeEvent(QEvent* event) override;

private:
    /// All that the offered buttons depend on, so that they stay put while it stays the same.
    struct Situation {
        std::shared_ptr<const Performance> performance;
        bool isPlainRun = true;
        bool hasChoices = false;
        bool isIdle = true;

        bool operator==(const Situation&) const = default;
    };

    QHBoxLayout* makeControls();
    void showStep();
    void showVerdict();
    void showOffers();
    void offerNextMoves(const std::shared_ptr<const Performance>& performance, bool hasChoices);
    void offer(const QString& name, const QString& text, const std::function<void()>& perform);

    Studio& studio_;
    QSlider* slider_;
    QLabel* position_;
    QLabel* caption_;
    QLabel* verdict_;
    QProgressBar* progress_;
    QHBoxLayout* offers_;
    Situation offered_;
    QTimer progressDelay_;
};

/// Adds a witness or a listed tree to the document and plays the run on it.
void openWitness(Studio& studio, const Tree& tree);

} // namespace espalier
