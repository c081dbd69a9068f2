#pragma once

#include "views/session/panel.hpp"

class QComboBox;
class QLabel;
class QTableView;

namespace axon::views {

class LogStack;

// The latest test, a row for each pattern. It comes to the front when one starts, and runs the model's
// named tests.
class TestPanel : public Panel {
    Q_OBJECT

public:
    explicit TestPanel(Session& session);

    // For a test that was started elsewhere.
    void showSet(const std::string& name);
    // It does not come to the front while that view is in sight.
    void giveWayTo(const QWidget& other) { other_ = &other; }
    [[nodiscard]] const QTableView& table() const { return *table_; }
    // What was tested and how it went, on one line.
    [[nodiscard]] QString summary() const;

protected:
    void showFrame(const Frame& frame) override;

private:
    void noticeTest();
    void addSetBar();
    void listSets();
    void runSet();
    void hideEmptyColumns(const Model& model);

    std::shared_ptr<const Log> log_;
    LogStack* model_;
    QLabel* origin_;
    QLabel* summary_;
    QTableView* table_;
    QWidget* setBar_;
    QComboBox* sets_;
    const QWidget* other_ = nullptr;
    bool wasTesting_ = false;
};

} // namespace axon::views
