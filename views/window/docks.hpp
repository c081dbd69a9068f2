#pragma once

#include "views/common/panel.hpp"

#include <map>

class QDockWidget;
class QMainWindow;
class QMenu;
class QSettings;

namespace axon::views {

// Where a panel starts. Those in one place share it as tabs, with the first in front.
enum class DockPlace { Left, Right, BottomLeft, BottomRight };

// The panels' docks: their first layout, their menu, and the layout that the user left.
class Docks : public QObject {
    Q_OBJECT

public:
    explicit Docks(QMainWindow* window);

    void add(Panel* panel, DockPlace place);
    // Only lists it in the menu: it places itself.
    void list(QDockWidget& dock);
    // Back to the first layout.
    void reset();
    void save(QSettings& settings) const;
    void restore(const QSettings& settings);

    [[nodiscard]] std::vector<MenuSection> menuSections() const;

private:
    QMainWindow* window_;
    QMenu* menu_;
    QAction* reset_;
    std::map<DockPlace, QList<QDockWidget*>> docks_;
};

} // namespace axon::views
