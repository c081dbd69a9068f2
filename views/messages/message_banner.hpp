#pragma once

#include "views/session/session.hpp"

#include <QWidget>

class QLabel;

namespace axon::views {

// The latest error or warning, in plain sight until it is dismissed or another model opens. It blocks nothing.
class MessageBanner : public QWidget {
    Q_OBJECT

public:
    explicit MessageBanner(Session& session, QWidget* parent = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void present(Severity severity, const QString& text);
    void dismiss();

    QLabel* icon_;
    QLabel* text_;
    QLabel* more_;
    Severity severity_ = Severity::Note;
    int count_ = 0;
};

} // namespace axon::views
