#pragma once

#include <QLabel>

namespace axon::views {

// One quiet line of plain text that gives way when room is short.
class Caption : public QLabel {
public:
    explicit Caption(QWidget* parent = nullptr);

    // For a remark that a tooltip repeats: it gives way by whole clauses, down to none, and not by letters.
    void giveWayByClauses() { byClauses_ = true; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    bool byClauses_ = false;
};

} // namespace axon::views
