#pragma once

#include "views/session/panel.hpp"

#include <array>

class QComboBox;
class QListWidget;
class QStackedWidget;
class QTabWidget;
class QTableView;

namespace axon {
struct CycleLog;
}

namespace axon::views {

class LogStack;
class PlotWidget;
class RunArchive;

// The logs by cycle, trial, epoch and run, as a plot of any columns or as a table.
class LogsPanel : public Panel {
    Q_OBJECT

public:
    explicit LogsPanel(Session& session);
    [[nodiscard]] QAbstractItemModel* numbers() const override;

protected:
    void showFrame(const Frame& frame) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitSide();
    enum Level { ByCycle, ByTrial, ByEpoch, ByRun };
    struct Choice {
        QString x;
        QStringList ticked;
        QStringList usual = ticked; // for a model that has an error to plot
        bool isUsers = false;
    };

    QLayout* makeControls();
    void setUpTable();
    void followChoices();
    [[nodiscard]] Level level() const;
    void rebuild();
    void noticeFrame();
    void watchCycles(bool wanted);
    void stackLogs();
    void listColumns();
    void tickUsualColumns();
    void draw();
    void showCursor(const Frame& frame);
    void moveCursor(double time);

    RunArchive& archive_;
    LogStack* stack_;
    QComboBox* level_;
    QComboBox* x_;
    QListWidget* columns_;
    QStackedWidget* pages_;
    PlotWidget* plot_;
    QTableView* table_;
    QTabWidget* side_;
    std::array<Choice, 4> choices_{Choice{"Time", {"Unit.Vm", "Unit.Act"}}, Choice{"TrialOfRun", {"CosDiff"}},
                                   Choice{"Epoch", {"PctErr"}}, Choice{"Number", {"FirstZero", "Epochs"}}};
    QStringList listed_;
    std::shared_ptr<const CycleLog> cycles_;
    std::optional<uint64_t> shownRevision_;
    bool sawFrame_ = false;
};

} // namespace axon::views
