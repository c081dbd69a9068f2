#pragma once

#include <QAction>
#include <QFont>

#include <functional>
#include <vector>

class QMainWindow;
class QSettings;
class QToolBar;

namespace axon::views {

// Presentation mode: while it is checked, text and lines are larger in the whole application.
class Presentation : public QAction {
    Q_OBJECT

public:
    explicit Presentation(QMainWindow& window);
    ~Presentation() override;

    void save(QSettings& settings) const;
    void restore(const QSettings& settings);

private:
    void enlarge();
    void enlargeOwnFont(QWidget& widget);
    void enlargeOwnSizes(QWidget& widget);
    void makeRoomIn(QToolBar& bar);
    void goBack();

    QMainWindow& window_;
    QFont usualFont_;
    std::vector<std::function<void()>> undoSteps_;
    std::function<void()> restoreLayout_;
};

} // namespace axon::views
