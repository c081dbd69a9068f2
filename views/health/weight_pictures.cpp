#include "views/health/weight_pictures.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/colour_map.hpp"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <cmath>

namespace axon::views {
namespace {

constexpr int picturesPerRow = 2;
constexpr int gridSide = 60;
constexpr int tileGap = 5;
constexpr int keyWidth = 44;

} // namespace

WeightPictures::WeightPictures(QWidget* parent) : QWidget(parent) {
    setObjectName("unitWeights");
    setAccessibleName(tr("Incoming weights"));
}

void WeightPictures::setPictures(std::vector<Picture> pictures) {
    pictures_ = std::move(pictures);
    strongest_ = 1;
    for (const Picture& picture : pictures_) {
        for (const float weight : picture.weights) {
            strongest_ = std::fmax(strongest_, std::abs(weight));
        }
    }
    const int rows = (static_cast<int>(pictures_.size()) + picturesPerRow - 1) / picturesPerRow;
    setFixedHeight(rows * (gridSide + tileGap));
    update();
}

QRect WeightPictures::tileOf(int index) const {
    const int columns = std::clamp(static_cast<int>(pictures_.size()), 1, picturesPerRow);
    const int tileWidth = (width() - keyWidth) / columns;
    return {index % columns * tileWidth, index / columns * (gridSide + tileGap), tileWidth - tileGap, gridSide};
}

QRect WeightPictures::gridOf(int index) const {
    const Shape& shape = pictures_.at(index).shape;
    const QSize size =
        QSize(shape.pictureColumns(), shape.pictureRows()).scaled(gridSide, gridSide, Qt::KeepAspectRatio);
    return {tileOf(index).topLeft(), size.expandedTo({tileGap, tileGap})};
}

QImage WeightPictures::imageOf(const Picture& picture) const {
    const ColourMap& colours = ColourMap::forPalette(palette());
    const Shape& shape = picture.shape;
    QImage image(shape.pictureColumns(), shape.pictureRows(), QImage::Format_ARGB32);
    image.fill(Qt::transparent);
    for (int unit = 0; unit < shape.size(); ++unit) {
        if (const float weight = picture.weights[unit]; !std::isnan(weight)) {
            image.setPixel(shape.pictureColumnOf(unit), shape.pictureRows() - 1 - shape.pictureRowOf(unit),
                           colours.at((picture.inhibits ? -weight : weight) / strongest_) | 0xff000000U);
        }
    }
    return image;
}

void WeightPictures::paintKey(QPainter& painter) const {
    constexpr int barWidth = 8;
    const QRect key(width() - keyWidth, 0, keyWidth, gridSide);
    for (int y = 0; y < gridSide; ++y) {
        const float strength = 1 - static_cast<float>(y) / (gridSide - 1);
        painter.fillRect(key.left(), y, barWidth, 1, QColor(ColourMap::forPalette(palette()).at(strength)));
    }
    const QRect labels = key.adjusted(barWidth + 3, 0, 0, 0);
    painter.setPen(quietTextColor(palette()));
    painter.drawText(labels, Qt::AlignTop, QString::number(strongest_, 'g', 2));
    painter.drawText(labels, Qt::AlignVCenter, "Wt");
    painter.drawText(labels, Qt::AlignBottom, "0");
}

void WeightPictures::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    for (int index = 0; index < std::ssize(pictures_); ++index) {
        const Picture& picture = pictures_[index];
        const QRect grid = gridOf(index);
        painter.drawImage(grid, imageOf(picture));
        painter.setPen(quietTextColor(palette()));
        painter.drawRect(grid.adjusted(0, 0, -1, -1));
        const QRect words = tileOf(index).adjusted(grid.width() + tileGap, 0, 0, 0);
        painter.drawText(words.adjusted(0, fontMetrics().height(), 0, 0), Qt::TextWordWrap, picture.note);
        painter.setPen(palette().color(QPalette::WindowText));
        painter.drawText(words, Qt::TextSingleLine,
                         fontMetrics().elidedText(picture.name, Qt::ElideRight, words.width()));
    }
    if (!pictures_.empty()) {
        paintKey(painter);
    }
}

bool WeightPictures::event(QEvent* event) {
    if (const auto* help = dynamic_cast<QHelpEvent*>(event)) {
        for (int index = 0; index < std::ssize(pictures_); ++index) {
            if (tileOf(index).contains(help->pos())) {
                const Picture& picture = pictures_[index];
                QToolTip::showText(help->globalPos(),
                                   plainTooltip(tr("Weights from %1. %2").arg(picture.name, picture.note)),
                                   this);
                return true;
            }
        }
    }
    return QWidget::event(event);
}

} // namespace axon::views
