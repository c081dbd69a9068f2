#include "views/edit/params/param_slider.hpp"

#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <QLabel>
#include <QSlider>

#include <cmath>

namespace axon::views {

ParamSlider::ParamSlider(QWidget* parent)
    : QWidget(parent), slider_(new QSlider(Qt::Horizontal, this)), low_(plainLabel(this)),
      high_(plainLabel(this)) {
    slider_->setObjectName("paramSlider");
    slider_->setAccessibleName(tr("Value of the selected parameter"));
    makeRow(this, {low_, {slider_, 1}, high_}, noMargins);
    setEnabled(false);

    connect(slider_, &QSlider::sliderPressed, this, [this] { ++gesture_; });
    connect(slider_, &QSlider::sliderReleased, this, [this] { ++gesture_; });
    connect(slider_, &QSlider::valueChanged, this,
            [this](int position) { emit moved(textAt(position).toStdString(), gesture_); });
}

QString ParamSlider::textAt(int position) const {
    return QString::number(position * step_, 'g', 10);
}

void ParamSlider::setParam(const ParamState* param, const std::string& value) {
    const ParamInfo* info = param != nullptr && isNumeric(*param->info) ? param->info : nullptr;
    if (info == info_ && slider_->isSliderDown()) {
        return;
    }
    const QSignalBlocker blocker(slider_);
    setEnabled(info != nullptr);
    if (info == nullptr) {
        low_->clear();
        high_->clear();
        slider_->setValue(slider_->minimum());
    } else {
        const double number = toQt(value).toDouble();
        const double position = number / step_;
        const bool fits = position >= slider_->minimum() && position < slider_->maximum() &&
                          std::abs(position - std::round(position)) < 1e-3;
        if (info != info_ || !fits) {
            scale(*param, number);
        }
        slider_->setValue(static_cast<int>(std::lround(number / step_)));
    }
    gesture_ += info == info_ ? 0 : 1;
    info_ = info;
}

void ParamSlider::scale(const ParamState& param, double value) {
    const Range& range = param.info->range;
    const bool whole = param.info->type == ParamInfo::Type::Integer;
    const double usual = toQt(param.defaultValue).toDouble();
    const double size = std::max(std::abs(value), std::abs(usual));
    const double reach = std::max(size > 0 ? 2 * size : 1, whole ? 10.0 : 0.0);
    const double low = std::max(range.min, std::min(value, usual) < 0 ? -reach : 0);
    const double high =
        range.max <= 1 && size >= 0.05 ? range.max : std::min(range.max, std::max(reach, low + 1e-9));
    step_ = std::pow(10.0, std::floor(std::log10(std::max(high - low, size) / 50)));
    step_ = whole ? std::max(step_, 1.0) : step_;

    constexpr double slack = 1e-6; // for rounding in the division
    const auto first = static_cast<int>(std::ceil(low / step_ - slack));
    slider_->setRange(range.contains(first * step_) ? first : first + 1,
                      static_cast<int>(std::floor(high / step_ + slack)));
    low_->setText(textAt(slider_->minimum()));
    high_->setText(textAt(slider_->maximum()));
}

} // namespace axon::views
