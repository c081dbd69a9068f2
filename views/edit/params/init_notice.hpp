#pragma once

#include "views/session/session.hpp"

#include <QWidget>

class QLabel;

namespace axon::views {

// Shows while a changed parameter waits for Init, and offers it.
class InitNotice : public QWidget {
    Q_OBJECT

public:
    InitNotice(Session& session, QWidget* parent);

private:
    void follow(const Frame& frame);

    QLabel* text_;
    std::shared_ptr<const ParamReport> started_; // what the run began with
    std::shared_ptr<const ParamReport> latest_;
    Progress training_; // as last seen outside a test
};

} // namespace axon::views
