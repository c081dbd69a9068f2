#pragma once

#include "core/params/report.hpp"

#include <QWidget>

class QLabel;
class QSlider;

namespace axon::views {

// Slides a number through round values. Where its range has no end, the slider goes to about twice the value.
class ParamSlider : public QWidget {
    Q_OBJECT

public:
    explicit ParamSlider(QWidget* parent);

    // Null, or a parameter that is no number, disables it.
    void setParam(const ParamState* param, const std::string& value);

signals:
    // The moves of one drag have the same `gesture`, and so have keys that follow one another.
    void moved(const std::string& value, int gesture);

private:
    void scale(const ParamState& param, double value);
    [[nodiscard]] QString textAt(int position) const;

    QSlider* slider_;
    QLabel* low_;
    QLabel* high_;
    const ParamInfo* info_ = nullptr;
    double step_ = 1;
    int gesture_ = 0;
};

} // namespace axon::views
