#pragma once

#include "views/session/session.hpp"

#include <QStatusBar>

class QLabel;
class QProgressBar;

namespace axon::views {

// Where the run stands, and how large the model is.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusLine(Session& session, QWidget* parent = nullptr);

    // Shows that something is being done in the background; empty when it is over.
    void setBusy(const QString& activity);

private:
    void showSize();

    Session& session_;
    QLabel* counters_;
    QLabel* size_;
    QProgressBar* busy_;
};

} // namespace axon::views
