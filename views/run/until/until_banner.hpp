#pragma once

#include <QWidget>

namespace axon::views {

class Session;

// A line that says what the run waits for, or why it stopped, and offers the next occurrence.
class UntilBanner : public QWidget {
public:
    UntilBanner(Session& session, QWidget* parent);

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace axon::views
