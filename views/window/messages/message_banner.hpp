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

    [[nodiscard]] QWidget* dismissButton() const { return dismiss_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Message {
        Severity severity = Severity::Warning;
        QString text;
    };

    void present(Severity severity, const QString& text);
    void withdraw(const QString& text);
    void dismiss();
    void showLatest();

    QLabel* icon_;
    QLabel* text_;
    QLabel* more_;
    QWidget* dismiss_ = nullptr;
    std::vector<Message> messages_; // since it was last dismissed
};

} // namespace axon::views
