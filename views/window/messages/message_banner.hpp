#pragma once

#include "views/base/banner.hpp"
#include "views/session/session.hpp"

namespace axon::views {

// The latest error or warning, in plain sight until it is dismissed or another model opens.
class MessageBanner : public Banner {
    Q_OBJECT

public:
    explicit MessageBanner(Session& session, QWidget* parent = nullptr);

protected:
    [[nodiscard]] QColor tint() const override;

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
    QLabel* more_;
    std::vector<Message> messages_; // since it was last dismissed
};

} // namespace axon::views
