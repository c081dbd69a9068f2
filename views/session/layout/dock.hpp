#pragma once

#include <QDockWidget>

class QBoxLayout;
class QToolButton;

namespace axon::views {

// A view with its title bar.
class Dock : public QDockWidget {
    Q_OBJECT

public:
    // Where it opens in a layout that does not name it: with the lesson, beside the centre, or below it.
    enum class Home { Left, Side, Below };

    // It takes its name and title from the view.
    Dock(QWidget* view, Home home, QWidget* window);

    [[nodiscard]] QString name() const { return widget()->objectName(); }
    [[nodiscard]] Home home() const { return home_; }
    void addButton(QToolButton* button);
    // In the centre it can be neither moved nor closed.
    void setCentral(bool isCentral);
    void showMaximised(bool isMaximised);

signals:
    void maximiseToggled();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    Home home_;
    QBoxLayout* bar_;
    QToolButton* maximise_;
    QToolButton* close_;
};

} // namespace axon::views
