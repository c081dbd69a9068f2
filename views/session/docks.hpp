#pragma once

#include "views/session/panel.hpp"
#include "views/session/temporary_dock.hpp"

#include <QVariantMap>

#include <map>

class QDockWidget;
class QMainWindow;
class QMenu;
class QSettings;

namespace axon::views {

// Where a panel starts. Panels in one place are tabs, with the first in front.
//   Lesson, Controls: on the left. With no lesson, the controls are a tab on the right.
//   Mechanism: the last tabs on the right.
//   Records: tabs at the bottom right, or at the bottom left beside a lesson.
//   Wide: half of the window, for the models that use it.
enum class DockPlace { Lesson, Controls, Left, Right, Mechanism, BottomLeft, BottomRight, Records, Wide };

// The panels' docks: their first layout, their menu, and the layout that the user left.
class Docks : public QObject {
    Q_OBJECT

public:
    explicit Docks(QMainWindow* window);

    void add(Panel* panel, DockPlace place);
    // For a dock that places itself: only lists it in the menu.
    void list(QDockWidget& dock);
    [[nodiscard]] const QList<QDockWidget*>& all() const { return all_; }
    // Back to the first layout.
    void reset();
    // Changes between the layouts with and without the wide panels. Each stays as the user left it.
    void setWide(bool isWide);
    void raiseWide();
    // For a panel that only some models have a use for. Without one, it is neither shown nor listed.
    void setUseful(const Panel& panel, bool isUseful);
    // Changes between the layouts with and without the lesson, which the user can close and open if it is
    // offered.
    void offerLesson(bool isOffered, bool isOpen);
    // By the panel's name. One that would float over the network takes a place among the side panels instead.
    void bringUp(const QString& name);
    void save(QSettings& settings);
    void restore(const QSettings& settings);

    [[nodiscard]] std::vector<MenuSection> menuSections() const;

signals:
    // By the user.
    void lessonToggled(bool isOpen);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    // One of the four layouts.
    struct Mode {
        bool isWide = false;
        bool hasLesson = false;

        [[nodiscard]] QString key() const;
        bool operator==(const Mode&) const = default;
    };
    using Places = std::map<DockPlace, QList<QDockWidget*>>;

    [[nodiscard]] Places places() const;
    void share(const Places& places);
    void followUses();
    void change(Mode mode);
    void toggleLesson(bool isOpen);
    void fitLesson();

    QMainWindow* window_;
    QMenu* menu_;
    QAction* reset_;
    Places docks_;
    QList<QDockWidget*> all_; // with those that place themselves
    std::map<QDockWidget*, bool> isUseful_;
    Mode mode_;
    bool offersLesson_ = false;
    QVariantMap layouts_; // as the user left them, by the mode's key
    TemporaryDock temporary_{*window_};
};

} // namespace axon::views
