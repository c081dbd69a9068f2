#pragma once

#include "views/session/panel.hpp"

class QBoxLayout;
class QLabel;
class QSlider;

namespace axon::views {

class Caption;

// The slider under the network, which moves the time cursor and says what moment is shown.
class HistoryBar : public Panel {
    Q_OBJECT

public:
    explicit HistoryBar(Session& session);

    [[nodiscard]] std::vector<MenuSection> menuSections() const override;

protected:
    void showFrame(const Frame& frame) override;

private:
    QAction* addButton(const char* name, const QString& text, const QString& label, Qt::Key key);
    void addStep(const char* name, const QString& text, int cyclesBack, Qt::Key key);
    void slideTo(int position);

    QBoxLayout* row_;
    QSlider* slider_; // cycles from the present, so at most 0
    QLabel* moment_;
    Caption* reach_;
    QAction* present_ = nullptr;
};

} // namespace axon::views
