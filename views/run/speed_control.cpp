#include "views/run/speed_control.hpp"

#include "views/base/layouts.hpp"
#include "views/base/text.hpp"

#include <QLabel>
#include <QSlider>

#include <algorithm>
#include <array>

namespace axon::views {
namespace {

// Cycles a second. One more stop, past these, is flat out.
constexpr std::array<double, 14> speeds{2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000, 50000};
constexpr int flatOutStop = speeds.size();
constexpr double usualSpeed = 5000;

int stopFor(double speed) {
    const auto* stop = std::lower_bound(speeds.begin(), speeds.end() - 1, speed);
    return speed == 0 ? flatOutStop : static_cast<int>(stop - speeds.begin());
}

QString speedText(double speed) {
    return speed == 0 ? SpeedControl::tr("flat out") : SpeedControl::tr("%1 cycles/s").arg(numberText(speed));
}

} // namespace

SpeedControl::SpeedControl(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), slider_(new QSlider(Qt::Horizontal, this)),
      label_(plainLabel(this, "speedText")) {
    slider_->setObjectName("speed");
    slider_->setAccessibleName(tr("Speed"));
    slider_->setRange(0, flatOutStop);
    slider_->setPageStep(1);
    slider_->setMinimumWidth(40);
    label_->setFixedWidth(fontMetrics().horizontalAdvance(speedText(speeds.back())) + 4);
    setToolTip(tr("The most cycles a second, from slow motion to flat out (keys [ and ])"));

    makeRow(this, {new QLabel(tr("Speed"), this), {slider_, 1}, label_}, QMargins(6, 0, 2, 0));
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);

    connect(slider_, &QSlider::valueChanged, this,
            [this](int stop) { setSpeed(stop == flatOutStop ? 0 : speeds[stop]); });
    connect(&session, &Session::opened, this,
            [this] { setSpeed(session_.outline().model.view.cyclesPerSecond.value_or(usualSpeed)); });
    connect(&session, &Session::replaced, this, [this] { setSpeed(speed_); });
    setSpeed(usualSpeed);
}

// The slider gives this up before the bar would hide anything.
QSize SpeedControl::sizeHint() const {
    return minimumSizeHint() + QSize(90, 0);
}

void SpeedControl::setSpeed(double cyclesPerSecond) {
    speed_ = cyclesPerSecond;
    const QSignalBlocker quiet(slider_);
    slider_->setValue(stopFor(speed_));
    label_->setText(speedText(speed_));
    if (session_.isOpen()) {
        session_.runner().setSpeed(speed_);
    }
}

void SpeedControl::shift(int stops) {
    slider_->setValue(slider_->value() + stops);
}

} // namespace axon::views
