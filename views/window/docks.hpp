#pragma once

#include "views/common/panel.hpp"

#include <map>

class QDockWidget;
class QMainWindow;
class QMenu;
class QSettings;

namespace axon::views {

// Where a panel starts. Those in one place share it as tabs, with the first in front.
// A wide one is there only for some models, and then has half the window.
enum class DockPlace { Left, Right, BottomLeft, BottomRight, Wide };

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
    // Changes between the layouts with and without the wide panels. Each stays as the user left it.
    void setWide(bool isWide);
    void raiseWide();
    // For a panel that only some models have a use for. Without one, it is neither shown nor listed.
    void setUseful(const Panel& panel, bool isUseful);
    void save(QSettings& settings) const;
    void restore(const QSettings& settings);

    [[nodiscard]] std::vector<MenuSection> menuSections() const;

private:
    using Places = std::map<DockPlace, QList<QDockWidget*>>;

    [[nodiscard]] Places places() const;
    void share(const Places& places);
    void followUses();

    QMainWindow* window_;
    QMenu* menu_;
    QAction* reset_;
    Places docks_;
    std::map<QDockWidget*, bool> isUseful_;
    bool isWide_ = false;
    QByteArray otherLayout_; // the one that is not in use; empty if it never was
};

} // namespace axon::views
