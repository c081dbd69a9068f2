#pragma once

#include "views/session/layout/dock.hpp"
#include "views/session/layout/plan.hpp"

#include <QSet>

#include <optional>

class QMainWindow;

namespace axon::views {

// Where the panels are: one in the window's centre, and the others docked around it.
class Docks : public QObject {
    Q_OBJECT

public:
    struct Layout {
        QString centre;
        QByteArray state;     // QMainWindow's
        QStringList dormant;  // open, but of no use to the model of the time
        bool isUsers = false; // otherwise its sizes follow the plan
    };

    // The central panel goes into `centre`.
    Docks(QMainWindow& window, QBoxLayout& centre);

    Dock* add(QWidget* view, Dock::Home home);
    [[nodiscard]] const QList<Dock*>& all() const { return all_; }
    // By the view's name; null if there is none.
    [[nodiscard]] Dock* find(const QString& name) const;
    [[nodiscard]] Dock& centre() const { return *centre_; }

    // For a panel that only some models have a use for. Without one, it is neither shown nor listed.
    void setUseful(const QString& name, bool isUseful);
    [[nodiscard]] bool isUseful(const QString& name) const { return !useless_.contains(find(name)); }
    // In this layout, even if behind a tab or while another is maximised.
    [[nodiscard]] bool isOpen(const QString& name) const;
    // A panel with nothing to show stays closed in a plan, until it is asked for.
    void setIdle(const QString& name, bool isIdle);
    void setLessonOpen(bool isOpen);

    // `plan` must outlive its use.
    void arrange(const Plan& plan, const std::optional<Layout>& layout);
    // Without the guest, and with no panel maximised: it brings both about.
    Layout takeLayout();
    // One that is closed opens as the guest, which the next guest or layout closes again.
    void bringToFront(Dock& dock);
    void moveToCentre(Dock& dock);
    void toggleMaximised(Dock& dock);
    [[nodiscard]] bool isMaximised() const { return unmaximised_.has_value(); }
    // For a change that the user makes in other ways than by dragging.
    void noteUsersChange();

signals:
    void usesChanged();
    // By the user.
    void lessonToggled(bool isOpen);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Place {
        Qt::DockWidgetArea area;
        QList<Dock*> docks;
        int weight = 1;
    };

    [[nodiscard]] Layout layout() const;
    void setCentre(Dock& dock);
    void followPlan();
    void showOpenDocks();
    void toggle(Dock& dock, bool isOpen);
    void unmaximise();
    void share();
    void shareArea(Qt::DockWidgetArea area, int thickness);
    void fitLesson();

    QMainWindow& window_;
    QBoxLayout& centreLayout_;
    QList<Dock*> all_;
    QSet<Dock*> open_;
    QSet<Dock*> useless_;
    QSet<Dock*> idle_;
    const Plan* plan_ = nullptr;
    std::vector<Place> places_; // of the plan
    Dock* centre_ = nullptr;
    Dock* guest_ = nullptr;
    std::optional<Layout> unmaximised_;
    std::optional<int> lessonWidth_; // the user's, for all layouts: links must not move under the pointer
    QByteArray stateAtPress_;
    bool isUsers_ = false;
    bool isArranging_ = false;
};

} // namespace axon::views
