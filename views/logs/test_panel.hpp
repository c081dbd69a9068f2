#pragma once

#include "views/common/panel.hpp"

class QLabel;
class QTableView;

namespace axon::views {

class LogModel;

// The latest test, a row for each pattern. It comes to the front when one starts.
class TestPanel : public Panel {
    Q_OBJECT

public:
    explicit TestPanel(Session& session);

protected:
    void showFrame(const Frame& frame) override;

private:
    void noticeTest();

    LogModel* model_;
    QLabel* summary_;
    QTableView* table_;
    bool wasTesting_ = false;
};

} // namespace axon::views
