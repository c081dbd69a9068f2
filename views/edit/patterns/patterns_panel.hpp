#pragma once

#include "views/edit/patterns/pattern_table.hpp"
#include "views/session/panel.hpp"

class QLabel;
class QLineEdit;
class QMenu;
class QStackedLayout;

namespace axon::views {

class Caption;

// The pattern table, to look at, to change and to test row by row.
class PatternsPanel : public Panel {
    Q_OBJECT

public:
    explicit PatternsPanel(Session& session);

    [[nodiscard]] std::vector<MenuSection> menuSections() const override;
    [[nodiscard]] QAbstractItemModel* numbers() const override;

protected:
    void showFrame(const Frame& frame) override;

private:
    void makeActions();
    void layOut();
    QWidget* makeTaskPage();
    void offerMenu(QPoint place);
    void followDocument();
    void followTests();
    void enableActions();
    int rowShownBy(const Frame& frame);
    int rowInOrder(const Frame& frame);
    void testRow(int row);
    [[nodiscard]] bool isReadOnly() const;

    bool editTable(const QString& label, const std::function<void(Table&)>& change);
    std::optional<double> brushValue();
    void paintUnits(const PatternTable::Stroke& stroke);
    void addRow();
    void duplicateChosen();
    void removeChosen();
    void paste();
    void askForRandomRows();

    PatternRows* rows_;
    PatternTable* table_;
    QLineEdit* brush_;
    Caption* summary_;
    QLabel* task_;
    QStackedLayout* pages_; // the table, or what stands in for it while a task makes the trials
    QAction* add_ = nullptr;
    QAction* duplicate_ = nullptr;
    QAction* rename_ = nullptr;
    QAction* remove_ = nullptr;
    QAction* generate_ = nullptr;
    QAction* test_ = nullptr;
    QAction* import_ = nullptr;
    QAction* paste_ = nullptr;
    QMenu* testSets_ = nullptr;
    std::vector<LayerSpec> layers_; // those that the grids were made for
    std::shared_ptr<const Log> testLog_;
    std::shared_ptr<const ParamReport> testedParams_;
    std::vector<int> order_;
    std::tuple<uint64_t, int, int> orderKey_; // the run's seed, the epoch and the number of rows
};

} // namespace axon::views
