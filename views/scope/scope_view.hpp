#pragma once

#include "views/plots/plot_widget.hpp"

namespace axon::views {

// A plot over cycles, with the time cursor on it.
class ScopeView : public PlotWidget {
    Q_OBJECT

public:
    explicit ScopeView(QWidget* parent);

    void showCursor(std::optional<double> cycle);

signals:
    // By a click or a drag.
    void momentChosen(qint64 elapsedCycles);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    void choose(const QMouseEvent& event);

    std::optional<double> cursor_;
};

} // namespace axon::views
