#pragma once

#include "views/session/panel.hpp"

class QListWidget;

namespace axon::views {

// All that the session has reported, oldest first.
class MessagesPanel : public Panel {
    Q_OBJECT

public:
    explicit MessagesPanel(Session& session);

protected:
    void showFrame(const Frame& /*frame*/) override {}

private:
    void add(Severity severity, const QString& text);
    void copySelected() const;

    QListWidget* list_;
};

} // namespace axon::views
