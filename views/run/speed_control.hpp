#pragma once

#include "views/session/session.hpp"

#include <QWidget>

class QLabel;
class QSlider;

namespace axon::views {

// How fast the simulation may run, from slow motion to flat out. Each model starts at its own speed.
class SpeedControl : public QWidget {
    Q_OBJECT

public:
    explicit SpeedControl(Session& session, QWidget* parent = nullptr);

    // 0 is flat out.
    void setSpeed(double cyclesPerSecond);
    [[nodiscard]] double speed() const { return speed_; }
    // To a neighbouring stop of the slider; positive is faster.
    void shift(int stops);
    [[nodiscard]] QSize sizeHint() const override;

private:
    Session& session_;
    QSlider* slider_;
    QLabel* label_;
    double speed_ = 0;
};

} // namespace axon::views
