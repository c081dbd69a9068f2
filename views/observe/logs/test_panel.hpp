#pragma once

#include "views/session/panel.hpp"

class QComboBox;
class QLabel;
class QTabBar;
class QTableView;

namespace axon {
struct TestAnswers;
}

namespace axon::views {

class TestRows;
class FigureView;

// The latest test: each trial as pictures or numbers, and the confusion matrix. It comes to the front when one
// starts, and runs the model's named tests.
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
    [[nodiscard]] QAbstractItemModel* numbers() const override;

protected:
    void showFrame(const Frame& frame) override;

private:
    void noticeTest();
    void addSetBar();
    void listSets();
    void runSet();
    void addPages();
    void followModel();
    void showPage();
    void showConfusion();
    void showSummary(const Frame& frame);

    std::shared_ptr<const Log> log_;
    std::shared_ptr<const TestAnswers> answers_;
    TestRows* model_;
    QLabel* origin_;
    QLabel* summary_;
    QTableView* table_;
    FigureView* confusion_ = nullptr;
    QTabBar* pages_;
    QWidget* setBar_;
    QComboBox* sets_;
    const QWidget* other_ = nullptr;
    bool wasTesting_ = false;
};

} // namespace axon::views
