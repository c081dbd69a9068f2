#pragma once

#include <QWidget>

#include <functional>

class QLabel;

namespace axon::views {

class Session;

// A line above the network that offers earlier training. It goes once the network runs.
class KeptBanner : public QWidget {
public:
    KeptBanner(Session& session, const std::function<void()>& restore, const std::function<void()>& dismiss,
               QWidget* parent);

    void offer(const QDateTime& time);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* text_;
};

} // namespace axon::views
