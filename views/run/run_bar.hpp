#pragma once

#include "views/session/panel.hpp"

#include <QToolBar>

class QLineEdit;
class QSpinBox;

namespace axon::views {

class SpeedControl;

// Init, Train, Stop, Test, Run Until, the steps, the speed and the seed, with their keys.
class RunBar : public QToolBar {
    Q_OBJECT

public:
    explicit RunBar(Session& session, QWidget* parent = nullptr);

    [[nodiscard]] std::vector<MenuSection> menuSections() const;
    [[nodiscard]] SpeedControl& speed() const { return *speed_; }
    // Puts more buttons after Cycle to Run.
    void addSteps(const QList<QAction*>& steps);

signals:
    void stepCountChanged(int count);

private:
    // The action does nothing while no model is open.
    QAction* makeAction(const QString& name, const QString& text, const QKeySequence& key, const QString& help,
                        const std::function<void()>& act);
    void addCommands();
    void addUntil();
    void addGrainSteps();
    void addStepCount();
    void addSpeed();
    void addSeed();
    void addCaption(const QString& text);
    void fitToModel();
    void showState();
    void init();
    void trainOrPause();
    // For a command that no stop condition is to cut short.
    Runner& plainRunner();

    Session& session_;
    SpeedControl* speed_;
    QLineEdit* seed_;
    QSpinBox* stepCount_;
    QAction* train_ = nullptr;
    QAction* test_ = nullptr;
    QAction* afterSteps_ = nullptr;
    QList<QAction*> commands_;
    QList<QAction*> untilActions_;
    QList<QAction*> steps_;
    QList<QAction*> speedShifts_;
};

} // namespace axon::views
