#pragma once

#include <QWidget>

namespace axon::views {

// An outline that lies over other widgets, to show where the keys act. It lets the mouse through.
class Ring : public QWidget {
public:
    static constexpr int thickness = 2;

    Ring(const QString& name, QWidget* parent);

    // In the parent's coordinates.
    void surround(const QRect& area);

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace axon::views
